/*
 * Shares the control thread between clients. Each runs up a debt for the time that its commands
 * take, which time pays off. The client with the least debt goes first. A light turn, a quick
 * command from a client with little debt, runs at once; heavy turns together get a quarter of the
 * thread's time, however many clients ask for them.
 */
#pragma once

#include <stdbool.h>

#include "base/util.h"

/* Zeroed, nothing is owed. */
struct sc_rate_limit {
	int64_t heavy_ready_ns;
};

struct sc_rate_limit_account {
	int64_t paid_ns; /* When the debt will be paid off. */
};

struct sc_turn {
	int64_t ready_ns; /* It may not run before this. */
	int64_t rank;	  /* Of those that may, the lowest runs. */
};

/* expected_ns is how long this command usually takes. */
struct sc_turn sc_rate_limit_plan(const struct sc_rate_limit *limit,
				  const struct sc_rate_limit_account *account, int64_t expected_ns,
				  int64_t now_ns);

/* A command has just taken cost_ns. Returns whether the client's debt is at its limit. */
bool sc_rate_limit_charge(struct sc_rate_limit *limit, struct sc_rate_limit_account *account,
			  int64_t cost_ns, int64_t now_ns);

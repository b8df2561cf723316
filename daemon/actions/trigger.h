/* When one action is due: its hold, cooldown and repeat. It has no clock of its own. */
#pragma once

#include <stdint.h>

#include "actions/action.h"

#define SC_NEVER INT64_MAX

struct sc_trigger {
	struct sc_action_settings action;
	struct sc_cause cause; /* The one that is waiting, or that last acted. */
	int hands[SC_MAX_TARGETS];
	int hand_count;	  /* Of those that keep the cause up. */
	int64_t due_ns;	  /* The next act, or SC_NEVER. */
	int64_t ready_ns; /* The end of the cooldown. */
	bool has_acted;	  /* On this cause, so that what is due is a repeat. */
	bool suspended;	  /* The cause cannot be seen for now. */
};

void sc_trigger_init(struct sc_trigger *trigger, const struct sc_action_settings *action);

/* Whether the action is bound to the cause. */
bool sc_trigger_matches(const struct sc_trigger *trigger, const struct sc_cause *cause);

/* A cause that matches has begun, or will count as begun at that time. */
void sc_trigger_begin(struct sc_trigger *trigger, const struct sc_cause *cause, int64_t at_ns);

/* A hand has ended its gesture. The cause lasts while another hand keeps it up. */
void sc_trigger_release(struct sc_trigger *trigger, int hand);

/* The cause has ended. The cooldown goes on. */
void sc_trigger_cancel(struct sc_trigger *trigger);

/* Whether to act now. */
bool sc_trigger_take(struct sc_trigger *trigger, int64_t now_ns);

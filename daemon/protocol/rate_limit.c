#include "protocol/rate_limit.h"

#define DEBT_PER_COST 50		   /* A client may use a fiftieth of the time freely. */
#define LIGHT_DEBT_NS (250 * SC_NS_PER_MS) /* So a light turn takes under 5 ms. */
#define MAX_DEBT_NS (10 * SC_NS_PER_S)
#define MAX_COST_NS (250 * SC_NS_PER_MS) /* A slow disk is not the client's fault. */
#define TURN_NS (30 * SC_NS_PER_US)	 /* What a turn of the loop costs, beyond its command. */
#define HEAVY_SHARE 4
#define HEAVY_BURST_NS SC_NS_PER_S

static int64_t later(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static int64_t earlier(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

struct sc_turn sc_rate_limit_plan(const struct sc_rate_limit *limit,
				  const struct sc_rate_limit_account *account, int64_t expected_ns,
				  int64_t now_ns)
{
	/* Capped, so that a flood of quick commands cannot starve a slow one. */
	int64_t debt_ns = later(account->paid_ns - now_ns, 0) +
			  earlier(expected_ns * DEBT_PER_COST, MAX_DEBT_NS / 4);

	return (struct sc_turn){
		.ready_ns =
			debt_ns <= LIGHT_DEBT_NS ? now_ns : later(limit->heavy_ready_ns, now_ns),
		.rank = debt_ns,
	};
}

bool sc_rate_limit_charge(struct sc_rate_limit *limit, struct sc_rate_limit_account *account,
			  int64_t cost_ns, int64_t now_ns)
{
	int64_t limit_ns = now_ns + MAX_DEBT_NS;

	cost_ns = earlier(cost_ns + TURN_NS, MAX_COST_NS);
	account->paid_ns =
		earlier(later(account->paid_ns, now_ns) + cost_ns * DEBT_PER_COST, limit_ns);
	if (account->paid_ns - now_ns > LIGHT_DEBT_NS)
		limit->heavy_ready_ns = later(limit->heavy_ready_ns, now_ns - HEAVY_BURST_NS) +
					cost_ns * HEAVY_SHARE;
	return account->paid_ns == limit_ns;
}

/* Clients on a simulated clock. */
#include "protocol/rate_limit.h"

#include "unit.h"

#define QUICK_NS (50 * SC_NS_PER_US)
#define SLOW_NS (30 * SC_NS_PER_MS)
#define RUN_NS (200 * SC_NS_PER_S)
#define FLOODERS 40

struct client {
	int64_t cost_ns, pause_ns;
	bool reconnects; /* And so sheds its debt. */
	struct sc_rate_limit_account account;
	int64_t asked_ns, worst_wait_ns, turns;
};

/* Returns the time spent on commands. */
static int64_t simulate(struct client *clients, int count)
{
	struct sc_rate_limit pace = { 0 };
	int64_t busy_ns = 0;

	for (int64_t now_ns = 0; now_ns < RUN_NS;) {
		struct client *next = NULL;
		int64_t best_rank = INT64_MAX;

		for (struct client *each = clients; each < clients + count; each++) {
			struct sc_turn turn =
				sc_rate_limit_plan(&pace, &each->account, each->cost_ns, now_ns);

			if (each->asked_ns <= now_ns && turn.ready_ns <= now_ns &&
			    turn.rank < best_rank) {
				next = each;
				best_rank = turn.rank;
			}
		}
		if (!next) {
			now_ns += SC_NS_PER_MS;
			continue;
		}
		if (next->turns++ && now_ns - next->asked_ns > next->worst_wait_ns)
			next->worst_wait_ns = now_ns - next->asked_ns;
		now_ns += next->cost_ns;
		busy_ns += next->cost_ns;
		sc_rate_limit_charge(&pace, &next->account, next->cost_ns, now_ns);
		next->asked_ns = now_ns + next->pause_ns;
		if (next->reconnects)
			next->account.paid_ns = 0;
	}
	return busy_ns;
}

static void a_flood_gets_a_quarter_and_delays_others_by_one_command(void **state)
{
	for (int reconnects = 0; reconnects <= 1; reconnects++) {
		struct client clients[1 + FLOODERS] = {
			{ .cost_ns = QUICK_NS, .pause_ns = 100 * SC_NS_PER_MS },
		};

		for (int i = 1; i <= FLOODERS; i++)
			clients[i] = (struct client){ SLOW_NS, 0, reconnects };
		assert_in_range(simulate(clients, 1 + FLOODERS), RUN_NS / 5, RUN_NS * 26 / 100);
		assert_in_range(clients[0].worst_wait_ns, 0, SLOW_NS);
	}
}

static void quick_commands_cannot_starve_a_slow_one(void **state)
{
	struct client clients[] = { { SLOW_NS, 2 * SC_NS_PER_S }, { QUICK_NS } };

	simulate(clients, 2);
	assert_in_range(clients[0].turns, 90, 100);
}

static void a_script_alone_is_never_held_back(void **state)
{
	struct client client = { SLOW_NS, 100 * SC_NS_PER_MS };

	simulate(&client, 1);
	assert_int_equal(client.worst_wait_ns, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_flood_gets_a_quarter_and_delays_others_by_one_command),
		cmocka_unit_test(quick_commands_cannot_starve_a_slow_one),
		cmocka_unit_test(a_script_alone_is_never_held_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

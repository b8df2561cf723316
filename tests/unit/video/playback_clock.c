#include "capture/playback_clock.h"

#include "base/util.h"
#include "unit.h"

#define START_NS (100 * SC_NS_PER_S)
#define FRAME_NS (40 * SC_NS_PER_MS)

static void test_a_clip_keeps_its_rate_but_does_not_hurry_after_a_pause(void **state)
{
	struct sc_playback_clock clock;

	sc_playback_clock_init(&clock);
	sc_playback_clock_join(&clock, 0);
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, START_NS), START_NS);
	sc_playback_clock_advance(&clock, 0, FRAME_NS);
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, START_NS + FRAME_NS + 999),
			 START_NS + FRAME_NS);
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, 2 * START_NS), 2 * START_NS);
	sc_playback_clock_advance(&clock, 0, 2 * FRAME_NS);
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, 2 * START_NS),
			 2 * START_NS + FRAME_NS);
	sc_playback_clock_finish(&clock);
}

static void test_two_clips_start_together_and_stay_together(void **state)
{
	struct sc_playback_clock clock;

	sc_playback_clock_init(&clock);
	sc_playback_clock_join(&clock, 0);
	sc_playback_clock_advance(&clock, 0, FRAME_NS);
	sc_playback_clock_join(&clock, 1);
	assert_true(sc_playback_clock_must_restart(&clock, 0));
	assert_int_equal(sc_playback_clock_due_ns(&clock, 1, START_NS), INT64_MAX);

	sc_playback_clock_join(&clock, 0);
	assert_false(sc_playback_clock_must_restart(&clock, 0) ||
		     sc_playback_clock_must_restart(&clock, 1));
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, START_NS), START_NS);
	assert_true(sc_playback_clock_advance(&clock, 0, FRAME_NS));
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, START_NS), INT64_MAX);
	assert_int_equal(sc_playback_clock_due_ns(&clock, 1, START_NS), START_NS);

	assert_true(sc_playback_clock_leave(&clock, 1));
	assert_int_equal(sc_playback_clock_due_ns(&clock, 0, START_NS), START_NS + FRAME_NS);
	sc_playback_clock_finish(&clock);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_clip_keeps_its_rate_but_does_not_hurry_after_a_pause),
		cmocka_unit_test(test_two_clips_start_together_and_stay_together),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

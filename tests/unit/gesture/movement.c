/* Waves and swipes, and what is neither, from replayed landmarks. */
#include "replay.h"

static struct replay replay;

static const char *play(script_fn *script, const char *board, float rate_hz, float seconds)
{
	replay_start(&replay, board);
	replay.rate_hz = rate_hz;
	replay_until(&replay, script, seconds);
	replay_finish(&replay);
	return replay.log;
}

/* An open hand at the end of an arm that leans from upright by an angle. */
static struct actor on_arm(struct sc_point joint, float arm_palms, float angle, float palm_px)
{
	struct actor actor = actor_at(SC_GESTURE_OPEN, joint.x + arm_palms * palm_px * sinf(angle),
				      joint.y - arm_palms * palm_px * cosf(angle), palm_px);

	actor.placing.angle = angle;
	return actor;
}

static int wrist_wave(float time_s, struct actor *actors)
{
	*actors = on_arm((struct sc_point){ 320, 300 }, 0.6f, 0.45f * sinf(4 * SC_PI * time_s), 70);
	return time_s < 1.6f;
}

static int elbow_wave(float time_s, struct actor *actors)
{
	*actors = on_arm((struct sc_point){ 320, 420 }, 3.5f, 0.5f * sinf(3 * SC_PI * time_s), 60);
	return time_s < 2;
}

/* The arm goes up sideways from hanging, swings so many times above the head, and comes down. */
static float arm_angle(float time_s, float swings)
{
	float end_s = 0.9f + 1.1f * swings;
	float phase = (float)sc_clamp_real((time_s - 0.9f) / 1.1f, 0, swings);

	return -3 + 3.1f * (ease(time_s, 0.1f, 0.9f) - ease(time_s, end_s, end_s + 0.8f)) -
	       0.5f * (1 - cosf(2 * SC_PI * phase));
}

static int two_arm_wave(float time_s, struct actor *actors)
{
	actors[0] = on_arm((struct sc_point){ 280, 240 }, 6.5f, arm_angle(time_s, 2), 22);
	actors[1] = on_arm((struct sc_point){ 380, 240 }, 6.5f, -arm_angle(time_s, 2), 22);
	return 2;
}

static int one_arc(float time_s, struct actor *actors)
{
	*actors = on_arm((struct sc_point){ 280, 240 }, 6.5f, arm_angle(time_s, 0), 22);
	return 1;
}

static void a_wave_from_any_joint_is_one_wave(void **state)
{
	assert_string_equal(play(wrist_wave, "pi4", 30, 3.2f), "+wave -wave");
	assert_string_equal(play(elbow_wave, "pi4", 15, 3.6f), "+wave -wave");
	assert_string_equal(play(elbow_wave, "pi3", 7.5f, 3.8f), "+wave -wave");
	assert_string_equal(play(two_arm_wave, "pi4", 30, 5), "+wave -wave");
}

static void one_arc_of_the_arm_is_nothing(void **state)
{
	assert_string_equal(play(one_arc, "pi4", 30, 2.8f), "");
}

static int shaken_fist(float time_s, struct actor *actors)
{
	int count = wrist_wave(time_s, actors);

	actors->pose = SC_GESTURE_FIST;
	return count;
}

static void a_shaken_fist_is_no_wave(void **state)
{
	assert_string_equal(play(shaken_fist, "pi4", 30, 2.4f), "");
}

static int swipe_and_back(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_OPEN,
			   150 + 320 * (ease(time_s, 0.4f, 0.75f) - ease(time_s, 1.3f, 1.8f)), 240,
			   70);
	return time_s < 1.9f;
}

static void a_swipe_is_named_as_the_person_sees_it_and_its_return_is_not(void **state)
{
	assert_string_equal(play(swipe_and_back, "pi4", 30, 3), "+swipe-left -swipe-left");
	assert_true(replay.begun_s < 0.75f + 0.45f);
	replay_start(&replay, NULL);
	replay.mirrored = true;
	assert_string_equal(replay_until(&replay, swipe_and_back, 1.3f), "+swipe-right");
	replay_finish(&replay);
}

static int seen_only_at_the_end(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_OPEN, 500 - 330 * ease(time_s, 0.3f, 0.7f), 260, 75);
	actors->blurred = time_s < 0.7f;
	return time_s < 1.1f;
}

static void flow_carries_a_swipe_that_the_models_do_not_see(void **state)
{
	assert_string_equal(play(seen_only_at_the_end, "pi3", 30, 2), "+swipe-right -swipe-right");
}

static int hidden_and_taken_along(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_FIST, 590 - 540 * ease(time_s, 0.05f, 1.45f), 260, 65);
	actors->blurred = time_s > 0.28f;
	return 1;
}

static void a_passer_by_who_takes_a_track_along_is_no_swipe(void **state)
{
	assert_string_equal(play(hidden_and_taken_along, "pi4", 30, 3), "");
}

static int far_sweep(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_OPEN, 350 - 120 * ease(time_s, 0.4f, 1.3f), 150, 22);
	return time_s < 1.6f;
}

static int far_carrying(float time_s, struct actor *actors)
{
	int count = far_sweep(time_s, actors);

	actors->pose = SC_GESTURE_FIST;
	return count;
}

static void across_the_room_only_an_open_hand_swipes(void **state)
{
	assert_string_equal(play(far_sweep, "pi4", 30, 2.6f), "+swipe-right -swipe-right");
	assert_null(strstr(play(far_carrying, "pi4", 30, 2.6f), "swipe"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_wave_from_any_joint_is_one_wave),
		cmocka_unit_test(one_arc_of_the_arm_is_nothing),
		cmocka_unit_test(a_shaken_fist_is_no_wave),
		cmocka_unit_test(a_swipe_is_named_as_the_person_sees_it_and_its_return_is_not),
		cmocka_unit_test(flow_carries_a_swipe_that_the_models_do_not_see),
		cmocka_unit_test(a_passer_by_who_takes_a_track_along_is_no_swipe),
		cmocka_unit_test(across_the_room_only_an_open_hand_swipes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

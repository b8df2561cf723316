/* When poses begin and end, waking, and the rules for rooms, from replayed landmarks. */
#include "replay.h"

static struct replay replay;

/* It rises into view, is held until a time, and drops out again. */
static int raise_hand(struct actor *actor, enum sc_gesture pose, float x, float time_s,
		      float from_s, float until_s)
{
	float up = ease(time_s, from_s, from_s + 0.3f) - ease(time_s, until_s, until_s + 0.3f);

	*actor = actor_at(pose, x, 500 - 260 * up, 50);
	return up > 0.1f;
}

static int one_fist(float time_s, struct actor *actors)
{
	return raise_hand(actors, SC_GESTURE_FIST, 200, time_s, 0.1f, 1.5f);
}

static void a_held_pose_begins_and_ends_once_with_its_hand(void **state)
{
	replay_start(&replay, "pi4");
	assert_string_equal(replay_until(&replay, one_fist, 0.55f), "");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_HOLDING);
	assert_string_equal(replay_until(&replay, one_fist, 1.4f), "+fist");
	assert_string_equal(replay.last.gesture, "fist");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_ACTIVE);
	assert_int_equal(replay.begun.id, replay.last.hands.items[0].id);
	assert_int_equal(replay.begun.hand, SC_HAND_RIGHT);
	assert_true(sc_point_distance(replay.begun.at, (struct sc_point){ 200, 240 }) < 5);
	assert_string_equal(replay_until(&replay, one_fist, 2.8f), "+fist -fist");
	replay_finish(&replay);
}

static int long_fist(float time_s, struct actor *actors)
{
	return raise_hand(actors, SC_GESTURE_FIST, 200, time_s, 0.1f, 9);
}

static void a_half_hidden_fist_waits_and_what_is_barely_a_hand_never_fires(void **state)
{
	replay_start(&replay, "pi4");
	replay.presence = 0.87f;
	assert_string_equal(replay_until(&replay, long_fist, 1.2f), "");
	assert_string_equal(replay_until(&replay, long_fist, 2), "+fist");
	replay_finish(&replay);

	replay_start(&replay, "pi4");
	replay_until(&replay, long_fist, 0.45f);
	replay.presence = 0.6f;
	assert_string_equal(replay_until(&replay, long_fist, 4), "");
	assert_int_equal(replay.last.hands.count, 1);
	replay_finish(&replay);
}

static int lowered_fist(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_FIST, 200, 120 + 160 * ease(time_s, 0, 0.6f), 50);
	return 1;
}

static void a_hand_that_comes_down_into_a_pose_waits(void **state)
{
	replay_start(&replay, "pi4");
	assert_string_equal(replay_until(&replay, lowered_fist, 1.4f), "");
	assert_string_equal(replay_until(&replay, lowered_fist, 2), "+fist");
	replay_finish(&replay);
}

static float upturn_px;

/* It dangles for a second and a half, and is then read as upright. */
static int upturned_hand(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_VICTORY, 200, 300 - upturn_px * ease(time_s, 1.3f, 1.7f), 30);
	actors->placing.angle = time_s < 1.5f ? SC_PI : 0;
	return 1;
}

static void a_small_hand_that_turns_upright_counts_only_if_it_has_risen(void **state)
{
	for (int risen = 0; risen < 2; risen++) {
		upturn_px = 80 * (float)risen;
		replay_start(&replay, "pi4");
		assert_string_equal(replay_until(&replay, upturned_hand, 4),
				    risen ? "+victory" : "");
		assert_true(replay.last.hands.items[0].raised);
		replay_finish(&replay);
	}
}

static void the_hand_is_the_persons_own_in_a_mirror(void **state)
{
	replay_start(&replay, NULL);
	replay.mirrored = true;
	assert_string_equal(replay_until(&replay, one_fist, 1.2f), "+fist");
	assert_int_equal(replay.begun.hand, SC_HAND_LEFT);
	replay_finish(&replay);
}

static int blinking_fist(float time_s, struct actor *actors)
{
	int count = one_fist(time_s, actors);

	actors->blurred = time_s > 0.9f && time_s < 1.15f;
	return count;
}

static void missed_readings_do_not_fire_it_again(void **state)
{
	replay_start(&replay, NULL);
	assert_string_equal(replay_until(&replay, blinking_fist, 2.8f), "+fist -fist");
	replay_finish(&replay);
}

static int two_hands(float time_s, struct actor *actors)
{
	int count = raise_hand(actors, SC_GESTURE_FIST, 150, time_s, 0, 1.8f);

	return count + raise_hand(actors + count, SC_GESTURE_VICTORY, 480, time_s, 0.6f, 2.5f);
}

static void two_hands_each_have_a_gesture(void **state)
{
	replay_start(&replay, "pi4");
	assert_string_equal(replay_until(&replay, two_hands, 3.8f),
			    "+fist +victory -fist -victory");
	replay_finish(&replay);
}

static void only_and_the_zone_leave_gestures_out_and_say_so(void **state)
{
	replay_start(&replay, NULL);
	strcpy(replay.settings.only, "wave, Victory");
	assert_string_equal(replay_until(&replay, two_hands, 0.7f), "");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_IGNORED);
	assert_string_equal(replay_until(&replay, two_hands, 1.7f), "+victory");
	replay_finish(&replay);

	replay_start(&replay, NULL);
	strcpy(replay.settings.zone, "320,0,639,479");
	assert_string_equal(replay_until(&replay, one_fist, 1.2f), "");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_OUTSIDE_ZONE);
	replay_finish(&replay);
}

static int fist_open_fist(float time_s, struct actor *actors)
{
	if (time_s < 1.5f)
		return raise_hand(actors, SC_GESTURE_FIST, 200, time_s, 0, 1.1f);
	if (time_s < 3.6f)
		return raise_hand(actors, SC_GESTURE_OPEN, 300, time_s, 1.5f, 3.3f);
	return raise_hand(actors, SC_GESTURE_FIST, 400, time_s, 3.7f, 4.8f);
}

static void gestures_count_only_for_a_while_after_waking(void **state)
{
	replay_start(&replay, "pi4");
	strcpy(replay.settings.wake, "open");
	replay.settings.wake_for_s = 2;
	assert_string_equal(replay_until(&replay, fist_open_fist, 1), "");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_ASLEEP);
	assert_string_equal(replay_until(&replay, fist_open_fist, 2.6f), "");
	assert_string_equal(replay_until(&replay, fist_open_fist, 3.3f), "awake");
	assert_string_equal(replay_until(&replay, fist_open_fist, 6.1f), "awake +fist -fist");
	assert_string_equal(replay_until(&replay, fist_open_fist, 6.8f),
			    "awake +fist -fist asleep");
	replay_finish(&replay);
}

static int two_open_hands(float time_s, struct actor *actors)
{
	int count = raise_hand(actors, SC_GESTURE_OPEN, 150, time_s, 0, 9);

	return count + raise_hand(actors + count, SC_GESTURE_OPEN, 480, time_s, 0.4f, 9);
}

static void waking_with_both_hands_is_no_gesture(void **state)
{
	replay_start(&replay, NULL);
	strcpy(replay.settings.wake, "open");
	assert_string_equal(replay_until(&replay, two_open_hands, 2.4f), "awake");
	replay_finish(&replay);
}

static void a_reset_ends_what_is_under_way(void **state)
{
	replay_start(&replay, NULL);
	replay_until(&replay, one_fist, 1);
	sc_recognizer_reset(replay.recognizer);
	assert_string_equal(replay_until(&replay, one_fist, 1.1f), "+fist -fist");
	replay_finish(&replay);
}

static int poster(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_FIST, 500, 100, 40);
	/* Half covered, it reads as another shape. */
	if (fabsf(time_s - 0.9f) < 0.1f || fabsf(time_s - 2.6f) < 0.1f)
		*actors = actor_at(SC_GESTURE_POINT, 520, 100, 40);
	return time_s < 1 || time_s > 2.5f;
}

static void a_hand_that_never_moved_fires_once(void **state)
{
	replay_start(&replay, NULL);
	assert_string_equal(replay_until(&replay, poster, 3.6f), "+fist -fist");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_PICTURE);
	replay_finish(&replay);
}

static int clenching(float time_s, struct actor *actors)
{
	*actors = actor_at(time_s < 0.8f || time_s > 2.6f ? SC_GESTURE_FIST : SC_GESTURE_VICTORY,
			   300, 200, 50);
	return 1;
}

static void a_hand_that_changes_shape_in_one_place_is_no_picture(void **state)
{
	replay_start(&replay, NULL);
	assert_string_equal(replay_until(&replay, clenching, 4),
			    "+fist -fist +victory -victory +fist");
	replay_finish(&replay);
}

static int same_fist_twice(float time_s, struct actor *actors)
{
	return one_fist(fmodf(time_s, 2.6f), actors);
}

static void a_live_hand_fires_each_time_in_the_same_place(void **state)
{
	replay_start(&replay, NULL);
	assert_string_equal(replay_until(&replay, same_fist_twice, 3.8f), "+fist -fist +fist");
	replay_finish(&replay);
}

static int among_idle_hands(float time_s, struct actor *actors)
{
	for (int i = 0; i < 4; i++) {
		actors[i] = actor_at(SC_GESTURE_OPEN, 340 + 80 * (float)i, 100 + 90 * (float)i, 28);
		actors[i].placing.angle = SC_PI;
	}
	return 4 + raise_hand(actors + 4, SC_GESTURE_ROCK, 150, time_s, 1.5f, 9);
}

static void idle_hands_do_not_keep_out_the_one_that_gestures(void **state)
{
	replay_start(&replay, "pi4");
	assert_string_equal(replay_until(&replay, among_idle_hands, 1.4f), "");
	assert_int_equal(replay.last.hands.items[0].state, SC_HAND_NOT_RAISED);
	assert_string_equal(replay_until(&replay, among_idle_hands, 2.6f), "+rock");
	assert_string_equal(replay.last.hands.items[0].pose, "rock");
	replay_finish(&replay);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_held_pose_begins_and_ends_once_with_its_hand),
		cmocka_unit_test(a_half_hidden_fist_waits_and_what_is_barely_a_hand_never_fires),
		cmocka_unit_test(a_hand_that_comes_down_into_a_pose_waits),
		cmocka_unit_test(a_small_hand_that_turns_upright_counts_only_if_it_has_risen),
		cmocka_unit_test(the_hand_is_the_persons_own_in_a_mirror),
		cmocka_unit_test(missed_readings_do_not_fire_it_again),
		cmocka_unit_test(two_hands_each_have_a_gesture),
		cmocka_unit_test(only_and_the_zone_leave_gestures_out_and_say_so),
		cmocka_unit_test(gestures_count_only_for_a_while_after_waking),
		cmocka_unit_test(waking_with_both_hands_is_no_gesture),
		cmocka_unit_test(a_reset_ends_what_is_under_way),
		cmocka_unit_test(a_hand_that_never_moved_fires_once),
		cmocka_unit_test(a_hand_that_changes_shape_in_one_place_is_no_picture),
		cmocka_unit_test(a_live_hand_fires_each_time_in_the_same_place),
		cmocka_unit_test(idle_hands_do_not_keep_out_the_one_that_gestures),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

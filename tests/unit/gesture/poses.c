/* The catalogue, the pose classifier, and taught poses. */
#include <stdlib.h>

#include "gesture/custom/enroll.h"
#include "typical_hand.h"
#include "unit.h"

static struct sc_taught taught;
static struct sc_enrollment enrollment;
static struct sc_rng rng;

static int start_afresh(void **state)
{
	memset(&taught, 0, sizeof(taught));
	rng.state = 1;
	return 0;
}

static struct sc_skeleton hand_in(enum sc_gesture pose, float angle)
{
	struct placing placing = { { 320, 240 },
				   (float)sc_rng_real(&rng, 30, 150),
				   angle,
				   sc_rng_int(&rng, 0, 1),
				   0.02f };

	return typical_hand(pose, placing, &rng);
}

static struct sc_named_pose judge(enum sc_gesture pose, float angle)
{
	struct sc_skeleton hand = hand_in(pose, angle);
	struct sc_pose_scores scores;

	sc_pose_scores_measure(&scores, &hand);
	return sc_taught_name_pose(&taught, &scores, "");
}

static void assert_named(enum sc_gesture pose, float angle, const char *name)
{
	for (int i = 0; i < 50; i++)
		assert_string_equal(judge(pose, angle).name, name);
}

/* Returns what the lesson's result says. */
static const char *teach(const char *name, enum sc_gesture pose, float angle)
{
	assert_int_equal(sc_enroll_begin(&enrollment, &taught, name, false, NULL), 0);
	for (int64_t now_ns = 0; sc_enroll_is_running(&enrollment); now_ns += 40 * SC_NS_PER_MS) {
		struct sc_skeleton hand = hand_in(pose, angle);
		struct sc_pose_scores scores;

		sc_pose_scores_measure(&scores, &hand);
		sc_enroll_observe(&enrollment, &scores, &hand, now_ns);
		sc_enroll_step_pose(&enrollment, &taught, now_ns);
	}
	assert_int_equal(enrollment.lesson.state, SC_LESSON_LEARNED);
	return enrollment.lesson.detail;
}

static void every_gesture_is_found_by_its_name(void **state)
{
	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++)
		assert_int_equal(sc_gesture_find(sc_gesture_name(each)), each);
	assert_int_equal(sc_gesture_find("Thumbs_Up"), SC_GESTURE_THUMBS_UP);
	assert_int_equal(sc_gesture_find(""), SC_GESTURE_NONE);
}

static void every_typical_hand_shows_its_pose_for_either_hand_at_any_size(void **state)
{
	for (enum sc_gesture pose = SC_GESTURE_FIRST; pose < SC_POSE_COUNT; pose++) {
		assert_named(pose, 0, sc_gesture_name(pose));
		assert_true(judge(pose, 0).raised);
	}
}

static void direction_decides_thumbs_and_pointing(void **state)
{
	assert_named(SC_GESTURE_THUMBS_UP, SC_PI, "thumbs-down");
	assert_named(SC_GESTURE_THUMBS_UP, SC_PI / 2, "");
	assert_named(SC_GESTURE_THUMBS_DOWN, SC_PI / 2, "");
	assert_named(SC_GESTURE_POINT, SC_PI / 2, "");
	assert_named(SC_GESTURE_POINT, SC_PI, "");
}

static void a_hanging_hand_is_not_raised(void **state)
{
	assert_false(judge(SC_GESTURE_OPEN, SC_PI).raised);
	assert_false(judge(SC_GESTURE_FIST, SC_PI).raised);
	assert_false(judge(SC_GESTURE_VICTORY, SC_PI).raised);
}

static void just_above_level_a_fist_or_a_sign_is_raised_but_a_flat_hand_rests(void **state)
{
	for (enum sc_gesture pose = SC_GESTURE_FIRST; pose < SC_POSE_COUNT; pose++) {
		struct sc_pose_scores scores = { .rise = 0.15f };

		scores.probability[pose] = 1;
		assert_int_equal(sc_pose_scores_is_raised(&scores),
				 pose != SC_GESTURE_OPEN && pose != SC_GESTURE_FOUR &&
					 pose != SC_GESTURE_OK);
	}
}

static void a_steep_thumbs_down_is_raised_if_the_hand_is_turned_over(void **state)
{
	struct sc_pose_scores scores = { .probability[SC_GESTURE_THUMBS_DOWN] = 1, .rise = -0.85f };

	assert_false(sc_pose_scores_is_raised(&scores));
	scores.roll = -0.95f;
	assert_true(sc_pose_scores_is_raised(&scores));
}

static void taught_poses_know_which_way_is_up(void **state)
{
	assert_string_equal(teach("yes", SC_GESTURE_THUMBS_UP, 0),
			    "It hides the built-in 'thumbs-up'.");
	assert_named(SC_GESTURE_THUMBS_UP, SC_PI, "thumbs-down");
	assert_string_equal(teach("no", SC_GESTURE_THUMBS_UP, SC_PI),
			    "It hides the built-in 'thumbs-down'.");
	assert_string_equal(teach("below", SC_GESTURE_POINT, SC_PI), "");
	assert_named(SC_GESTURE_THUMBS_UP, 0, "yes");
	assert_named(SC_GESTURE_THUMBS_UP, SC_PI, "no");
	assert_named(SC_GESTURE_POINT, SC_PI, "below");
	assert_named(SC_GESTURE_POINT, 0, "point");
}

static void of_two_names_for_one_shape_the_later_holds_until_it_is_forgotten(void **state)
{
	static const float angles[] = { 0, SC_PI }; /* A built-in pose, and none. */

	for (size_t i = 0; i < SC_COUNT(angles); i++) {
		teach("first", SC_GESTURE_POINT, angles[i]);
		assert_contains(teach("second", SC_GESTURE_POINT, angles[i]), "overlaps 'first'");
		assert_named(SC_GESTURE_POINT, angles[i], "second");
		sc_taught_remove(&taught, sc_taught_find(&taught, "second"));
		assert_named(SC_GESTURE_POINT, angles[i], "first");
	}
}

static void a_lesson_says_what_it_does_to_other_names(void **state)
{
	teach("peace", SC_GESTURE_VICTORY, 0);
	assert_contains(teach("Peace", SC_GESTURE_ROCK, 0), "replaces the pose taught as 'peace'");
	assert_named(SC_GESTURE_VICTORY, 0, "victory");
	assert_contains(teach("fist", SC_GESTURE_VICTORY, 0), "'fist' is also a built-in pose");
	assert_named(SC_GESTURE_VICTORY, 0, "fist");
	assert_string_equal(teach("ok", SC_GESTURE_OK, 0), "");
}

static void a_legacy_pose_takes_over_the_pose_that_is_now_built_in(void **state)
{
	teach("peace", SC_GESTURE_VICTORY, 0);
	taught.poses[0].legacy = true;
	taught.poses[0].hides = SC_GESTURE_NONE;
	sc_taught_migrate(&taught.poses[0]);
	assert_int_equal(taught.poses[0].hides, SC_GESTURE_VICTORY);
	assert_named(SC_GESTURE_VICTORY, 0, "peace");
	assert_named(SC_GESTURE_OPEN, 0, "open");
}

static void what_is_written_reads_back_up_to_the_limit(void **state)
{
	static struct sc_taught read;
	struct sc_error err;

	teach("yes", SC_GESTURE_THUMBS_UP, 0);
	teach("old", SC_GESTURE_ROCK, 0);
	taught.poses[1].legacy = true;

	char *text = sc_taught_format(&taught);

	assert_int_equal(sc_taught_parse(&read, text, &err), 0);
	free(text);
	assert_int_equal(read.poses[0].hides, SC_GESTURE_THUMBS_UP);
	assert_float_equal(read.poses[0].roll, taught.poses[0].roll, 1e-5);
	assert_memory_equal(&read.poses[0].drawing, &taught.poses[0].drawing,
			    sizeof(struct sc_drawing));
	assert_true(!read.poses[0].legacy && read.poses[1].legacy);

	taught.count = SC_MAX_TAUGHT;
	assert_int_equal(sc_enroll_check(&taught, "another", false, &err), -EINVAL);
	assert_int_equal(sc_enroll_check(&taught, "yes", false, &err), 0);
}

#define TEST(name) cmocka_unit_test_setup(name, start_afresh)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(every_gesture_is_found_by_its_name),
		TEST(every_typical_hand_shows_its_pose_for_either_hand_at_any_size),
		TEST(direction_decides_thumbs_and_pointing),
		TEST(a_hanging_hand_is_not_raised),
		TEST(just_above_level_a_fist_or_a_sign_is_raised_but_a_flat_hand_rests),
		TEST(a_steep_thumbs_down_is_raised_if_the_hand_is_turned_over),
		TEST(taught_poses_know_which_way_is_up),
		TEST(of_two_names_for_one_shape_the_later_holds_until_it_is_forgotten),
		TEST(a_lesson_says_what_it_does_to_other_names),
		TEST(a_legacy_pose_takes_over_the_pose_that_is_now_built_in),
		TEST(what_is_written_reads_back_up_to_the_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

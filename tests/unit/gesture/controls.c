/* The dial and the pointer, steered by a typical hand that trembles, at 30 frames a second. */
#include "gesture/controls/controls.h"

#include "typical_hand.h"
#include "unit.h"

#define FRAME_NS (SC_NS_PER_S / 30)

static struct rig {
	struct sc_controls controls;
	struct sc_dial_settings dial;
	struct sc_pointer_settings pointer;
	struct sc_controls_input input;
	struct placing placing;
	struct sc_rng rng;
	bool between_readings;
	const struct sc_skeleton *late_reading;

	int dial_events, presses, scrolled;
	int64_t dial_ns, pointer_ns;
	struct sc_gesture_event last_pointer;
} rig;

static int start_afresh(void **state)
{
	rig = (struct rig){
		.dial = { "fist" },
		.pointer = { false, 4 },
		.input = { .dial = &rig.dial, .pointer = &rig.pointer, .awake = true },
		.placing = { { 320, 240 }, 60, .noise_palms = 0.03f },
	};
	return 0;
}

static void note(const struct sc_gesture_events *events)
{
	for (const struct sc_gesture_event *event = events->items;
	     event < events->items + events->count; event++) {
		assert_int_equal(event->id, 1);
		if (event->type == SC_GESTURE_EVENT_DIAL) {
			assert_true(rig.input.time_ns - rig.dial_ns >= 100 * SC_NS_PER_MS);
			rig.dial_ns = rig.input.time_ns;
			rig.dial_events++;
			continue;
		}
		rig.presses += event->down && !rig.last_pointer.down;
		rig.scrolled += event->scroll;
		rig.last_pointer = *event;
		rig.pointer_ns = rig.input.time_ns;
	}
}

/* Moves steadily by some palms, rightward and upward in the picture. With no pose, no hand. */
static void move(enum sc_gesture pose, float right, float up, float seconds)
{
	float frames = roundf(seconds * 30);

	for (int i = 0; i < (int)frames; i++) {
		rig.placing.at.x += right * rig.placing.palm_px / frames;
		rig.placing.at.y -= up * rig.placing.palm_px / frames;
		rig.input.time_ns += FRAME_NS;

		struct sc_skeleton skeleton = typical_hand(pose, rig.placing, &rig.rng);
		struct sc_control_hand hand = { .id = 1,
						.skeleton = &skeleton,
						.reading = rig.between_readings ? NULL : &skeleton,
						.pose = sc_gesture_name(pose),
						.raised = true,
						.active = true };
		struct sc_controls_input input = rig.input;
		struct sc_gesture_events events = { 0 };

		if (rig.late_reading)
			hand.reading = rig.late_reading;
		input.hands = &hand;
		input.count = pose != SC_GESTURE_NONE;
		sc_controls_step(&rig.controls, &input, &events);
		note(&events);
	}
}

static void hold(enum sc_gesture pose, float seconds)
{
	move(pose, 0, 0, seconds);
}

#define assert_dial(value) assert_in_range(sc_controls_dial(&rig.controls), (value)-2, (value) + 2)

static void four_palms_are_the_dials_range_at_any_distance(void **state)
{
	for (int palm_px = 25; palm_px <= 100; palm_px *= 2) {
		start_afresh(state);
		rig.placing.palm_px = (float)palm_px;
		hold(SC_GESTURE_FIST, 0.5f);
		move(SC_GESTURE_FIST, 0, 1, 0.6f);
		hold(SC_GESTURE_FIST, 0.2f);
		assert_dial(75);
		move(SC_GESTURE_FIST, 0, -2, 5);
		hold(SC_GESTURE_FIST, 0.2f);
		assert_dial(25);
	}
}

static void the_dial_slips_past_an_end_and_carries_on_from_where_it_is_set(void **state)
{
	hold(SC_GESTURE_FIST, 0.5f);
	move(SC_GESTURE_FIST, 0, 3, 1);
	assert_int_equal(sc_controls_dial(&rig.controls), 100);
	move(SC_GESTURE_FIST, 0, -1, 1);
	hold(SC_GESTURE_FIST, 0.5f);
	assert_dial(75);
	sc_controls_set_dial(&rig.controls, 10);
	move(SC_GESTURE_FIST, 0, 1, 1);
	hold(SC_GESTURE_FIST, 0.5f);
	assert_dial(35);
}

static void the_dial_ignores_a_hand_that_is_still_opens_drops_or_sleeps(void **state)
{
	hold(SC_GESTURE_FIST, 60);
	move(SC_GESTURE_OPEN, 0, -2, 1);
	hold(SC_GESTURE_FIST, 1);
	move(SC_GESTURE_FIST, 0, -4, 0.3f);
	hold(SC_GESTURE_NONE, 1);
	rig.input.awake = false;
	move(SC_GESTURE_FIST, 0, 2, 1);
	assert_int_equal(rig.dial_events, 0);
	assert_int_equal(sc_controls_dial(&rig.controls), 50);
}

static void a_drop_that_starts_slowly_leaves_the_dial_as_it_was(void **state)
{
	hold(SC_GESTURE_FIST, 1);
	move(SC_GESTURE_FIST, 0, -0.3f, 0.1f);
	move(SC_GESTURE_FIST, 0, -3, 0.25f);
	hold(SC_GESTURE_NONE, 1);
	assert_int_equal(rig.dial_events, 0);

	hold(SC_GESTURE_FIST, 1);
	move(SC_GESTURE_FIST, 0, -3, 0.6f);
	hold(SC_GESTURE_NONE, 1);
	assert_int_equal(sc_controls_dial(&rig.controls), 50);
}

static void the_persons_right_is_the_screens_right(void **state)
{
	for (int mirrored = 0; mirrored < 2; mirrored++) {
		start_afresh(state);
		rig.pointer.enabled = true;
		rig.input.mirrored = mirrored;
		hold(SC_GESTURE_OPEN, 0.5f);
		assert_float_equal(rig.last_pointer.at.x, 0.5, 0.01);
		move(SC_GESTURE_OPEN, mirrored ? 2.2f : -2.2f, 1.7f, 1);
		hold(SC_GESTURE_OPEN, 0.2f);
		assert_float_equal(rig.last_pointer.at.x, 1, 0.01);
		assert_float_equal(rig.last_pointer.at.y, 0, 0.01);
	}
}

static void the_pointer_is_steady_and_prompt(void **state)
{
	rig.pointer.enabled = true;
	hold(SC_GESTURE_OPEN, 2);

	struct sc_point rest = rig.last_pointer.at;

	for (int i = 0; i < 100; i++) {
		hold(SC_GESTURE_OPEN, 0.1f);
		assert_true(sc_point_distance(rig.last_pointer.at, rest) < 0.002f);
	}
	/* At 1.5 palms a second, 60 ms are 2.25% of the screen. */
	move(SC_GESTURE_OPEN, 1.5f, 0, 1);
	assert_float_equal(rig.last_pointer.at.x, 0.125, 0.0225);
}

static void a_pinch_clicks_in_place_and_drags(void **state)
{
	rig.pointer.enabled = true;
	hold(SC_GESTURE_OPEN, 1);

	struct sc_point rest = rig.last_pointer.at;
	struct sc_skeleton still_open = typical_hand(SC_GESTURE_OPEN, rig.placing, &rig.rng);

	rig.between_readings = true;
	move(SC_GESTURE_OPEN, 0.1f, -0.2f, 0.2f);
	rig.between_readings = false;
	rig.late_reading = &still_open;
	hold(SC_GESTURE_OPEN, 0.04f);
	rig.late_reading = NULL;
	move(SC_GESTURE_OK, 0.1f, 0.1f, 0.1f);
	hold(SC_GESTURE_OK, 3);
	assert_true(rig.input.time_ns - rig.pointer_ns < SC_NS_PER_S / 2);
	hold(SC_GESTURE_OPEN, 0.1f);
	assert_true(rig.presses == 1 && !rig.last_pointer.down);
	assert_true(sc_point_distance(rig.last_pointer.at, rest) < 0.002f);

	hold(SC_GESTURE_OK, 0.5f);
	move(SC_GESTURE_OK, -1, 0, 1);
	assert_true(rig.presses == 2 && rig.last_pointer.down);
	assert_float_equal(rig.last_pointer.at.x, 0.72, 0.04);
}

static void the_button_is_released_when_the_hand_is_lost_or_steering_stops(void **state)
{
	struct sc_gesture_events events = { 0 };

	rig.pointer.enabled = true;
	hold(SC_GESTURE_OK, 1);
	hold(SC_GESTURE_NONE, 0.3f);
	assert_true(rig.presses == 1 && !rig.last_pointer.down);
	hold(SC_GESTURE_OK, 1);
	sc_controls_reset(&rig.controls, &events);
	note(&events);
	assert_true(rig.presses == 2 && !rig.last_pointer.down);
	hold(SC_GESTURE_OK, 1);
	rig.pointer.enabled = false;
	hold(SC_GESTURE_OK, 0.04f);
	assert_true(rig.presses == 3 && !rig.last_pointer.down);
}

static void victory_scrolls_and_a_fist_does_not_click(void **state)
{
	rig.pointer.enabled = true;
	rig.dial = (struct sc_dial_settings){ "off" };
	hold(SC_GESTURE_FIST, 1);
	hold(SC_GESTURE_VICTORY, 1);

	struct sc_point rest = rig.last_pointer.at;

	move(SC_GESTURE_VICTORY, 0, 1.1f, 1);
	assert_int_equal(rig.scrolled, 5);
	assert_true(rig.presses == 0 && sc_point_distance(rig.last_pointer.at, rest) < 0.002f);
}

#define TEST(name) cmocka_unit_test_setup(name, start_afresh)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(four_palms_are_the_dials_range_at_any_distance),
		TEST(the_dial_slips_past_an_end_and_carries_on_from_where_it_is_set),
		TEST(the_dial_ignores_a_hand_that_is_still_opens_drops_or_sleeps),
		TEST(a_drop_that_starts_slowly_leaves_the_dial_as_it_was),
		TEST(the_persons_right_is_the_screens_right),
		TEST(the_pointer_is_steady_and_prompt),
		TEST(a_pinch_clicks_in_place_and_drags),
		TEST(the_button_is_released_when_the_hand_is_lost_or_steering_stops),
		TEST(victory_scrolls_and_a_fist_does_not_click),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

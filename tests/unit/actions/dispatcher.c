/* The dispatcher on a made clock: which acts follow from which events, and when. */
#include "actions/dispatcher.h"

#include <stdlib.h>

#include "base/rng.h"
#include "base/text.h"
#include "unit.h"

#define MS SC_NS_PER_MS

struct rig {
	struct sc_actions_settings settings;
	struct sc_dispatcher *dispatcher;
	int now_ms, dial;
	char acts[8192]; /* "NAME@MS " for each, with the value for the dial's own. */
};

static void record(void *context, const struct sc_act *act)
{
	struct rig *rig = context;

	sc_text_append(rig->acts, sizeof(rig->acts), "%s@%d", act->action->name, rig->now_ms);
	sc_text_append(rig->acts, sizeof(rig->acts),
		       act->cause->type == SC_CAUSE_VALUE ? "=%d " : " ", act->dial);
}

static int set_up(void **state)
{
	struct rig *rig = *state = calloc(1, sizeof(*rig));

	sc_setting_group_defaults(&sc_actions_group, &rig->settings);
	rig->dial = 50;
	return sc_dispatcher_create(&rig->dispatcher, "raw", record, rig, NULL);
}

static int tear_down(void **state)
{
	sc_dispatcher_destroy(((struct rig *)*state)->dispatcher);
	free(*state);
	return 0;
}

static struct sc_action_settings *add(struct rig *rig, const char *name, const char *on)
{
	struct sc_action_settings *action = &rig->settings.items[rig->settings.count++];

	sc_setting_group_defaults(&sc_action_group, action);
	sc_text_copy(action->name, sizeof(action->name), name);
	sc_text_copy(action->on, sizeof(action->on), on);
	sc_text_copy(action->command, sizeof(action->command), "status");
	action->from_file = true;
	return action;
}

/* Runs the clock on, waking only when the dispatcher has asked for it. */
static void run_until(struct rig *rig, int ms)
{
	int64_t next_ns;

	sc_dispatcher_configure(rig->dispatcher, &rig->settings);
	while ((next_ns = sc_dispatcher_advance(rig->dispatcher, rig->now_ms * MS)) <= ms * MS)
		rig->now_ms = (int)(next_ns / MS);
	rig->now_ms = ms;
}

static void feed(struct rig *rig, int ms, const struct sc_event *event)
{
	run_until(rig, ms);
	sc_dispatcher_feed(rig->dispatcher, event, ms * MS);
}

static void happen(struct rig *rig, int ms, enum sc_event_type type)
{
	feed(rig, ms, &(struct sc_event){ .type = type });
}

static void named(struct rig *rig, int ms, enum sc_event_type type, const char *name, int hand)
{
	struct sc_event event = { .type = type, .gesture.id = hand };

	sc_text_copy(event.name, sizeof(event.name), name);
	sc_text_copy(event.gesture.name, sizeof(event.gesture.name), name);
	feed(rig, ms, &event);
}

static void gesture(struct rig *rig, const char *name, int from_ms, int to_ms)
{
	named(rig, from_ms, SC_EVENT_GESTURE, name, 1);
	named(rig, to_ms, SC_EVENT_GESTURE_END, name, 1);
}

static void camera(struct rig *rig, int ms, enum sc_device_state state)
{
	feed(rig, ms,
	     &(struct sc_event){ SC_EVENT_DEVICE, .device = SC_DEVICE_CAMERA, .state = state });
}

static void turn(struct rig *rig, int ms, int value, int hand)
{
	struct sc_event event = { SC_EVENT_DIAL, .gesture = { .id = hand,
							      .value = value,
							      .change = value - rig->dial } };

	rig->dial = value;
	feed(rig, ms, &event);
}

static void expect(struct rig *rig, const char *acts)
{
	run_until(rig, rig->now_ms + 60000);
	assert_string_equal(rig->acts, acts);
}

static void a_cause_must_last_its_hold(void **state)
{
	add(*state, "a", "fist")->hold_s = 0.5;
	gesture(*state, "fist", 0, 400);
	gesture(*state, "open", 1000, 2000);
	gesture(*state, "Fist", 3000, 4000);
	expect(*state, "a@3500 ");
}

static void a_cooldown_drops_only_what_ends_within_it(void **state)
{
	add(*state, "a", "fist");
	gesture(*state, "fist", 0, 100);
	gesture(*state, "fist", 200, 300);
	gesture(*state, "fist", 1500, 1600);
	gesture(*state, "fist", 1700, 3000);
	expect(*state, "a@0 a@1500 a@2500 ");
}

static void a_movement_neither_waits_nor_repeats(void **state)
{
	add(*state, "a", "swipe-left")->repeat_s = 0.1;
	gesture(*state, "swipe-left", 0, 400);
	gesture(*state, "swipe-left", 800, 1400);
	expect(*state, "a@0 ");
}

static void a_lamp_ends_as_the_room_does(void **state)
{
	struct sc_rng rng = { 16 };
	struct rig *rig = *state;

	add(rig, "1", "target-found");
	add(rig, "0", "target-lost");
	for (int round = 0, is_there = 0; round < 200; round++) {
		rig->acts[0] = '\0';
		for (int flips = 1 + sc_rng_int(&rng, 0, 5); flips > 0; flips--) {
			is_there = !is_there;
			happen(rig, rig->now_ms + 1 + 5 * sc_rng_int(&rng, 0, 255),
			       is_there ? SC_EVENT_TARGET_FOUND : SC_EVENT_TARGET_LOST);
		}
		run_until(rig, rig->now_ms + 1000);
		assert_int_equal(strrchr(rig->acts, '@')[-1], '0' + is_there);
	}
}

static void repeats_follow_their_own_interval_while_the_pose_is_held(void **state)
{
	struct sc_action_settings *action = add(*state, "a", "fist");

	action->hold_s = 0.1;
	action->repeat_s = 0.3;
	gesture(*state, "fist", 0, 900);
	expect(*state, "a@100 a@400 a@700 ");
}

static void missed_repeats_are_not_made_up(void **state)
{
	struct rig *rig = *state;

	add(rig, "a", "fist")->repeat_s = 0.001;
	named(rig, 0, SC_EVENT_GESTURE, "fist", 1);
	assert_int_equal(sc_dispatcher_advance(rig->dispatcher, 5000 * MS), 5050 * MS);
}

static void a_pause_ends_the_repeats_of_a_pose(void **state)
{
	add(*state, "a", "fist")->repeat_s = 1;
	named(*state, 0, SC_EVENT_GESTURE, "fist", 1);
	sc_dispatcher_end_gestures(((struct rig *)*state)->dispatcher);
	expect(*state, "a@0 ");
}

static void two_hands_together_act_once(void **state)
{
	add(*state, "a", "fist");
	named(*state, 0, SC_EVENT_GESTURE, "fist", 1);
	named(*state, 100, SC_EVENT_GESTURE, "fist", 2);
	named(*state, 5000, SC_EVENT_GESTURE_END, "fist", 2);
	named(*state, 6000, SC_EVENT_GESTURE, "fist", 2);
	expect(*state, "a@0 a@6000 ");
}

static void the_other_hand_does_not_end_a_hold(void **state)
{
	add(*state, "a", "fist")->hold_s = 1;
	add(*state, "any", "any-gesture")->hold_s = 1;
	named(*state, 0, SC_EVENT_GESTURE, "fist", 1);
	named(*state, 100, SC_EVENT_GESTURE, "open", 2);
	named(*state, 200, SC_EVENT_GESTURE_END, "open", 2);
	expect(*state, "a@1000 any@1000 ");
}

static void leaving_the_mode_ends_a_hold(void **state)
{
	struct sc_action_settings *action = add(*state, "a", "target-found");

	action->hold_s = 1;
	strcpy(action->mode, "raw");
	add(*state, "b", "target-found")->hold_s = 1;
	happen(*state, 0, SC_EVENT_TARGET_FOUND);
	named(*state, 500, SC_EVENT_MODE, "sobel", 0);
	expect(*state, "b@1000 ");
}

static void a_hold_survives_an_action_added_above(void **state)
{
	struct rig *rig = *state;
	struct sc_action_settings held;

	add(rig, "a", "fist")->hold_s = 1;
	named(rig, 0, SC_EVENT_GESTURE, "fist", 1);
	held = rig->settings.items[--rig->settings.count];
	add(rig, "new", "fist");
	*add(rig, "", "") = held;
	expect(rig, "a@1000 ");
}

static void privacy_and_a_lost_camera_are_nobody_leaving(void **state)
{
	const struct sc_event cut_off = { SC_EVENT_TARGET_LOST, .interrupted = true };

	add(*state, "left", "target-lost");
	camera(*state, 0, SC_DEVICE_OK);
	happen(*state, 100, SC_EVENT_TARGET_FOUND);
	feed(*state, 1000, &cut_off);
	camera(*state, 1000, SC_DEVICE_OFF);
	camera(*state, 60000, SC_DEVICE_OK);
	happen(*state, 61000, SC_EVENT_TARGET_FOUND);
	camera(*state, 70000, SC_DEVICE_MISSING);
	feed(*state, 70000, &cut_off);
	expect(*state, "");
	camera(*state, 200000, SC_DEVICE_OK);
	expect(*state, "left@205000 ");
}

static void an_absence_is_not_timed_while_the_camera_is_off(void **state)
{
	add(*state, "left", "target-lost")->hold_s = 10;
	camera(*state, 0, SC_DEVICE_OK);
	happen(*state, 1000, SC_EVENT_TARGET_LOST);
	camera(*state, 2000, SC_DEVICE_OFF);
	camera(*state, 50000, SC_DEVICE_OK);
	expect(*state, "left@65000 ");
}

static void turning_the_camera_off_does_not_lose_it(void **state)
{
	static const enum sc_device_state states[] = { SC_DEVICE_OK,	  SC_DEVICE_OFF,
						       SC_DEVICE_MISSING, SC_DEVICE_OFF,
						       SC_DEVICE_MISSING, SC_DEVICE_OK };

	add(*state, "lost", "camera-lost");
	add(*state, "back", "camera-back");
	for (int i = 0; i < (int)SC_COUNT(states); i++)
		camera(*state, 2000 * i, states[i]);
	expect(*state, "lost@4000 back@10000 ");
}

static void only_a_persons_waking_counts(void **state)
{
	add(*state, "up", "awake");
	add(*state, "down", "asleep");
	happen(*state, 0, SC_EVENT_ASLEEP);
	named(*state, 2000, SC_EVENT_AWAKE, "open", 1);
	happen(*state, 4000, SC_EVENT_ASLEEP);
	happen(*state, 6000, SC_EVENT_AWAKE);
	expect(*state, "up@2000 down@4000 ");
}

static void the_dial_acts_on_its_newest_value(void **state)
{
	add(*state, "each", "dial");
	add(*state, "slow", "dial")->cooldown_s = 1;
	turn(*state, 0, 53, 1);
	turn(*state, 100, 60, 1);
	turn(*state, 200, 62, 1);
	expect(*state, "each@0=53 slow@0=53 each@100=60 each@200=62 slow@1000=62 ");
}

static void the_dial_steps_every_five_points_that_a_hand_turns(void **state)
{
	add(*state, "up", "dial-up");
	add(*state, "down", "dial-down");
	turn(*state, 0, 53, 1);
	turn(*state, 100, 62, 1);
	turn(*state, 200, 59, 1);
	turn(*state, 300, 61, 1);
	turn(*state, 400, 10, 0);
	turn(*state, 500, 4, 1);
	expect(*state, "up@100 up@100 down@500 ");
}

static void a_pose_taught_as_one_of_the_words_still_acts(void **state)
{
	add(*state, "a", "awake");
	gesture(*state, "awake", 0, 100);
	expect(*state, "a@0 ");
}

static void an_action_from_outside_needs_to_be_whole_and_of_an_editable_kind(void **state)
{
	struct rig *rig = *state;

	strcpy(add(rig, "run", "fist")->run, "/bin/true");
	strcpy(add(rig, "key", "fist")->key, "a");
	add(rig, "empty", "fist")->command[0] = '\0';
	add(rig, "command", "fist");
	for (int i = 0; i < rig->settings.count; i++)
		rig->settings.items[i].from_file = false;
	gesture(rig, "fist", 0, 100);
	strcpy(rig->settings.editable, "command, key, run");
	gesture(rig, "fist", 5000, 5100);
	expect(rig, "command@0 key@5000 command@5000 ");
}

static void hands_are_wanted_only_where_they_can_be_the_cause(void **state)
{
	struct rig *rig = *state;

	add(rig, "a", "camera-lost");
	run_until(rig, 0);
	assert_false(sc_dispatcher_wants_hands(rig->dispatcher, false));
	add(rig, "b", "target-lost");
	run_until(rig, 0);
	assert_true(sc_dispatcher_wants_hands(rig->dispatcher, false));
	assert_false(sc_dispatcher_wants_hands(rig->dispatcher, true));
	add(rig, "c", "dial");
	run_until(rig, 0);
	assert_true(sc_dispatcher_wants_hands(rig->dispatcher, true));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_cause_must_last_its_hold),
		TEST(a_cooldown_drops_only_what_ends_within_it),
		TEST(a_movement_neither_waits_nor_repeats),
		TEST(a_lamp_ends_as_the_room_does),
		TEST(repeats_follow_their_own_interval_while_the_pose_is_held),
		TEST(missed_repeats_are_not_made_up),
		TEST(a_pause_ends_the_repeats_of_a_pose),
		TEST(two_hands_together_act_once),
		TEST(the_other_hand_does_not_end_a_hold),
		TEST(leaving_the_mode_ends_a_hold),
		TEST(a_hold_survives_an_action_added_above),
		TEST(privacy_and_a_lost_camera_are_nobody_leaving),
		TEST(an_absence_is_not_timed_while_the_camera_is_off),
		TEST(turning_the_camera_off_does_not_lose_it),
		TEST(only_a_persons_waking_counts),
		TEST(the_dial_acts_on_its_newest_value),
		TEST(the_dial_steps_every_five_points_that_a_hand_turns),
		TEST(a_pose_taught_as_one_of_the_words_still_acts),
		TEST(an_action_from_outside_needs_to_be_whole_and_of_an_editable_kind),
		TEST(hands_are_wanted_only_where_they_can_be_the_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

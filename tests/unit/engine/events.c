/*
 * The event queue, and the pairing of what hands begin and end. Not through the daemon, which
 * empties the queue faster than footage can fill it; so not on 0.1.0, which has no such module.
 */
#include "base/rng.h"
#include "base/util.h"
#include "engine/result_events.h"
#include "unit.h"

struct fixture {
	struct sc_engine_options options;
	struct sc_frame_clock clock;
	struct sc_event_queue queue;
	struct sc_result_events reporter;
	struct sc_event event;
};

static int set_up(void **state)
{
	static struct fixture fixture;

	fixture = (struct fixture){ .clock.options = &fixture.options,
				    .reporter.queue = &fixture.queue };
	*state = &fixture;
	return sc_event_queue_init(&fixture.queue, &fixture.clock, NULL);
}

static int tear_down(void **state)
{
	sc_event_queue_finish(&((struct fixture *)*state)->queue);
	return 0;
}

static void feed(struct fixture *fixture, struct sc_gesture_event event)
{
	sc_result_events_gestures(&fixture->reporter, &(struct sc_gesture_events){ 1, { event } },
				  false);
}

static const struct sc_event *expect(struct fixture *fixture, enum sc_event_type type)
{
	assert_true(sc_event_queue_pop(&fixture->queue, &fixture->event));
	assert_int_equal(fixture->event.type, type);
	return &fixture->event;
}

static bool push(struct fixture *fixture, enum sc_event_type type, enum sc_event_room room)
{
	struct sc_event_draft draft;

	sc_event_begin(&fixture->queue, &draft, type, NULL);
	return sc_event_queue_push(&fixture->queue, &draft, room);
}

static void two_gestures_of_one_frame_are_both_sent(void **state)
{
	const struct sc_gesture_events frame = { 4,
						 { { SC_GESTURE_EVENT_BEGIN, "fist", 1 },
						   { SC_GESTURE_EVENT_BEGIN, "fist", 2 },
						   { SC_GESTURE_EVENT_END, "fist", 1 },
						   { SC_GESTURE_EVENT_BEGIN, "open", 1 } } };
	struct fixture *fixture = *state;

	sc_result_events_gestures(&fixture->reporter, &frame, false);
	assert_int_equal(expect(fixture, SC_EVENT_GESTURE)->gesture.id, 1);
	assert_int_equal(expect(fixture, SC_EVENT_GESTURE)->gesture.id, 2);
	assert_int_equal(expect(fixture, SC_EVENT_GESTURE_END)->gesture.id, 1);
	assert_contains(expect(fixture, SC_EVENT_GESTURE)->json, "\"name\":\"open\"");
}

static void an_interruption_ends_everything_once(void **state)
{
	struct fixture *fixture = *state;

	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_AWAKE, "open", 1 });
	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_BEGIN, "fist", 1 });
	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_POINTER, .down = true });
	feed(fixture,
	     (struct sc_gesture_event){ SC_GESTURE_EVENT_POINTER, .at.x = 0.5f, .down = true });
	while (sc_event_queue_pop(&fixture->queue, &fixture->event))
		assert_false(fixture->event.interrupted);

	sc_result_events_interrupt(&fixture->reporter);
	assert_contains(expect(fixture, SC_EVENT_POINTER)->json,
			"\"x\":0.5,\"y\":0.0,\"down\":false");
	assert_contains(expect(fixture, SC_EVENT_GESTURE_END)->json, "\"interrupted\":true");
	assert_true(expect(fixture, SC_EVENT_ASLEEP)->interrupted);

	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_END, "fist", 1 });
	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_ASLEEP });
	sc_result_events_interrupt(&fixture->reporter);
	assert_false(sc_event_queue_pop(&fixture->queue, &fixture->event));
}

static void frames_leave_room_for_gestures_and_gestures_for_their_ends(void **state)
{
	struct fixture *fixture = *state;

	while (push(fixture, SC_EVENT_FRAME, SC_ROOM_STREAM))
		continue;
	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_BEGIN, "fist", 1 });
	while (push(fixture, SC_EVENT_MODE, SC_ROOM_USUAL))
		continue;
	feed(fixture, (struct sc_gesture_event){ SC_GESTURE_EVENT_END, "fist", 1 });
	assert_int_equal(fixture->queue.lost, 2);
	while (sc_event_queue_pop(&fixture->queue, &fixture->event))
		continue;
	assert_int_equal(fixture->event.type, SC_EVENT_GESTURE_END);
}

/* Whatever the reader's speed, each beginning is read or counted, and each one read is ended. */
static void a_slow_reader_never_sees_half_a_gesture(void **state)
{
	struct fixture *fixture = *state;
	struct sc_rng rng = { 1 };
	bool making[4] = { false }, seen[4] = { false };
	uint64_t made = 0, read = 0;

	for (int step = 0; step < 20000; step++) {
		int id = sc_rng_int(&rng, 0, 3);
		bool is_last = step == 19999;

		making[id] = !making[id];
		made += making[id];
		feed(fixture, (struct sc_gesture_event){ making[id] ? SC_GESTURE_EVENT_BEGIN
								    : SC_GESTURE_EVENT_END,
							 "fist", id });
		if (is_last)
			sc_result_events_interrupt(&fixture->reporter);
		while ((is_last || sc_rng_int(&rng, 0, 9) < 4) &&
		       sc_event_queue_pop(&fixture->queue, &fixture->event)) {
			bool begins = fixture->event.type == SC_EVENT_GESTURE;

			assert_true(seen[fixture->event.gesture.id] != begins);
			seen[fixture->event.gesture.id] = begins;
			read += begins;
		}
	}
	assert_false(seen[0] || seen[1] || seen[2] || seen[3]);
	assert_true(fixture->queue.lost > 0);
	assert_int_equal(read + fixture->queue.lost, made);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(two_gestures_of_one_frame_are_both_sent, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(an_interruption_ends_everything_once, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(
			frames_leave_room_for_gestures_and_gestures_for_their_ends, set_up,
			tear_down),
		cmocka_unit_test_setup_teardown(a_slow_reader_never_sees_half_a_gesture, set_up,
						tear_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

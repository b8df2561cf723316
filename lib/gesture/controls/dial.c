#include "gesture/controls/dial.h"

#include <string.h>

#include "base/text.h"

#define MIDDLE 50
#define POINTS_PER_PALM (SC_DIAL_MAX / 4.0f)
#define EVENT_GAP_NS (100 * SC_NS_PER_MS)

/* From rest, or against a turn, the hand must go this far before the value follows. */
#define DEADBAND_POINTS 3.0f
#define REST_NS (300 * SC_NS_PER_MS)
/* Faster than this, the arm may be dropping. The value waits to see the pose again, slower. */
#define MAX_SPEED_PALMS_PER_S 7.0f
#define SPEED_CONSTANT_S 0.04f
/* So long does it wait after that, and before it goes down from rest: a drop starts slowly. */
#define WAIT_NS (120 * SC_NS_PER_MS)
/* A quick turn down this short, that ends with the hand gone, was the hand leaving. */
#define LEAVING_NS (800 * SC_NS_PER_MS)
#define LOST_NS (400 * SC_NS_PER_MS)
/* A reading this unlike the ones before shows a hand that is letting go. */
#define MAX_SHAPE_CHANGE 0.6f
#define HAND_CONSTANT_S 0.5f

int sc_dial_value(const struct sc_dial *dial)
{
	return MIDDLE + dial->reported;
}

void sc_dial_set(struct sc_dial *dial, int value)
{
	dial->value = dial->reported = sc_clamp(value, 0, SC_DIAL_MAX) - MIDDLE;
	dial->grip.position = (float)dial->value;
	dial->grip.direction = 0;
}

void sc_dial_reset(struct sc_dial *dial)
{
	*dial = (struct sc_dial){ .value = dial->reported, .reported = dial->reported };
}

static bool holds_pose(const struct sc_control_hand *hand, const struct sc_controls_input *input)
{
	return input->awake && sc_dial_is_on(input->dial) && hand && hand->reading &&
	       sc_name_equal(hand->pose, input->dial->pose);
}

static void grasp(struct sc_dial *dial, const struct sc_control_hand *hand, int64_t now_ns)
{
	struct sc_pose_scores scores;

	dial->grip = (struct sc_dial_grip){
		.held = true,
		.id = hand->id,
		.hand = hand->hand,
		.read_ns = now_ns,
		.at = sc_skeleton_center(hand->reading),
		.palm_px = sc_palm_length(hand->reading->image),
		.position = (float)dial->value,
	};
	sc_pose_scores_measure(&scores, hand->reading);
	memcpy(dial->grip.shape, scores.shape, sizeof(scores.shape));
}

static void let_go(struct sc_dial *dial)
{
	const struct sc_dial_grip *grip = &dial->grip;
	bool leaving = grip->read_ns - grip->began_ns < LEAVING_NS &&
		       grip->speed > MAX_SPEED_PALMS_PER_S / 2;

	if (grip->direction < 0 && leaving)
		dial->value = grip->began_at;
	dial->grip.held = false;
}

/* Returns false, and notes nothing, for a hand that has changed its shape. */
static bool measure(struct sc_dial_grip *grip, const struct sc_skeleton *reading, int64_t now_ns)
{
	int64_t elapsed_ns = now_ns - grip->read_ns;
	float share = sc_smoothing_share(elapsed_ns, HAND_CONSTANT_S);
	struct sc_point at = sc_skeleton_center(reading);
	struct sc_pose_scores scores;

	sc_pose_scores_measure(&scores, reading);
	if (elapsed_ns <= 0 || sc_shape_distance(scores.shape, grip->shape) > MAX_SHAPE_CHANGE)
		return false;
	for (int i = 0; i < SC_SHAPE_SIZE; i++)
		grip->shape[i] += (scores.shape[i] - grip->shape[i]) * share;
	grip->palm_px += (sc_palm_length(reading->image) - grip->palm_px) * share;

	float speed =
		sc_point_distance(at, grip->at) / grip->palm_px / (float)sc_seconds(elapsed_ns);

	grip->speed += (speed - grip->speed) * sc_smoothing_share(elapsed_ns, SPEED_CONSTANT_S);
	grip->position += (grip->at.y - at.y) / grip->palm_px * POINTS_PER_PALM;
	grip->at = at;
	grip->read_ns = now_ns;
	return true;
}

static void turn(struct sc_dial *dial, int64_t now_ns)
{
	struct sc_dial_grip *grip = &dial->grip;
	float gap = grip->position - (float)dial->value;
	int direction = gap > 0 ? 1 : -1;

	if (grip->speed > MAX_SPEED_PALMS_PER_S)
		grip->wait_until_ns = now_ns + WAIT_NS;
	if (now_ns - grip->turned_ns > REST_NS)
		grip->direction = 0;
	if (fabsf(gap) < (direction == grip->direction ? 1 : DEADBAND_POINTS))
		return;
	if (direction != grip->direction) {
		if (direction < 0)
			grip->wait_until_ns = now_ns + WAIT_NS;
		grip->direction = direction;
		grip->began_ns = now_ns;
		grip->began_at = dial->value;
	}
	grip->turned_ns = now_ns;
	if (now_ns < grip->wait_until_ns)
		return;
	/* Past an end the dial slips, so that it answers at once when the hand comes back. */
	grip->position = (float)sc_clamp_real(grip->position, -MIDDLE, MIDDLE);
	dial->value = (int)lroundf(grip->position);
}

static void report(struct sc_dial *dial, int64_t now_ns, struct sc_gesture_events *events)
{
	struct sc_gesture_event event = {
		.type = SC_GESTURE_EVENT_DIAL,
		.id = dial->grip.id,
		.hand = dial->grip.hand,
		.at = dial->grip.at,
		.value = MIDDLE + dial->value,
		.change = dial->value - dial->reported,
	};

	if (!event.change || (dial->has_reported && now_ns - dial->reported_ns < EVENT_GAP_NS))
		return;
	sc_gesture_events_add(events, &event);
	dial->reported = dial->value;
	dial->has_reported = true;
	dial->reported_ns = now_ns;
}

void sc_dial_step(struct sc_dial *dial, const struct sc_controls_input *input,
		  struct sc_gesture_events *events)
{
	struct sc_dial_grip *grip = &dial->grip;
	int64_t now_ns = input->time_ns;

	if (grip->held) {
		const struct sc_control_hand *hand = sc_controls_find(input, grip->id);

		if (holds_pose(hand, input) && measure(grip, hand->reading, now_ns))
			turn(dial, now_ns);
		else if (now_ns - grip->read_ns > LOST_NS)
			let_go(dial);
	}
	for (int i = 0; i < input->count && !grip->held; i++)
		if (input->hands[i].active && holds_pose(&input->hands[i], input))
			grasp(dial, &input->hands[i], now_ns);
	report(dial, now_ns, events);
}

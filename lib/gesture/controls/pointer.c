#include "gesture/controls/pointer.h"

#include "gesture/catalog.h"

#define MS SC_NS_PER_MS

/* A hand on its way up steers once it slows down, so that where it stops is the middle. */
#define ARRIVING_PALMS_PER_S 1.5f
#define MIN_ARRIVAL_NS (150 * MS)
#define MAX_ARRIVAL_NS (600 * MS)
#define LOST_NS (250 * MS)
/* A button that is down is reported this often, so that silence can be taken for a fault. */
#define REPEAT_NS (400 * MS)
#define REACH_ASPECT 0.75f
#define MAX_REACH_PX (0.6f * SC_PICTURE_WIDTH)
#define PALM_CONSTANT_S 0.5f
#define MIN_STEP 0.0001f /* Of the screen. */

/* The One Euro filter of Casiez, Roussel and Vogel: its cutoff rises with the speed. */
#define MIN_CUTOFF_HZ 0.8f
#define CUTOFF_HZ_PER_PALM_PER_S 3.0f
#define VELOCITY_CONSTANT_S 0.08f
#define DEADBAND_PALMS 0.03f

#define PRESS_GAP_PALMS 0.3f
#define RELEASE_GAP_PALMS 0.5f
/* The index finger's tip from the wrist, over its knuckle. In a fist it is less. */
#define MIN_PINCH_REACH 1.05f
/* While the fingers close or open, the palm's landmarks shift, and the pointer must not. */
#define PINCHING_PALMS 0.15f
#define GAP_CONSTANT_S 0.15f
#define FREEZE_NS (150 * MS)
#define RESTING_PALMS_PER_S 0.7f
#define DRAG_PALMS 0.15f

#define NOTCHES_PER_PALM 5.0f

static float speed_palms(const struct sc_pointer *pointer)
{
	return hypotf(pointer->velocity.x, pointer->velocity.y) / pointer->palm_px;
}

static struct sc_point toward(struct sc_point from, struct sc_point to, float share)
{
	return (struct sc_point){ from.x + (to.x - from.x) * share,
				  from.y + (to.y - from.y) * share };
}

static void report(struct sc_pointer *pointer, int scroll, struct sc_gesture_events *events)
{
	struct sc_gesture_event event = {
		.type = SC_GESTURE_EVENT_POINTER,
		.id = pointer->id,
		.hand = pointer->hand,
		.at = pointer->at,
		.down = pointer->down,
		.scroll = scroll,
	};

	sc_gesture_events_add(events, &event);
	pointer->reported_ns = pointer->seen_ns;
}

void sc_pointer_reset(struct sc_pointer *pointer, struct sc_gesture_events *events)
{
	if (pointer->down) {
		pointer->down = false;
		report(pointer, 0, events);
	}
	*pointer = (struct sc_pointer){ 0 };
}

/* Of the raised hands, the nearest. */
static void choose_hand(struct sc_pointer *pointer, const struct sc_controls_input *input,
			int busy_id)
{
	for (const struct sc_control_hand *hand = input->hands; hand < input->hands + input->count;
	     hand++) {
		struct sc_point at = sc_skeleton_center(hand->skeleton);
		float palm_px = sc_palm_length(hand->skeleton->image);

		if (hand->raised && hand->id != busy_id && palm_px > pointer->palm_px)
			*pointer = (struct sc_pointer){ .id = hand->id,
							.arrived_ns = input->time_ns,
							.seen_ns = input->time_ns,
							.followed_ns = input->time_ns,
							.palm_px = palm_px,
							.raw = at,
							.smooth = at,
							.steady = at };
	}
}

static void follow(struct sc_pointer *pointer, const struct sc_skeleton *skeleton, int64_t now_ns)
{
	int64_t elapsed_ns = now_ns - pointer->followed_ns;
	float elapsed_s = (float)sc_seconds(elapsed_ns);
	struct sc_point at = sc_skeleton_center(skeleton);
	struct sc_point velocity = { (at.x - pointer->raw.x) / elapsed_s,
				     (at.y - pointer->raw.y) / elapsed_s };

	pointer->raw = at;
	pointer->followed_ns = now_ns;
	pointer->palm_px += (sc_palm_length(skeleton->image) - pointer->palm_px) *
			    sc_smoothing_share(elapsed_ns, PALM_CONSTANT_S);
	pointer->velocity = toward(pointer->velocity, velocity,
				   sc_smoothing_share(elapsed_ns, VELOCITY_CONSTANT_S));

	float cutoff_hz = MIN_CUTOFF_HZ + CUTOFF_HZ_PER_PALM_PER_S * speed_palms(pointer);
	float deadband_px = DEADBAND_PALMS * pointer->palm_px;

	pointer->smooth = toward(pointer->smooth, at,
				 sc_smoothing_share(elapsed_ns, 1 / (2 * SC_PI * cutoff_hz)));

	float distance = sc_point_distance(pointer->steady, pointer->smooth);

	if (distance > deadband_px)
		pointer->steady =
			toward(pointer->steady, pointer->smooth, 1 - deadband_px / distance);
}

static bool is_resting(const struct sc_pointer *pointer, int64_t now_ns)
{
	return now_ns - pointer->moved_ns > FREEZE_NS;
}

static bool has_arrived(const struct sc_pointer *pointer)
{
	int64_t waited_ns = pointer->seen_ns - pointer->arrived_ns;

	return waited_ns >=
	       (speed_palms(pointer) < ARRIVING_PALMS_PER_S ? MIN_ARRIVAL_NS : MAX_ARRIVAL_NS);
}

/* The reach is laid around the hand, as far as the picture has room for it. */
static void engage(struct sc_pointer *pointer, const struct sc_pointer_settings *settings)
{
	float width = fminf((float)settings->reach_palms * pointer->palm_px, MAX_REACH_PX);
	float margin = fminf(pointer->palm_px, (SC_PICTURE_WIDTH - MAX_REACH_PX) / 4);
	float x = width / 2 + margin, y = width * REACH_ASPECT / 2 + margin;

	pointer->engaged = true;
	pointer->width_px = width;
	pointer->middle.x = (float)sc_clamp_real(pointer->steady.x, x, SC_PICTURE_WIDTH - x);
	pointer->middle.y = (float)sc_clamp_real(pointer->steady.y, y, SC_PICTURE_HEIGHT - y);
}

/* One axis of the screen. A hand that goes past an edge takes the reach along. */
static float to_screen(float at, float *middle, float length)
{
	*middle = (float)sc_clamp_real(*middle, at - length / 2, at + length / 2);
	return (float)sc_clamp_real(0.5f + (at - *middle) / length, 0, 1);
}

static void watch_pinch(struct sc_pointer *pointer, const struct sc_control_hand *hand,
			int64_t now_ns)
{
	const struct sc_skeleton *reading = hand->reading;
	enum sc_gesture pose = sc_gesture_find(hand->pose);
	float gap = sc_point_distance(sc_skeleton_point(reading, SC_THUMB + SC_TIP),
				      sc_skeleton_point(reading, SC_INDEX + SC_TIP)) /
		    sc_palm_length(reading->image);
	bool curled = sc_joint_distance(reading->image, SC_WRIST, SC_INDEX + SC_TIP) <
		      MIN_PINCH_REACH * sc_joint_distance(reading->image, SC_WRIST, SC_INDEX);
	bool down = pointer->down ? gap < RELEASE_GAP_PALMS
				  : gap < PRESS_GAP_PALMS && !curled && pose != SC_GESTURE_FIST;
	bool pinching =
		fabsf(gap - pointer->gap_palms) > PINCHING_PALMS && is_resting(pointer, now_ns);

	if (pinching || down != pointer->down)
		pointer->frozen_until_ns = now_ns + FREEZE_NS;
	pointer->gap_palms += (gap - pointer->gap_palms) *
			      sc_smoothing_share(now_ns - pointer->read_ns, GAP_CONSTANT_S);
	pointer->read_ns = now_ns;
	pointer->dragging &= down;
	pointer->down = down;
}

/* Whether the hand's motion is kept from the pointer, as a click's must be. */
static bool is_frozen(struct sc_pointer *pointer, int64_t now_ns)
{
	if (now_ns < pointer->frozen_until_ns) {
		/* The filter must not deliver the shift afterwards. */
		pointer->pressed_at = pointer->steady = pointer->smooth = pointer->raw;
		pointer->velocity = (struct sc_point){ 0, 0 };
		return true;
	}
	if (speed_palms(pointer) > RESTING_PALMS_PER_S)
		pointer->moved_ns = now_ns;
	pointer->dragging |=
		pointer->down && sc_point_distance(pointer->steady, pointer->pressed_at) >
					 DRAG_PALMS * pointer->palm_px;
	return pointer->down && !pointer->dragging;
}

static int scroll_by(struct sc_pointer *pointer, float up_px)
{
	pointer->scroll_notches += up_px / pointer->palm_px * NOTCHES_PER_PALM;

	int notches = (int)pointer->scroll_notches;

	pointer->scroll_notches -= (float)notches;
	return notches;
}

static void steer(struct sc_pointer *pointer, const struct sc_control_hand *hand,
		  const struct sc_controls_input *input, struct sc_gesture_events *events)
{
	const struct sc_pointer before = *pointer;
	/* Closing fingers pass for motion since the last reading, so only a reading ends a rest. */
	const struct sc_skeleton *skeleton = pointer->engaged && is_resting(pointer, input->time_ns)
						     ? hand->reading
						     : hand->skeleton;
	int scroll = 0;

	pointer->seen_ns = input->time_ns;
	if (!skeleton)
		return;
	follow(pointer, skeleton, input->time_ns);
	pointer->hand = hand->hand;
	if (!pointer->engaged && !has_arrived(pointer))
		return;
	if (!pointer->engaged)
		engage(pointer, input->pointer);
	else if (hand->reading)
		watch_pinch(pointer, hand, input->time_ns);

	pointer->scrolling = !pointer->down && sc_gesture_find(hand->pose) == SC_GESTURE_VICTORY;
	if (pointer->scrolling != before.scrolling)
		pointer->frozen_until_ns = input->time_ns + FREEZE_NS;

	bool frozen = is_frozen(pointer, input->time_ns);

	if (pointer->scrolling && !frozen)
		scroll = scroll_by(pointer, before.steady.y - pointer->steady.y);
	if (before.engaged && (frozen || pointer->scrolling)) {
		pointer->middle.x += pointer->steady.x - before.steady.x;
		pointer->middle.y += pointer->steady.y - before.steady.y;
	} else {
		float x = to_screen(pointer->steady.x, &pointer->middle.x, pointer->width_px);

		/* The person faces the camera: their right is an unmirrored picture's left. */
		pointer->at.x = input->mirrored ? x : 1 - x;
		pointer->at.y = to_screen(pointer->steady.y, &pointer->middle.y,
					  pointer->width_px * REACH_ASPECT);
	}
	if (!before.engaged || scroll || pointer->down != before.down ||
	    (pointer->down && input->time_ns - pointer->reported_ns >= REPEAT_NS) ||
	    sc_point_distance(pointer->at, before.at) > MIN_STEP)
		report(pointer, scroll, events);
	else
		pointer->at = before.at;
}

void sc_pointer_step(struct sc_pointer *pointer, const struct sc_controls_input *input, int busy_id,
		     struct sc_gesture_events *events)
{
	const struct sc_control_hand *hand = sc_controls_find(input, pointer->id);

	if (!input->pointer->enabled || !input->awake || (busy_id && pointer->id == busy_id)) {
		sc_pointer_reset(pointer, events);
	} else if (hand && hand->raised && input->time_ns > pointer->seen_ns) {
		steer(pointer, hand, input, events);
	} else if (!pointer->id || input->time_ns - pointer->seen_ns > LOST_NS) {
		sc_pointer_reset(pointer, events);
		choose_hand(pointer, input, busy_id);
	}
}

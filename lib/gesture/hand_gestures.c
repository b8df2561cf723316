#include "gesture/hand_gestures.h"

#include <string.h>

bool sc_hand_is_visible(const struct sc_hand *hand)
{
	return hand->id && hand->track && sc_track_is_visible(hand->track);
}

int sc_hand_gestures_steering(const struct sc_hand_gestures *gestures)
{
	for (const struct sc_hand *hand = gestures->hands; hand < gestures->hands + SC_MAX_HANDS;
	     hand++)
		if (hand->id && sc_controls_uses(&gestures->controls, hand->id))
			return hand->id;
	return 0;
}

void sc_hand_gestures_reset(struct sc_hand_gestures *gestures, struct sc_gesture_events *events)
{
	sc_wake_gate_reset(&gestures->gate, events);
	sc_controls_reset(&gestures->controls, events);
	memset(gestures->hands, 0, sizeof(gestures->hands));
	memset(gestures->machines, 0, sizeof(gestures->machines));
	gestures->last_movement.gesture = SC_GESTURE_NONE;
}

static struct sc_machine_context make_context(struct sc_hand_gestures *gestures,
					      const struct sc_hand_gestures_input *input,
					      struct sc_gesture_events *events)
{
	return (struct sc_machine_context){
		input->settings, &gestures->gate, &gestures->static_hands, &gestures->last_movement,
		events,		 input->time_ns,  input->mirrored,	   input->detail
	};
}

static int find(const struct sc_hand_gestures *gestures, int id)
{
	for (int i = 0; i < SC_MAX_HANDS; i++)
		if (gestures->hands[i].id == id)
			return i;
	return -1;
}

/* An empty place, or else that of a hand whose track has ended. There is always one. */
static int make_room(struct sc_hand_gestures *gestures, struct sc_gesture_events *events)
{
	int index = find(gestures, 0);

	for (int i = 0; index < 0; i++)
		if (!gestures->hands[i].track)
			index = i;
	sc_state_machine_end(&gestures->machines[index], &gestures->hands[index], events);
	gestures->hands[index] = (struct sc_hand){ 0 };
	gestures->machines[index] = (struct sc_state_machine){ 0 };
	return index;
}

static void update_hands(struct sc_hand_gestures *gestures, const struct sc_hand_tracker *tracker,
			 const struct sc_hand_gestures_input *input,
			 struct sc_gesture_events *events)
{
	for (struct sc_hand *hand = gestures->hands; hand < gestures->hands + SC_MAX_HANDS; hand++)
		if (hand->track &&
		    (hand->track->state == SC_TRACK_FREE || hand->track->id != hand->id))
			hand->track = NULL;
	for (const struct sc_track *track = tracker->tracks;
	     track < tracker->tracks + SC_MAX_TRACKS; track++) {
		if (track->state == SC_TRACK_FREE)
			continue;

		int index = find(gestures, track->id);

		sc_hand_update(&gestures->hands[index < 0 ? make_room(gestures, events) : index],
			       track, input->taught, !input->settings->raised_only,
			       input->mirrored);
	}
}

static bool touches_another(const struct sc_hand_gestures *gestures, const struct sc_hand *hand)
{
	for (const struct sc_hand *other = gestures->hands; other < gestures->hands + SC_MAX_HANDS;
	     other++)
		if (other != hand && sc_hand_is_visible(other) &&
		    sc_skeletons_touch(&hand->points.skeleton, &other->points.skeleton))
			return true;
	return false;
}

static bool has_begun(const struct sc_state_machine *machine, const char *pose)
{
	return machine->phase == SC_PHASE_POSE && strcmp(machine->gesture.name, pose) == 0;
}

/* A hand that was lost in a pose and is found as another carries on with the same gesture. */
static void hand_over(struct sc_hand_gestures *gestures, int to)
{
	const struct sc_hand *hand = &gestures->hands[to];

	if (!sc_hand_is_visible(hand) || !hand->raised ||
	    gestures->machines[to].phase != SC_PHASE_IDLE)
		return;
	for (int from = 0; from < SC_MAX_HANDS; from++) {
		struct sc_state_machine *machine = &gestures->machines[from];

		if (has_begun(machine, hand->pose) && !sc_hand_is_visible(&gestures->hands[from])) {
			gestures->machines[to] = *machine;
			*machine = (struct sc_state_machine){ 0 };
			return;
		}
	}
}

static enum sc_steering steering(const struct sc_hand_gestures *gestures, int id)
{
	return sc_controls_points_with(&gestures->controls, id) ? SC_STEERING_POINTER
	       : sc_controls_uses(&gestures->controls, id)	? SC_STEERING_DIAL
								: SC_STEERING_NONE;
}

static void step_controls(struct sc_hand_gestures *gestures,
			  const struct sc_machine_context *context,
			  struct sc_gesture_events *events)
{
	const struct sc_gesture_settings *settings = context->settings;
	struct sc_control_hand hands[SC_MAX_HANDS];
	struct sc_controls_input input = { &settings->dial,
					   &settings->pointer,
					   hands,
					   .time_ns = context->now_ns,
					   .mirrored = context->mirrored,
					   .awake = sc_wake_gate_is_open(&gestures->gate,
									 settings) };

	for (int i = 0; i < SC_MAX_HANDS; i++) {
		const struct sc_hand *hand = &gestures->hands[i];

		if (!sc_hand_is_visible(hand))
			continue;

		enum sc_hand_state state =
			sc_state_machine_explain(&gestures->machines[i], hand, context);

		if (state != SC_HAND_OUTSIDE_ZONE && state != SC_HAND_PICTURE)
			hands[input.count++] = (struct sc_control_hand){
				hand->id,
				hand->handedness,
				&hand->track->skeleton,
				hand->track->fresh ? &hand->track->reading.skeleton : NULL,
				hand->pose,
				hand->raised,
				has_begun(&gestures->machines[i], hand->pose)
			};
	}
	sc_controls_step(&gestures->controls, &input, events);
}

/* A hand that is doing something comes before one that is up, and that before the rest. */
static int rank(const struct sc_target *target)
{
	int weight = target->state == SC_HAND_ACTIVE ? 3
		     : !target->raised		     ? 0
		     : target->pose[0]		     ? 2
						     : 1;

	return weight * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT + target->area;
}

static void offer_target(const struct sc_hand_gestures *gestures, int index,
			 const struct sc_machine_context *context, struct sc_targets *targets)
{
	const struct sc_hand *hand = &gestures->hands[index];
	struct sc_target target;
	int at = targets->count;

	sc_hand_describe(hand, &target);
	target.state =
		steering(gestures, hand->id)
			? SC_HAND_ACTIVE
			: sc_state_machine_explain(&gestures->machines[index], hand, context);
	for (; at > 0 && rank(&targets->items[at - 1]) < rank(&target); at--)
		if (at < SC_MAX_TARGETS)
			targets->items[at] = targets->items[at - 1];
	if (at < SC_MAX_TARGETS)
		targets->items[at] = target;
	targets->count += targets->count < SC_MAX_TARGETS;
}

void sc_hand_gestures_step(struct sc_hand_gestures *gestures, const struct sc_hand_tracker *tracker,
			   const struct sc_hand_gestures_input *input,
			   struct sc_gesture_events *events, struct sc_targets *targets)
{
	struct sc_gesture_events made = { 0 };
	struct sc_machine_context context = make_context(gestures, input, &made);

	update_hands(gestures, tracker, input, &made);
	for (int i = 0; i < SC_MAX_HANDS; i++) {
		struct sc_hand *hand = &gestures->hands[i];

		if (!hand->id)
			continue;
		hand->touching = touches_another(gestures, hand);
		hand_over(gestures, i);
		sc_state_machine_step(&gestures->machines[i], hand, steering(gestures, hand->id),
				      &context);
		if (!hand->track && gestures->machines[i].phase == SC_PHASE_IDLE)
			hand->id = 0;
	}
	sc_wake_gate_step(&gestures->gate, input->settings, &made,
			  sc_hand_gestures_steering(gestures), input->time_ns, events);
	step_controls(gestures, &context, events);
	for (int i = 0; i < SC_MAX_HANDS; i++)
		if (sc_hand_is_visible(&gestures->hands[i]))
			offer_target(gestures, i, &context, targets);
}

void sc_hand_gestures_still(struct sc_hand_gestures *gestures, const struct sc_still_result *still,
			    const struct sc_hand_gestures_input *input,
			    struct sc_gesture_events *events, struct sc_targets *targets)
{
	struct sc_gesture_events made = { 0 };
	struct sc_machine_context context = make_context(gestures, input, &made);
	float top = INFINITY;
	int highest = -1;

	for (int i = 0; i < still->count; i++) {
		struct sc_hand *hand = &gestures->hands[i];

		hand->id = i + 1;
		sc_hand_from_still(hand, &still->hands[i], input->taught,
				   !input->settings->raised_only, input->mirrored);

		float y = sc_skeleton_center(&hand->points.skeleton).y;

		if (y < top && sc_state_machine_explain(&gestures->machines[i], hand, &context) ==
				       SC_HAND_HOLDING) {
			top = y;
			highest = i;
		}
	}
	if (highest >= 0)
		sc_state_machine_begin(&gestures->machines[highest], &gestures->hands[highest],
				       gestures->hands[highest].pose,
				       gestures->hands[highest].confidence, &context);
	sc_wake_gate_step(&gestures->gate, input->settings, &made, false, input->time_ns, events);
	for (int i = 0; i < still->count; i++)
		offer_target(gestures, i, &context, targets);
}

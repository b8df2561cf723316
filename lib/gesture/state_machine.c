#include "gesture/state_machine.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "gesture/movement.h"

#define MS SC_NS_PER_MS

static const struct {
	int64_t return_ns;     /* A stroke back that begins this soon is no swipe. */
	int64_t same_swipe_ns; /* A sweep that carries on this soon is the same swipe. */
	int64_t wave_pause_ns; /* A wave that falters for less is the same wave. */
	int64_t wind_down_ns;  /* A hand left up after a movement is not yet a pose. */
	/* People pause with an open hand before they move it, so it is held at least so long. */
	int64_t open_hold_ns;
	/* Talking hands pass through poses too, but askew. Such a pose is held so long. */
	int64_t casual_hold_ns;
	float square_rise, square_thrust, square_breadth, square_confidence;
	float edge_breadth, min_presence;
	float level_rise, tight_confidence, bare_presence; /* For a fist. */
	/* In the camera's pixels. A smaller hand's pose is doubted likewise, or not believed. */
	float clear_palm_px, min_palm_px;
	/* A smaller one that dangled has been raised only if it is now this much higher. */
	float sure_palm_px, upturn_palms;
	int64_t moving_ns;   /* A hand that has rested for less is said to be moving. */
	int64_t reshaped_ns; /* A hand that keeps another shape for so long is no picture. */
	int64_t drift_ns;    /* A pose that drifts about is held for this much longer. */
} parameters = {
	.return_ns = 1600 * MS,
	.same_swipe_ns = 400 * MS,
	.wave_pause_ns = 800 * MS,
	.wind_down_ns = 1600 * MS,
	.open_hold_ns = 600 * MS,
	.casual_hold_ns = 1100 * MS,
	.square_rise = 0.62f,
	.square_thrust = 0.42f,
	.square_breadth = 0.55f,
	.square_confidence = 0.75f,
	.edge_breadth = 0.3f,
	.min_presence = 0.75f,
	.level_rise = 0.3f,
	.tight_confidence = 0.85f,
	.bare_presence = 0.9f,
	.clear_palm_px = 26,
	.min_palm_px = 16,
	.sure_palm_px = 40,
	.upturn_palms = 0.75f,
	.moving_ns = 100 * MS,
	.reshaped_ns = 450 * MS,
	.drift_ns = 800 * MS,
};

static struct sc_point place(const struct sc_hand *hand)
{
	struct sc_point at = hand->track && !sc_track_is_visible(hand->track)
				     ? sc_track_now(hand->track)->center
				     : sc_skeleton_center(&hand->points.skeleton);

	return (struct sc_point){ (float)sc_clamp_real(at.x, 0, SC_PICTURE_WIDTH - 1),
				  (float)sc_clamp_real(at.y, 0, SC_PICTURE_HEIGHT - 1) };
}

void sc_state_machine_end(struct sc_state_machine *machine, const struct sc_hand *hand,
			  struct sc_gesture_events *events)
{
	if (machine->phase == SC_PHASE_IDLE)
		return;
	machine->phase = SC_PHASE_IDLE;
	machine->gesture.type = SC_GESTURE_EVENT_END;
	if (hand->track)
		machine->gesture.at = place(hand);
	sc_gesture_events_add(events, &machine->gesture);
}

void sc_state_machine_begin(struct sc_state_machine *machine, const struct sc_hand *hand,
			    const char *name, float confidence,
			    const struct sc_machine_context *context)
{
	sc_state_machine_end(machine, hand, context->events);
	machine->phase =
		sc_gesture_is_movement(sc_gesture_find(name)) ? SC_PHASE_MOVEMENT : SC_PHASE_POSE;
	machine->gesture = (struct sc_gesture_event){ SC_GESTURE_EVENT_BEGIN, .id = hand->id,
						      .hand = hand->handedness, .at = place(hand),
						      .confidence = confidence };
	sc_text_copy(machine->gesture.name, sizeof(machine->gesture.name), name);
	machine->seen_ns = context->now_ns;
	sc_gesture_events_add(context->events, &machine->gesture);
}

static bool is_under_way(const struct sc_state_machine *machine, const char *name)
{
	return machine->phase != SC_PHASE_IDLE && strcmp(machine->gesture.name, name) == 0;
}

/* Returns the gesture that a movement begins, if any. Two hands that wave make one wave. */
static enum sc_gesture take_movement(const struct sc_movement *movement,
				     const struct sc_machine_context *context)
{
	struct sc_last_movement *last = context->last_movement;
	/* The person faces the camera: their left is the right of an unmirrored picture. */
	enum sc_gesture gesture = movement->kind == SC_MOVEMENT_WAVE ? SC_GESTURE_WAVE
				  : (movement->direction > 0) != context->mirrored
					  ? SC_GESTURE_SWIPE_LEFT
					  : SC_GESTURE_SWIPE_RIGHT;
	int64_t gap_ns = movement->start_ns - last->end_ns;
	bool counts = true;

	if (last->gesture == SC_GESTURE_WAVE && gap_ns < parameters.wave_pause_ns) {
		gesture = SC_GESTURE_WAVE;
		counts = false;
	} else if (gesture == last->gesture) {
		counts = gap_ns >= parameters.same_swipe_ns;
	} else if (last->gesture && gesture != SC_GESTURE_WAVE) {
		counts = last->returned || gap_ns >= parameters.return_ns;
	}
	*last = (struct sc_last_movement){ gesture, movement->end_ns,
					   .returned = !counts && gesture != last->gesture };
	return counts ? gesture : SC_GESTURE_NONE;
}

/* Hands that meet as they swing are clapping, unless it is above the head. */
static bool is_clap(const struct sc_state_machine *machine, const struct sc_hand *hand,
		    const struct sc_movement *movement)
{
	return hand->touching ||
	       (!movement->from_shoulder && machine->touched_ns > movement->start_ns);
}

static void watch_movement(struct sc_state_machine *machine, const struct sc_hand *hand,
			   const struct sc_machine_context *context)
{
	const struct sc_last_movement *last = context->last_movement;
	struct sc_movement movement = sc_movement_classify(
		&hand->track->trajectory, last->gesture ? last->end_ns : INT64_MIN);

	if (movement.kind >= SC_MOVEMENT_WAVE && !is_clap(machine, hand, &movement) &&
	    sc_gesture_zone_holds(context->settings, movement.at)) {
		enum sc_gesture gesture = take_movement(&movement, context);

		if (gesture)
			sc_state_machine_begin(machine, hand, sc_gesture_name(gesture),
					       movement.confidence, context);
		if (movement.kind == SC_MOVEMENT_WAVE &&
		    is_under_way(machine, sc_gesture_name(SC_GESTURE_WAVE)))
			machine->seen_ns = context->now_ns;
	}
	if (movement.kind >= SC_MOVEMENT_WAVE)
		machine->calm_ns = movement.end_ns + parameters.wind_down_ns;
	machine->moving = movement.kind != SC_MOVEMENT_NONE || context->now_ns < machine->calm_ns;
	if (machine->moving)
		machine->moved_ns = context->now_ns;
}

/* These are made with the palm on its side. */
static bool is_thumb_pose(enum sc_gesture pose)
{
	return pose == SC_GESTURE_THUMBS_UP || pose == SC_GESTURE_THUMBS_DOWN ||
	       pose == SC_GESTURE_CALL;
}

static bool is_casual(const struct sc_hand *hand)
{
	enum sc_gesture pose = sc_gesture_find(hand->pose);

	/* A taught pose is as it was taught. */
	if (!pose)
		return false;
	if (hand->lowered)
		return true;
	/* A fist may show any side, but loose fingers rest, and hidden ones hold things. */
	if (pose == SC_GESTURE_FIST)
		return hand->confidence < parameters.tight_confidence ||
		       hand->presence < parameters.bare_presence ||
		       hand->scores.rise < parameters.level_rise;
	return hand->confidence < parameters.square_confidence ||
	       (pose == SC_GESTURE_OPEN && fabsf(hand->scores.thrust) > parameters.square_thrust) ||
	       (!is_thumb_pose(pose) && hand->scores.rise < parameters.square_rise) ||
	       sc_track_now(hand->track)->breadth < parameters.square_breadth;
}

static float native_palm_px(const struct sc_hand *hand, const struct sc_machine_context *context)
{
	return sc_palm_length(hand->points.skeleton.image) * context->detail;
}

static int64_t hold_ns(const struct sc_hand *hand, const struct sc_machine_context *context)
{
	const struct sc_gesture_settings *settings = context->settings;
	int64_t needed_ns = settings->hold_ms * MS, least_ns = 0;
	bool may_move = false;

	if (sc_wake_gate_awaits(context->gate, settings, hand->pose))
		return settings->wake_hold_ms * MS;
	for (enum sc_gesture each = SC_POSE_COUNT; each < SC_GESTURE_COUNT; each++)
		may_move |= sc_gesture_is_wanted(settings, sc_gesture_name(each));
	if (native_palm_px(hand, context) < parameters.clear_palm_px ||
	    (settings->raised_only && is_casual(hand)))
		least_ns = parameters.casual_hold_ns;
	else if (may_move && sc_gesture_find(hand->pose) == SC_GESTURE_OPEN)
		least_ns = parameters.open_hold_ns;
	return needed_ns && needed_ns < least_ns ? least_ns : needed_ns;
}

/* Hands that hold each other, or a chin, are busy. */
static bool is_busy(const struct sc_hand *hand)
{
	enum sc_gesture pose = sc_gesture_find(hand->pose);

	return hand->touching ||
	       ((pose == SC_GESTURE_FIST || pose == SC_GESTURE_OPEN) && sc_hand_is_on_face(hand));
}

/* A flat hand that is seen edge on is about to swipe. */
static bool is_edge_on(const struct sc_hand *hand)
{
	return sc_gesture_find(hand->pose) == SC_GESTURE_OPEN && hand->track &&
	       sc_track_now(hand->track)->breadth < parameters.edge_breadth;
}

static bool shows_pose(const struct sc_hand *hand)
{
	return hand->pose[0] && !is_busy(hand) && !is_edge_on(hand);
}

/* These move, click and scroll the pointer. */
static bool is_pointing(const struct sc_hand *hand)
{
	enum sc_gesture pose = sc_gesture_find(hand->pose);

	return pose && !is_thumb_pose(pose) && pose != SC_GESTURE_ROCK;
}

/* The models, and not flow alone, must have seen it again meanwhile. */
static bool has_lasted(const struct sc_hand *hand, int64_t since_ns, int64_t needed_ns,
		       int64_t now_ns)
{
	return now_ns - since_ns >= needed_ns &&
	       (!needed_ns || hand->read_ns - since_ns >= needed_ns / 2);
}

/* No hand turns from hanging to upright without rising, but a small one is often misread so. */
static bool is_misread_upright(const struct sc_hand *hand)
{
	const struct sc_trajectory_sample *now = sc_track_now(hand->track);
	int hanging = 0;

	for (const struct sc_trajectory_sample *then = hand->track->trajectory.samples; then < now;
	     then++)
		hanging += then->presence > 0 && then->rise < SC_DANGLING_RISE &&
			   then->center.y - now->center.y < parameters.upturn_palms * now->palm_px;
	return now->rise > 0 && hanging >= 2;
}

/* No hold is long enough for what is barely a hand, or for a doubtful pose of a few pixels. */
static bool is_believed(const struct sc_hand *hand, const struct sc_machine_context *context)
{
	float palm_px = native_palm_px(hand, context);

	if (palm_px < parameters.sure_palm_px && context->settings->raised_only &&
	    is_misread_upright(hand))
		return false;
	return hand->track->state == SC_TRACK_CONFIRMED &&
	       hand->presence >= parameters.min_presence && palm_px >= parameters.min_palm_px &&
	       (palm_px >= parameters.clear_palm_px || !sc_gesture_find(hand->pose) ||
		hand->confidence >= parameters.tight_confidence);
}

static bool is_held(const struct sc_state_machine *machine, const struct sc_hand *hand,
		    const struct sc_machine_context *context)
{
	int64_t needed_ns = hold_ns(hand, context), now_ns = context->now_ns;
	int64_t steady_ns = sc_later(hand->posed_ns, machine->moved_ns);

	return is_believed(hand, context) &&
	       (has_lasted(hand, hand->rest_ns, needed_ns, now_ns) ||
		has_lasted(hand, steady_ns, needed_ns + parameters.drift_ns, now_ns));
}

static void note_static(struct sc_state_machine *machine, const struct sc_hand *hand,
			int64_t now_ns)
{
	machine->is_static = true;
	machine->fired = hand->track->reading.skeleton;
	machine->unchanged_ns = now_ns;
}

/* A picture is misread too: for a moment when half covered, or with no pixel of it changed. */
static void watch_for_life(struct sc_state_machine *machine, const struct sc_hand *hand,
			   const struct sc_machine_context *context)
{
	const struct sc_track *track = hand->track;

	if (!machine->is_static) {
		if (!hand->has_moved && track->fresh &&
		    sc_static_hands_has(context->static_hands, &track->reading.skeleton))
			note_static(machine, hand, context->now_ns);
		return;
	}
	if (track->misses ||
	    (track->fresh && sc_skeletons_coincide(&track->reading.skeleton, &machine->fired)))
		machine->unchanged_ns = track->misses ? context->now_ns : track->read_ns;
	if (hand->has_moved || (track->stirred_ns > machine->unchanged_ns &&
				hand->read_ns - machine->unchanged_ns >= parameters.reshaped_ns)) {
		sc_static_hands_remove(context->static_hands, &machine->fired);
		machine->is_static = false;
	}
}

static void watch_pose(struct sc_state_machine *machine, const struct sc_hand *hand,
		       const struct sc_machine_context *context)
{
	watch_for_life(machine, hand, context);
	if (!sc_track_is_visible(hand->track) || !hand->raised || !hand->pose[0] ||
	    !sc_gesture_zone_holds(context->settings, place(hand)))
		return;
	if (is_under_way(machine, hand->pose)) {
		machine->seen_ns = context->now_ns;
	} else if (!machine->moving && shows_pose(hand) && is_held(machine, hand, context) &&
		   !machine->is_static) {
		sc_state_machine_begin(machine, hand, hand->pose, hand->confidence, context);
		if (!hand->has_moved) {
			note_static(machine, hand, context->now_ns);
			sc_static_hands_add(context->static_hands, &machine->fired);
		}
	}
}

void sc_state_machine_step(struct sc_state_machine *machine, const struct sc_hand *hand,
			   enum sc_steering steering, const struct sc_machine_context *context)
{
	int64_t release_ns = context->settings->release_ms * MS;

	machine->moving = false;
	if (hand->touching)
		machine->touched_ns = context->now_ns;
	if (hand->track && steering == SC_STEERING_NONE) {
		watch_movement(machine, hand, context);
		watch_pose(machine, hand, context);
	} else if (hand->track && steering == SC_STEERING_POINTER && !is_pointing(hand)) {
		watch_pose(machine, hand, context);
	} else if (steering == SC_STEERING_DIAL) {
		machine->seen_ns = context->now_ns;
	}
	if (is_under_way(machine, sc_gesture_name(SC_GESTURE_WAVE)) &&
	    release_ns < parameters.wave_pause_ns)
		release_ns = parameters.wave_pause_ns;
	if (context->now_ns - machine->seen_ns > release_ns)
		sc_state_machine_end(machine, hand, context->events);
}

enum sc_hand_state sc_state_machine_explain(const struct sc_state_machine *machine,
					    const struct sc_hand *hand,
					    const struct sc_machine_context *context)
{
	const struct sc_gesture_settings *settings = context->settings;
	bool wakes = sc_wake_gate_awaits(context->gate, settings, hand->pose);

	if (machine->phase != SC_PHASE_IDLE && sc_wake_gate_has(context->gate, machine->gesture.id))
		return SC_HAND_ACTIVE;
	if (!wakes && !sc_wake_gate_is_open(context->gate, settings))
		return SC_HAND_ASLEEP;
	if (!sc_gesture_zone_holds(settings, place(hand)))
		return SC_HAND_OUTSIDE_ZONE;
	if (!hand->raised)
		return SC_HAND_NOT_RAISED;
	if (hand->track &&
	    (machine->moving || context->now_ns - hand->rest_ns < parameters.moving_ns))
		return SC_HAND_MOVING;
	if (!shows_pose(hand))
		return SC_HAND_NO_POSE;
	if (!wakes && !sc_gesture_is_wanted(settings, hand->pose))
		return SC_HAND_IGNORED;
	if (is_under_way(machine, hand->pose))
		return SC_HAND_ACTIVE;
	return machine->is_static ? SC_HAND_PICTURE : SC_HAND_HOLDING;
}

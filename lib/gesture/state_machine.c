#include "gesture/state_machine.h"

#include <string.h>

#include "base/text.h"

#define MS SC_NS_PER_MS

#define RETURN_NS (1600 * MS)	 /* A stroke back that begins this soon is no swipe. */
#define WAVE_PAUSE_NS (800 * MS) /* A wave that falters for less is the same wave. */
#define WIND_DOWN_NS (1200 * MS) /* A hand left open after a movement is not yet a pose. */

void sc_intent_show(struct sc_intent *intent, const char *name, int64_t now_ns)
{
	if (strcmp(intent->gesture, name) != 0) {
		sc_text_copy(intent->gesture, sizeof(intent->gesture), name);
		intent->serial += name[0] != '\0';
	}
	intent->seen_ns = now_ns;
}

bool sc_intent_allows(const struct sc_gesture_settings *settings, struct sc_point at)
{
	struct sc_box zone = sc_gesture_zone(settings);
	int x = (int)sc_clamp_real(at.x, 0, SC_PICTURE_WIDTH - 1);
	int y = (int)sc_clamp_real(at.y, 0, SC_PICTURE_HEIGHT - 1);

	return x >= zone.x0 && x <= zone.x1 && y >= zone.y0 && y <= zone.y1;
}

static void name_pose(struct sc_hand *hand, const struct sc_taught *taught, bool any_way_up,
		      int64_t now_ns)
{
	struct sc_holding *holding = &hand->holding;
	const struct sc_taught_pose *match = sc_taught_match(taught, &hand->posture);
	const char *pose = match ? match->name : sc_pose_name(sc_pose_scores_pose(&hand->posture));
	/* A taught pose matches only the way up that it was taught, so that way is meant. */
	bool raised = any_way_up || match || sc_pose_scores_is_raised(&hand->posture);

	if (raised != holding->raised || strcmp(pose, holding->pose) != 0 || !holding->named) {
		sc_text_copy(holding->pose, sizeof(holding->pose), pose);
		holding->raised = raised;
		holding->named = true;
		holding->since_ns = now_ns;
	}
}

static void take_swipe(struct sc_intent *intent, const struct sc_movement *movement,
		       const struct sc_fitted_frame *fitted)
{
	/* A hand that was lost and found as another tells of the same sweeps again. */
	if (intent->has_swept && movement->swipe_start_ns < intent->swept_ns)
		return;
	intent->has_swept = true;
	intent->swept_ns = (movement->swipe_start_ns + movement->swipe_end_ns) / 2;
	if (movement->swipe == -intent->last_swipe &&
	    movement->swipe_start_ns - intent->swipe_end_ns < RETURN_NS) {
		intent->last_swipe = 0;
		return;
	}
	if (intent->has_waved && movement->swipe_start_ns - intent->waved_ns < WAVE_PAUSE_NS)
		return;
	intent->last_swipe = movement->swipe;
	intent->swipe_end_ns = movement->swipe_end_ns;
	/* The person faces the camera: their left is the right of an unmirrored picture. */
	intent->gesture[0] = '\0';
	sc_intent_show(intent,
		       (movement->swipe > 0) != fitted->mirrored ? "swipe-left" : "swipe-right",
		       fitted->time_ns);
}

/* Returns whether the hand is free of any movement. */
static bool watch_movement(struct sc_intent *intent, struct sc_hand *hand, bool allowed,
			   const struct sc_fitted_frame *fitted)
{
	struct sc_movement movement = sc_trail_read(&hand->trail, fitted->time_ns);

	if (movement.waving || movement.swipe) {
		hand->holding.moved = true;
		hand->holding.moved_ns = fitted->time_ns;
	}
	if (movement.waving && allowed) {
		intent->has_waved = true;
		intent->waved_ns = fitted->time_ns;
		sc_intent_show(intent, "wave", fitted->time_ns);
	} else if (movement.swipe && allowed) {
		take_swipe(intent, &movement, fitted);
	}
	return !movement.busy &&
	       !(hand->holding.moved && fitted->time_ns - hand->holding.moved_ns < WIND_DOWN_NS);
}

static bool has_held(const struct sc_hand *hand, int64_t hold_ns, int64_t now_ns)
{
	int64_t since_ns =
		hand->holding.since_ns > hand->rest_ns ? hand->holding.since_ns : hand->rest_ns;

	/* The models, and not the patch alone, must have seen it again in the meantime. */
	return now_ns - since_ns >= hold_ns && hand->placed_ns - since_ns >= hold_ns / 2 &&
	       (hold_ns == 0 || hand->read_ns - since_ns >= hold_ns / 3);
}

static void watch_pose(struct sc_intent *intent, struct sc_hand *hand, bool allowed, bool calm,
		       const struct sc_gesture_settings *settings, int64_t now_ns)
{
	struct sc_holding *holding = &hand->holding;
	bool shown = allowed && holding->raised && holding->pose[0] && !hand->lost;
	bool waving = intent->has_waved && now_ns - intent->waved_ns < WAVE_PAUSE_NS;

	if (!allowed || (hand->lost && now_ns - hand->placed_ns > settings->release_ms * MS))
		holding->since_ns = now_ns;
	/* Whichever hand shows the present gesture keeps it up, moving or not. */
	if (shown && strcmp(holding->pose, intent->gesture) == 0) {
		intent->seen_ns = now_ns;
		sc_text_copy(holding->fired, sizeof(holding->fired), holding->pose);
	}
	if (shown && strcmp(holding->pose, holding->fired) == 0) {
		holding->fired_seen_ns = now_ns;
	} else if (shown && calm && !waving && has_held(hand, settings->hold_ms * MS, now_ns)) {
		sc_intent_show(intent, holding->pose, now_ns);
		sc_text_copy(holding->fired, sizeof(holding->fired), holding->pose);
		holding->fired_seen_ns = now_ns;
	} else if (now_ns - holding->fired_seen_ns > settings->release_ms * MS) {
		holding->fired[0] = '\0';
	}
}

/* Of the raised hands with a named pose, the highest speaks for the picture. */
static void judge_still(struct sc_intent *intent, const struct sc_hands *hands,
			const struct sc_gesture_settings *settings, int64_t now_ns)
{
	const struct sc_hand *speaker = NULL;

	for (const struct sc_hand *hand = hands->items; hand < hands->items + SC_MAX_HANDS; hand++)
		if (hand->id && hand->holding.raised && hand->holding.pose[0] &&
		    sc_intent_allows(settings, sc_skeleton_center(&hand->skeleton)) &&
		    (!speaker || hand->place.center.y < speaker->place.center.y))
			speaker = hand;
	intent->gesture[0] = '\0';
	sc_intent_show(intent, speaker ? speaker->holding.pose : "", now_ns);
}

void sc_intent_step(struct sc_intent *intent, struct sc_hands *hands,
		    const struct sc_taught *taught, const struct sc_gesture_settings *settings,
		    const struct sc_fitted_frame *fitted)
{
	int64_t now_ns = fitted->time_ns, release_ns = settings->release_ms * MS;

	for (struct sc_hand *hand = hands->items; hand < hands->items + SC_MAX_HANDS; hand++) {
		if (!hand->id)
			continue;
		name_pose(hand, taught, hands->any_way_up, now_ns);
		if (fitted->still)
			continue;

		bool allowed = sc_intent_allows(settings, sc_skeleton_center(&hand->skeleton));
		bool calm = watch_movement(intent, hand, allowed, fitted);

		watch_pose(intent, hand, allowed, calm, settings, now_ns);
	}
	if (strcmp(intent->gesture, "wave") == 0 && release_ns < WAVE_PAUSE_NS)
		release_ns = WAVE_PAUSE_NS;
	if (fitted->still)
		judge_still(intent, hands, settings, now_ns);
	else if (now_ns - intent->seen_ns > release_ns)
		sc_intent_show(intent, "", now_ns);
}

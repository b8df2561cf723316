#include "vision/hand/tracker.h"

#include <string.h>

#include "base/util.h"

#define MS SC_NS_PER_MS

#define REMEMBER_NS (900 * MS)
#define UNREAD_LIMIT_NS (3000 * MS)
#define FLICKER_NS (150 * MS)
#define PURSUE_NS (350 * MS)
#define CHASE_NS (900 * MS) /* So long may a hand be followed as only a blur. */

/* How long a patch alone may stand in for the models. */
#define MOVING_READ_NS (125 * MS)
#define POSING_READ_NS (125 * MS)
#define SETTLED_READ_NS (330 * MS)
#define SETTLE_NS (800 * MS)
#define STILL_NS (150 * MS)
#define CHANGED_MISMATCH 0.42f

#define SMOOTHING_S 0.12f
#define REST_PALMS 0.25f
#define NEARBY_PALMS 7.0f
/* No hand moves faster than this. A longer leap is another hand, or a cut in a film. */
#define MAX_PALMS_PER_S 32.0f
#define MAX_LEAP_NS (450 * MS)

bool sc_hand_is_visible(const struct sc_hand *hand, int64_t now_ns)
{
	return hand->id && (!hand->lost || now_ns - hand->placed_ns <= FLICKER_NS);
}

static float palm_px(const struct sc_hand *hand)
{
	return sc_palm_length(hand->skeleton.image);
}

/* The fingers' middle joints move well whether a wave comes from the wrist or from the elbow. */
static struct sc_point swing_point(const struct sc_skeleton *skeleton)
{
	struct sc_point sum = { 0, 0 };

	for (int base = SC_INDEX; base <= SC_LITTLE; base += 4) {
		sum.x += skeleton->image[base + 1][0] / 4;
		sum.y += skeleton->image[base + 1][1] / 4;
	}
	return sum;
}

static void leave_footstep(struct sc_hand *hand, const struct sc_skeleton *skeleton,
			   int64_t time_ns, bool any_way_up)
{
	/* A waving hand leans far over at each end of its swing. */
	bool raised = any_way_up || sc_skeleton_rise(skeleton) > 0.3f;

	sc_trail_add(&hand->trail,
		     &(struct sc_footstep){ time_ns, swing_point(skeleton),
					    sc_palm_length(skeleton->image),
					    hand->sighting.posture.openness, raised });
}

static void move_to(struct sc_hand *hand, const struct sc_rotated_rect *place, int64_t time_ns)
{
	float elapsed_s = (float)sc_seconds(time_ns - hand->placed_ns);

	if (elapsed_s > 0)
		hand->velocity =
			(struct sc_point){ (place->center.x - hand->place.center.x) / elapsed_s,
					   (place->center.y - hand->place.center.y) / elapsed_s };
	hand->place = *place;
	hand->placed_ns = time_ns;
	hand->skeleton = hand->sighting.reading.skeleton;
	sc_skeleton_move(&hand->skeleton, &hand->sighting.patch.region, place);

	struct sc_point center = sc_skeleton_center(&hand->skeleton);

	if (sc_point_distance(center, hand->rest) > REST_PALMS * palm_px(hand)) {
		hand->rest = center;
		hand->rest_ns = time_ns;
	}
}

/* Fills in the trail from the first count places of the sighting's trace. */
static void retrace(struct sc_hand *hand, int count, int64_t since_ns, bool any_way_up)
{
	const struct sc_trace *trace = &hand->sighting.trace;

	for (int i = 0; i < count && trace->places[i].time_ns > since_ns; i++) {
		struct sc_skeleton skeleton = hand->sighting.reading.skeleton;

		sc_skeleton_move(&skeleton, &hand->sighting.patch.region, &trace->places[i].region);
		leave_footstep(hand, &skeleton, trace->places[i].time_ns, any_way_up);
	}
}

static void update(struct sc_hand *hand, const struct sc_sighting *sighting, int64_t time_ns,
		   bool any_way_up)
{
	float elapsed_s = (float)sc_seconds(time_ns - hand->read_ns);

	hand->sighting = *sighting;
	sc_pose_scores_blend(&hand->posture, &sighting->posture,
			     1 - expf(-elapsed_s / SMOOTHING_S));
	hand->read_ns = time_ns;
	hand->mismatch = 0;
	if (hand->lost)
		retrace(hand, sighting->trace.count, hand->placed_ns, any_way_up);
	/* A patch that has been followed past this frame meanwhile is the better guess. */
	if (hand->lost || time_ns >= hand->placed_ns)
		move_to(hand, &sighting->patch.region, time_ns);
	hand->lost = false;
	leave_footstep(hand, &sighting->reading.skeleton, time_ns, any_way_up);
}

/* How unlike a remembered hand a sighting is, in palms; INFINITY if it cannot be that hand. */
static float unlikeness(const struct sc_hand *hand, const struct sc_sighting *sighting,
			int64_t time_ns)
{
	const struct sc_reading *reading = &sighting->reading;
	int64_t gap_ns =
		time_ns > hand->placed_ns ? time_ns - hand->placed_ns : hand->placed_ns - time_ns;
	float ratio = sc_palm_length(reading->skeleton.image) / palm_px(hand);
	float palms = sc_point_distance(sc_skeleton_center(&reading->skeleton),
					sc_skeleton_center(&hand->skeleton)) /
		      palm_px(hand);
	bool other_hand = fabsf(reading->handedness - hand->sighting.reading.handedness) > 0.7f;
	float reach = 1.5f;

	if (gap_ns <= MAX_LEAP_NS && !other_hand)
		reach += MAX_PALMS_PER_S * (float)sc_seconds(gap_ns);
	return palms <= reach && ratio > 0.55f && ratio < 1.8f ? palms : INFINITY;
}

static struct sc_hand *recognize(struct sc_hands *hands, const struct sc_sighting *sighting,
				 int64_t time_ns)
{
	struct sc_hand *best = NULL;
	float least = INFINITY;

	for (struct sc_hand *hand = hands->items; hand < hands->items + SC_MAX_HANDS; hand++) {
		if (!hand->id || hand->read_ns == time_ns)
			continue;
		if (hand->id == sighting->id)
			return hand;

		float cost = unlikeness(hand, sighting, time_ns);

		if (cost < least && (hand->lost || cost < 1)) {
			least = cost;
			best = hand;
		}
	}
	return best;
}

static int worth(const struct sc_hand *hand)
{
	return !hand->id ? 0 : hand->lost ? 1 : !sc_pose_scores_is_raised(&hand->posture) ? 2 : 3;
}

static void admit(struct sc_hands *hands, const struct sc_sighting *sighting, int64_t time_ns)
{
	struct sc_hand *hand = hands->items;

	for (int i = 1; i < SC_MAX_HANDS; i++)
		if (worth(&hands->items[i]) < worth(hand))
			hand = &hands->items[i];
	if (worth(hand) >= (sc_pose_scores_is_raised(&sighting->posture) ? 3 : 2))
		return;
	memset(hand, 0, sizeof(*hand));
	hand->id = hands->last_id = hands->last_id % INT32_MAX + 1;
	hand->posture = sighting->posture;
	hand->placed_ns = hand->read_ns = hand->rest_ns = time_ns;
	update(hand, sighting, time_ns, hands->any_way_up);
	/* Coming into view is no movement. */
	retrace(hand, sighting->trace.rested, INT64_MIN, hands->any_way_up);
}

/* Two hands that have met may both be following one of them. The one read last is right. */
static void drop_doubles(struct sc_hands *hands)
{
	for (struct sc_hand *a = hands->items; a < hands->items + SC_MAX_HANDS; a++)
		for (struct sc_hand *b = hands->items; b < hands->items + SC_MAX_HANDS; b++)
			if (a->id && b->id && !b->lost && a->read_ns < b->read_ns &&
			    sc_skeleton_overlaps(&a->skeleton, &b->skeleton))
				a->lost = true;
}

static void miss(struct sc_hand *hand, const struct sc_waypoint *chased, int64_t time_ns,
		 bool any_way_up)
{
	hand->lost = true;
	hand->missed_ns = time_ns;
	if (chased->region.size > 0 && chased->time_ns > hand->placed_ns) {
		move_to(hand, &chased->region, chased->time_ns);
		leave_footstep(hand, &hand->skeleton, chased->time_ns, any_way_up);
	}
}

void sc_hands_absorb(struct sc_hands *hands, const struct sc_look *look,
		     const struct sc_sight *sight)
{
	for (int i = 0; i < look->revisit_count; i++) {
		bool found = false;

		for (int k = 0; k < sight->hand_count; k++)
			found |= sight->hands[k].id == look->revisits[i].id;
		for (int k = 0; k < SC_MAX_HANDS && !found; k++)
			if (hands->items[k].id == look->revisits[i].id)
				miss(&hands->items[k], &sight->chased[i], sight->time_ns,
				     hands->any_way_up);
	}
	for (int i = 0; i < sight->hand_count; i++) {
		struct sc_hand *hand = recognize(hands, &sight->hands[i], sight->time_ns);

		if (hand)
			update(hand, &sight->hands[i], sight->time_ns, hands->any_way_up);
		else
			admit(hands, &sight->hands[i], sight->time_ns);
	}
	drop_doubles(hands);
}

/* Half the way that its speed would take it: a hand that swings is as likely to have turned. */
static struct sc_rotated_rect predict(const struct sc_hand *hand, int64_t now_ns)
{
	float ahead_s = fminf((float)sc_seconds(now_ns - hand->placed_ns), 0.1f) / 2;
	struct sc_rotated_rect place = hand->place;

	place.center.x += hand->velocity.x * ahead_s;
	place.center.y += hand->velocity.y * ahead_s;
	return place;
}

void sc_hands_follow(struct sc_hands *hands, struct sc_warp *warp,
		     const struct sc_fitted_frame *fitted)
{
	int64_t now_ns = fitted->time_ns;

	for (struct sc_hand *hand = hands->items; hand < hands->items + SC_MAX_HANDS; hand++) {
		if ((hand->lost && now_ns - hand->placed_ns > REMEMBER_NS) ||
		    now_ns - hand->read_ns > UNREAD_LIMIT_NS)
			hand->id = 0;
		if (!hand->id || hand->lost)
			continue;

		struct sc_rotated_rect place = predict(hand, now_ns);

		hand->mismatch = sc_patch_find(&hand->sighting.patch, warp, fitted, &place);
		if (hand->mismatch > SC_PATCH_MAX_MISMATCH)
			continue;
		move_to(hand, &place, now_ns);
		leave_footstep(hand, &hand->skeleton, now_ns, hands->any_way_up);
	}
}

/* Ever less often, and only for a moment beside another hand, which has likely hidden it. */
static bool is_pursued(const struct sc_hands *hands, const struct sc_hand *hand, int64_t now_ns)
{
	int64_t gone_ns = now_ns - hand->placed_ns, waited_ns = now_ns - hand->missed_ns;
	int64_t limit_ns = PURSUE_NS;

	for (const struct sc_hand *other = hands->items; other < hands->items + SC_MAX_HANDS;
	     other++)
		if (other->id && !other->lost &&
		    sc_point_distance(other->place.center, hand->place.center) < hand->place.size)
			limit_ns = FLICKER_NS;
	return gone_ns <= limit_ns && waited_ns >= SC_PAST_SPACING_NS &&
	       waited_ns >= gone_ns * 3 / 10;
}

static bool is_due(const struct sc_hand *hand, int64_t now_ns)
{
	int64_t unread_ns = now_ns - hand->read_ns;
	bool still = now_ns - hand->rest_ns >= STILL_NS;
	bool settled =
		now_ns - hand->rest_ns >= SETTLE_NS && now_ns - hand->holding.since_ns >= SETTLE_NS;

	if (hand->mismatch > SC_PATCH_MAX_MISMATCH)
		return true;
	if (!still)
		return unread_ns >= MOVING_READ_NS;
	if (hand->mismatch > CHANGED_MISMATCH || (!settled && hand->holding.raised))
		return unread_ns >= POSING_READ_NS;
	return unread_ns >= SETTLED_READ_NS;
}

void sc_hands_plan(const struct sc_hands *hands, const struct sc_fitted_frame *fitted, bool eager,
		   struct sc_look *look)
{
	for (const struct sc_hand *hand = hands->items; hand < hands->items + SC_MAX_HANDS;
	     hand++) {
		if (!hand->id || (hand->lost && !is_pursued(hands, hand, fitted->time_ns)))
			continue;
		if (!hand->lost && !eager && !is_due(hand, fitted->time_ns)) {
			look->known[look->known_count++] =
				(struct sc_rotated_rect){ sc_skeleton_center(&hand->skeleton),
							  1.2f * palm_px(hand) };
			continue;
		}

		struct sc_revisit *revisit = &look->revisits[look->revisit_count++];
		struct sc_rotated_rect place = predict(hand, fitted->time_ns);
		struct sc_skeleton expected = hand->skeleton;

		sc_skeleton_move(&expected, &hand->place, &place);
		*revisit = (struct sc_revisit){
			.id = hand->id,
			.last = { hand->placed_ns, hand->place },
			.lost = hand->lost,
			.crop = sc_skeleton_crop(&expected),
			.careful = eager || (hand->holding.raised && !hand->lost &&
					     hand->mismatch <= SC_PATCH_MAX_MISMATCH &&
					     fitted->time_ns - hand->rest_ns >= STILL_NS),
		};
		if (hand->holding.raised && fitted->time_ns - hand->read_ns <= CHASE_NS)
			revisit->patch = hand->sighting.patch;
		if (!hand->lost || hand->holding.raised)
			revisit->nearby = sc_rotated_rect_within(fitted->content, place.center,
								 NEARBY_PALMS * palm_px(hand));
	}
}

#include "vision/hand/tracker.h"

#include "base/util.h"

static const struct {
	/* A palm that cannot be read is followed if it is this likely, and moves. */
	float blurred_palm_score, blurred_share;
	/* How far from a lost hand a new one may be, and still be it. */
	float reach_palms, reach_palms_per_s;
	float stale_s; /* Unseen for so long, a track is the last to claim a hand. */
	/* Closer tracks are on one hand: any two, and a lost one beside one that is read. */
	float double_palms, shadow_palms;
	/* A blur that may be a hand. A person who passes is taller, slower and mostly clothes. */
	int blur_cells;
	float blur_max_height; /* As a share of the picture's. */
	float blur_px_per_s, blur_skin_share, palm_per_blur, blur_reach_palms, blur_pull;
} parameters = {
	.blurred_palm_score = 0.5f,
	.blurred_share = 0.2f,
	.reach_palms = 2,
	.reach_palms_per_s = 7,
	.stale_s = 0.5f,
	.double_palms = 0.6f,
	.shadow_palms = 1.2f,
	.blur_cells = 30,
	.blur_max_height = 0.85f,
	.blur_px_per_s = 330,
	.blur_skin_share = 0.45f,
	.palm_per_blur = 0.7f,
	.blur_reach_palms = 2.2f,
	.blur_pull = 0.4f,
};

void sc_hand_tracker_clear(struct sc_hand_tracker *tracker)
{
	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++)
		track->state = SC_TRACK_FREE;
}

static bool is_plausible(const struct sc_observation *observation, int64_t time_ns,
			 const struct sc_flow_history *flow)
{
	const struct sc_flow_field *field;

	if (sc_observation_is_readable(observation))
		return true;
	for (int age = 0; (field = sc_flow_history_at(flow, age)); age++)
		if (field->time_ns == time_ns)
			return observation->palm_score >= parameters.blurred_palm_score &&
			       sc_flow_field_sample(field, observation->palm.center,
						    observation->palm.size / 2)
					       .changed >= parameters.blurred_share;
	return false;
}

/* How far an observation is from a track, as a share of how far it could be. */
static float distance(const struct sc_track *track, const struct sc_trajectory_sample *sample,
		      bool requested)
{
	const struct sc_trajectory_sample *then =
		sc_trajectory_at(&track->trajectory, sample->time_ns);
	float ratio = sample->palm_px / then->palm_px, reach = 1;

	if (requested || track->state != SC_TRACK_CONFIRMED)
		reach = parameters.reach_palms +
			parameters.reach_palms_per_s *
				(float)sc_seconds(sample->time_ns - track->seen_ns);
	if (track->reading.presence > 0 && (ratio < 0.4f || ratio > 2.5f))
		return INFINITY;
	return sc_point_distance(sample->center, then->center) /
	       (fminf(reach, 5) * fmaxf(sample->palm_px, then->palm_px));
}

static struct sc_track *associate(struct sc_hand_tracker *tracker,
				  const struct sc_observation *observation, int64_t time_ns,
				  const bool taken[SC_MAX_TRACKS])
{
	struct sc_trajectory_sample sample = sc_observation_sample(observation, time_ns);
	struct sc_track *best = NULL;
	float least = INFINITY;

	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++) {
		if (track->state == SC_TRACK_FREE || taken[track - tracker->tracks])
			continue;

		float share = distance(track, &sample, track->id == observation->id);

		/* A track that was lost long ago reaches far, but must not take a hand that is
		 * followed. */
		float cost =
			share +
			fminf((float)sc_seconds(time_ns - track->seen_ns) / parameters.stale_s, 1);

		if (share < 1 && cost < least) {
			least = cost;
			best = track;
		}
	}
	return best;
}

/* A near hand that is up and has just moved is the last to give way. */
static float worth(const struct sc_track *track)
{
	if (track->state == SC_TRACK_FREE)
		return 0;

	const struct sc_trajectory_sample *now = sc_track_now(track);

	return now->palm_px * (2 + now->rise) * (track->misses ? 0.1f : 1) /
	       (1 + (float)sc_seconds(now->time_ns - track->moved_ns));
}

static struct sc_track *start_track(struct sc_hand_tracker *tracker, int64_t time_ns)
{
	struct sc_track *least = tracker->tracks;

	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++)
		if (worth(track) < worth(least))
			least = track;
	tracker->last_id = tracker->last_id % INT32_MAX + 1;
	*least = (struct sc_track){ tracker->last_id, SC_TRACK_TENTATIVE, .read_ns = time_ns,
				    .seen_ns = time_ns, .moved_ns = time_ns };
	return least;
}

/* The track nearest to a blob, if it is near enough to be part of it. */
static struct sc_track *find_blur(struct sc_hand_tracker *tracker,
				  const struct sc_trajectory_sample *blur)
{
	struct sc_track *nearest = NULL;
	float least = parameters.blur_reach_palms;

	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++) {
		if (track->state == SC_TRACK_FREE ||
		    sc_track_now(track)->changed < SC_STIRRING_SHARE ||
		    sc_track_now(track)->palm_px < blur->palm_px / 3)
			continue;

		float palms = sc_point_distance(sc_track_now(track)->center, blur->center) /
			      fmaxf(blur->palm_px, sc_track_now(track)->palm_px);

		if (palms < least) {
			least = palms;
			nearest = track;
		}
	}
	return nearest;
}

/*
 * A near hand in a fast sweep is often nothing but a blur of skin, which neither model sees and
 * which has too little texture for flow to keep up with. Its blob then holds or starts its track.
 */
static void follow_blur(struct sc_hand_tracker *tracker, const struct sc_flow_history *flow)
{
	const struct sc_flow_field *field = sc_flow_history_at(flow, 0);

	if (flow->count < 2 || field->changed_cells < parameters.blur_cells)
		return;

	float elapsed_s = (float)sc_seconds(field->time_ns - sc_flow_history_at(flow, 1)->time_ns);
	struct sc_moving_blob blob =
		sc_flow_field_blob(field, parameters.blur_px_per_s * elapsed_s);
	struct sc_trajectory_sample blur = { field->time_ns, blob.center,
					     sqrtf((float)blob.cells) * SC_FLOW_CELL *
						     parameters.palm_per_blur };

	if (blob.cells < parameters.blur_cells)
		return;

	struct sc_track *track = find_blur(tracker, &blur);

	if (!track && blob.skin_share >= parameters.blur_skin_share &&
	    (float)sc_flow_field_changed_height(field, blob.box) <=
		    parameters.blur_max_height * (float)field->height_px) {
		sc_trajectory_correct(&start_track(tracker, field->time_ns)->trajectory, &blur,
				      flow);
	} else if (track && track->state != SC_TRACK_CONFIRMED) {
		struct sc_point from = sc_track_now(track)->center;

		/* The hand is the fastest part of the arm. */
		struct sc_moving_blob hand = sc_flow_field_blob(field, blob.shift_px);

		sc_trajectory_pull(&track->trajectory, hand.cells ? hand.center : blob.center,
				   parameters.blur_pull);
		sc_track_carry(track, from);
	}
}

void sc_hand_tracker_advance(struct sc_hand_tracker *tracker, const struct sc_flow_history *flow)
{
	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++) {
		if (sc_track_is_gone(track, sc_flow_history_at(flow, 0)->time_ns))
			track->state = SC_TRACK_FREE;
		if (track->state == SC_TRACK_FREE)
			continue;

		struct sc_point from = sc_track_now(track)->center;

		track->fresh = false;
		sc_trajectory_advance(&track->trajectory, flow);
		sc_track_carry(track, from);
	}
	follow_blur(tracker, flow);
}

/* Whether b is a second track on a's hand. The one that was read better, or else earlier, stays. */
static bool is_double(const struct sc_track *a, const struct sc_track *b)
{
	float palms = sc_point_distance(sc_track_now(a)->center, sc_track_now(b)->center) /
		      sc_track_now(a)->palm_px;

	/* Flow carries a lost track along with any hand that passes over it. */
	if (b->state == SC_TRACK_LOST)
		return a->state == SC_TRACK_CONFIRMED && a->fresh && !sc_track_is_visible(b) &&
		       palms < parameters.shadow_palms;
	if (palms >= parameters.double_palms)
		return false;
	if (b->state == SC_TRACK_TENTATIVE)
		return a->state != SC_TRACK_TENTATIVE || a->id < b->id || b->reading.presence == 0;
	return a->state == SC_TRACK_CONFIRMED && b->fresh && a->id < b->id;
}

static void drop_doubles(struct sc_hand_tracker *tracker)
{
	for (struct sc_track *a = tracker->tracks; a < tracker->tracks + SC_MAX_TRACKS; a++)
		for (struct sc_track *b = tracker->tracks; b < tracker->tracks + SC_MAX_TRACKS; b++)
			if (a != b && a->state != SC_TRACK_FREE && b->state != SC_TRACK_FREE &&
			    a->reading.presence > 0 && is_double(a, b))
				b->state = SC_TRACK_FREE;
}

void sc_hand_tracker_update(struct sc_hand_tracker *tracker, const struct sc_hand_request *request,
			    const struct sc_hand_result *result, const struct sc_flow_history *flow)
{
	bool taken[SC_MAX_TRACKS] = { false }, read[SC_MAX_TRACKS] = { false };

	for (int i = 0; i < result->count; i++) {
		const struct sc_observation *observation = &result->observations[i];

		if (!is_plausible(observation, result->time_ns, flow))
			continue;

		struct sc_track *track = associate(tracker, observation, result->time_ns, taken);

		if (!track)
			track = start_track(tracker, result->time_ns);
		else if (!sc_observation_is_readable(observation) &&
			 track->state == SC_TRACK_CONFIRMED && track->id != observation->id)
			continue;
		sc_track_observe(track, observation, result->time_ns, flow);
		taken[track - tracker->tracks] = true;
		read[track - tracker->tracks] = sc_observation_is_readable(observation);
	}
	for (int i = 0; i < request->track_count; i++)
		for (struct sc_track *track = tracker->tracks;
		     track < tracker->tracks + SC_MAX_TRACKS; track++)
			if (track->id == request->tracks[i].id && !read[track - tracker->tracks])
				sc_track_miss(track);
	drop_doubles(tracker);
}

#include "vision/hand/tracker.h"

#include "base/util.h"

#define MS SC_NS_PER_MS

static const struct {
	int64_t visible_ns; /* A lost hand is still shown for so long. */
	int64_t lost_ns;    /* It is kept for so long; twice that if flow still carries it. */
	int64_t unread_ns;  /* A track that nothing has asked about for so long is stale. */
	/* The shares of a hand's pixels that change as it trembles, and as it moves or reshapes. */
	float stirring_share, moving_share;
	float moving_palms; /* It is moving, too, if it goes so far in so long. */
	int64_t moving_ns;
	/* A palm that the landmark model cannot read is followed if it is this likely, and moves.
	 */
	float blurred_palm_score, blurred_share;
	float palm_per_box; /* A palm's length in the sides of the palm model's box. */
	/* How far from a lost hand a new one may be, and still be it. */
	float reach_palms, reach_palms_per_s;
	float double_palms; /* Tracks that are closer are on one hand. */
	/* A blur that may be a hand. A person who passes is taller, slower and mostly clothes. */
	int blur_cells;
	float blur_max_height; /* As a share of the picture's. */
	float blur_px_per_s, blur_skin_share, palm_per_blur, blur_reach_palms, blur_pull;
} parameters = {
	.visible_ns = 200 * MS,
	.lost_ns = 900 * MS,
	.unread_ns = 4000 * MS,
	.stirring_share = 0.03f,
	.moving_share = 0.35f,
	.moving_palms = 0.1f,
	.moving_ns = 200 * MS,
	.blurred_palm_score = 0.5f,
	.blurred_share = 0.2f,
	.palm_per_box = 0.8f,
	.reach_palms = 2,
	.reach_palms_per_s = 7,
	.double_palms = 0.6f,
	.blur_cells = 30,
	.blur_max_height = 0.85f,
	.blur_px_per_s = 330,
	.blur_skin_share = 0.45f,
	.palm_per_blur = 0.7f,
	.blur_reach_palms = 2.2f,
	.blur_pull = 0.4f,
};

bool sc_track_is_visible(const struct sc_track *track)
{
	return track->state == SC_TRACK_CONFIRMED ||
	       (track->state == SC_TRACK_LOST &&
		sc_track_now(track)->time_ns - track->read_ns <= parameters.visible_ns);
}

void sc_hand_tracker_clear(struct sc_hand_tracker *tracker)
{
	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++)
		track->state = SC_TRACK_FREE;
}

/* Brings the crop and the skeleton from a place in the trajectory to its newest. */
static void carry(struct sc_track *track, struct sc_point from)
{
	const struct sc_trajectory_sample *now = sc_track_now(track);
	struct sc_point shift = { now->center.x - from.x, now->center.y - from.y };

	track->crop.center.x += shift.x;
	track->crop.center.y += shift.y;
	sc_skeleton_translate(&track->skeleton, shift);
	if (now->changed < parameters.stirring_share)
		return;
	track->stirred_ns = now->time_ns;
	if (now->changed >= parameters.moving_share ||
	    sc_point_distance(now->center, sc_trajectory_at(&track->trajectory,
							    now->time_ns - parameters.moving_ns)
						   ->center) >=
		    parameters.moving_palms * now->palm_px)
		track->moved_ns = now->time_ns;
}

static bool is_readable(const struct sc_observation *observation)
{
	return observation->reading.presence >= SC_MIN_PRESENCE;
}

static struct sc_trajectory_sample measure(const struct sc_observation *observation,
					   int64_t time_ns)
{
	const struct sc_skeleton *skeleton = &observation->reading.skeleton;
	struct sc_trajectory_sample sample = { time_ns, .palm_score = observation->palm_score };

	if (is_readable(observation)) {
		sample.center = sc_skeleton_center(skeleton);
		sample.palm_px = sc_palm_length(skeleton->image);
		sample.reach = sc_skeleton_reach(skeleton);
		sample.openness = sc_skeleton_openness(skeleton);
		sample.rise = sc_skeleton_rise(skeleton);
		sample.breadth = sc_skeleton_breadth(skeleton);
		sample.presence = observation->reading.presence;
	} else {
		sample.center = observation->palm.center;
		sample.palm_px = parameters.palm_per_box * observation->palm.size;
		sample.rise = cosf(observation->palm.angle);
	}
	return sample;
}

static void take_reading(struct sc_track *track, const struct sc_reading *reading)
{
	bool confirms = track->state != SC_TRACK_TENTATIVE ||
			sc_readings_confirm(&track->reading, reading, SC_CONFIRMING_PRESENCE);

	if (confirms)
		track->state = SC_TRACK_CONFIRMED;
	track->misses = confirms ? 0 : track->misses + 1;
	track->handedness += (reading->handedness - track->handedness) *
			     (track->reading.presence > 0 ? 0.2f : 1);
	track->reading = *reading;
	track->skeleton = reading->skeleton;
	track->crop = sc_skeleton_crop(&reading->skeleton);
	track->fresh = true;
}

static void observe(struct sc_track *track, const struct sc_observation *observation,
		    int64_t time_ns, const struct sc_flow_history *flow)
{
	struct sc_trajectory_sample sample = measure(observation, time_ns);

	if (is_readable(observation)) {
		take_reading(track, &observation->reading);
		track->read_ns = time_ns;
		track->gray = observation->gray;
		if (observation->checked_face)
			track->face = observation->face;
	} else {
		/* A blur says where the hand is, and nothing of its shape. */
		if (track->reading.presence > 0) {
			struct sc_trajectory_sample known = *sc_track_now(track);

			known.time_ns = time_ns;
			known.center = sample.center;
			known.presence = 0;
			known.palm_score = sample.palm_score;
			sample = known;
			sc_skeleton_translate(
				&track->skeleton,
				(struct sc_point){ known.center.x - sc_track_now(track)->center.x,
						   known.center.y -
							   sc_track_now(track)->center.y });
		}
		track->crop = sc_palm_crop(&observation->palm);
	}
	track->seen_ns = time_ns;
	sc_trajectory_correct(&track->trajectory, &sample, flow);
	carry(track, sample.center);
}

static bool is_plausible(const struct sc_observation *observation, int64_t time_ns,
			 const struct sc_flow_history *flow)
{
	const struct sc_flow_field *field;

	if (is_readable(observation))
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
	struct sc_trajectory_sample sample = measure(observation, time_ns);
	struct sc_track *best = NULL;
	float least = 1;

	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++) {
		if (track->state == SC_TRACK_FREE || taken[track - tracker->tracks])
			continue;

		float share = distance(track, &sample, track->id == observation->id);

		if (share < least) {
			least = share;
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
		    sc_track_now(track)->changed < parameters.stirring_share ||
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
		carry(track, from);
	}
}

static bool is_gone(const struct sc_track *track, int64_t now_ns)
{
	int64_t unseen_ns = now_ns - track->seen_ns;

	if (track->state == SC_TRACK_CONFIRMED || track->misses < 2)
		return unseen_ns > parameters.unread_ns;
	return now_ns - track->moved_ns > parameters.lost_ns ? unseen_ns > parameters.lost_ns
							     : unseen_ns > 2 * parameters.lost_ns;
}

void sc_hand_tracker_advance(struct sc_hand_tracker *tracker, const struct sc_flow_history *flow)
{
	for (struct sc_track *track = tracker->tracks; track < tracker->tracks + SC_MAX_TRACKS;
	     track++) {
		if (is_gone(track, sc_flow_history_at(flow, 0)->time_ns))
			track->state = SC_TRACK_FREE;
		if (track->state == SC_TRACK_FREE)
			continue;

		struct sc_point from = sc_track_now(track)->center;

		track->fresh = false;
		sc_trajectory_advance(&track->trajectory, flow);
		carry(track, from);
	}
	follow_blur(tracker, flow);
}

static void miss(struct sc_track *track)
{
	track->misses++;
	if (track->state == SC_TRACK_CONFIRMED)
		track->state = SC_TRACK_LOST;
}

/* Two tracks that have met are on one hand. The one that was read better, or else earlier, stays.
 */
static void drop_doubles(struct sc_hand_tracker *tracker)
{
	for (struct sc_track *a = tracker->tracks; a < tracker->tracks + SC_MAX_TRACKS; a++) {
		for (struct sc_track *b = tracker->tracks; b < tracker->tracks + SC_MAX_TRACKS;
		     b++) {
			if (a == b || a->state == SC_TRACK_FREE || b->state == SC_TRACK_FREE ||
			    a->reading.presence == 0)
				continue;

			bool weaker = b->state == SC_TRACK_TENTATIVE
					      ? a->state != SC_TRACK_TENTATIVE || a->id < b->id ||
							b->reading.presence == 0
					      : a->state == SC_TRACK_CONFIRMED && b->fresh &&
							a->id < b->id;

			if (weaker &&
			    sc_point_distance(sc_track_now(a)->center, sc_track_now(b)->center) <
				    parameters.double_palms * sc_track_now(a)->palm_px)
				b->state = SC_TRACK_FREE;
		}
	}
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
		else if (!is_readable(observation) && track->state == SC_TRACK_CONFIRMED &&
			 track->id != observation->id)
			continue;
		observe(track, observation, result->time_ns, flow);
		taken[track - tracker->tracks] = true;
		read[track - tracker->tracks] = is_readable(observation);
	}
	for (int i = 0; i < request->track_count; i++)
		for (struct sc_track *track = tracker->tracks;
		     track < tracker->tracks + SC_MAX_TRACKS; track++)
			if (track->id == request->tracks[i].id && !read[track - tracker->tracks])
				miss(track);
	drop_doubles(tracker);
}

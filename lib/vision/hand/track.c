#include "vision/hand/track.h"

#include "base/util.h"

#define MS SC_NS_PER_MS

static const struct {
	int64_t visible_ns; /* A lost hand is still shown for so long. */
	int64_t lost_ns;    /* It is kept for so long; twice that if flow still carries it. */
	int64_t unread_ns;  /* A track that nothing has asked about for so long is stale. */
	float moving_share; /* Of a hand's pixels, that change as it moves or reshapes. */
	float moving_palms; /* It is moving, too, if it goes so far in so long. */
	int64_t moving_ns;
	float palm_per_box; /* A palm's length in the sides of the palm model's box. */
} parameters = {
	.visible_ns = 200 * MS,
	.lost_ns = 900 * MS,
	.unread_ns = 4000 * MS,
	.moving_share = 0.35f,
	.moving_palms = 0.1f,
	.moving_ns = 200 * MS,
	.palm_per_box = 0.8f,
};

bool sc_track_is_visible(const struct sc_track *track)
{
	return track->state == SC_TRACK_CONFIRMED ||
	       (track->state == SC_TRACK_LOST &&
		sc_track_now(track)->time_ns - track->read_ns <= parameters.visible_ns);
}

void sc_track_carry(struct sc_track *track, struct sc_point from)
{
	const struct sc_trajectory_sample *now = sc_track_now(track);
	struct sc_point shift = { now->center.x - from.x, now->center.y - from.y };

	track->crop.center.x += shift.x;
	track->crop.center.y += shift.y;
	sc_skeleton_translate(&track->skeleton, shift);
	if (now->changed < SC_STIRRING_SHARE)
		return;
	track->stirred_ns = now->time_ns;
	if (now->changed >= parameters.moving_share ||
	    sc_point_distance(now->center, sc_trajectory_at(&track->trajectory,
							    now->time_ns - parameters.moving_ns)
						   ->center) >=
		    parameters.moving_palms * now->palm_px)
		track->moved_ns = now->time_ns;
}

bool sc_observation_is_readable(const struct sc_observation *observation)
{
	return observation->reading.presence >= SC_MIN_PRESENCE;
}

struct sc_trajectory_sample sc_observation_sample(const struct sc_observation *observation,
						  int64_t time_ns)
{
	const struct sc_skeleton *skeleton = &observation->reading.skeleton;
	struct sc_trajectory_sample sample = { time_ns, .palm_score = observation->palm_score };

	if (sc_observation_is_readable(observation)) {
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

void sc_track_observe(struct sc_track *track, const struct sc_observation *observation,
		      int64_t time_ns, const struct sc_flow_history *flow)
{
	struct sc_trajectory_sample sample = sc_observation_sample(observation, time_ns);

	if (sc_observation_is_readable(observation)) {
		/* A search has found it afresh, whatever became of earlier tries to confirm it. */
		if (!observation->id)
			track->misses = 0;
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
	sc_track_carry(track, sample.center);
}

bool sc_track_is_gone(const struct sc_track *track, int64_t now_ns)
{
	int64_t unseen_ns = now_ns - track->seen_ns;

	if (track->state == SC_TRACK_CONFIRMED || track->misses < 2)
		return unseen_ns > parameters.unread_ns;
	return now_ns - track->moved_ns > parameters.lost_ns ? unseen_ns > parameters.lost_ns
							     : unseen_ns > 2 * parameters.lost_ns;
}

void sc_track_miss(struct sc_track *track)
{
	track->misses++;
	if (track->state == SC_TRACK_CONFIRMED)
		track->state = SC_TRACK_LOST;
}

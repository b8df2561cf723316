/* One hand through time: what the models last made of it, and where flow has taken it since. */
#pragma once

#include "vision/hand/observation.h"
#include "vision/hand/trajectory.h"

#define SC_STIRRING_SHARE 0.03f /* Of a hand's pixels, that change as it trembles. */

enum sc_track_state {
	SC_TRACK_FREE,
	SC_TRACK_TENTATIVE, /* A blur, or read but not yet twice alike. */
	SC_TRACK_CONFIRMED,
	SC_TRACK_LOST, /* Confirmed once, and since looked for in vain. */
};

struct sc_track {
	int id;
	enum sc_track_state state;
	int misses; /* Requests in a row that found no hand. */
	bool gray;  /* It was found with the colours dropped. */

	struct sc_reading reading; /* The last that held a hand. */
	int64_t read_ns;	   /* Its frame. */
	int64_t seen_ns;	   /* When either model last saw it. */
	bool fresh;		   /* It arrived since the last advance. */
	float handedness;	   /* Averaged over readings. */

	struct sc_rotated_rect crop; /* For the landmark model, in the newest frame. */
	struct sc_skeleton skeleton; /* The reading's, carried to the newest frame. */
	int64_t moved_ns;	     /* When it last moved, or changed shape. */
	int64_t stirred_ns;	     /* When its pixels last changed at all. */
	struct sc_rotated_rect face; /* Beside it, when last asked; of size 0 for none. */
	struct sc_trajectory trajectory;
};

/* Whether the landmark model saw a hand, and not the palm model alone. */
bool sc_observation_is_readable(const struct sc_observation *observation);

struct sc_trajectory_sample sc_observation_sample(const struct sc_observation *observation,
						  int64_t time_ns);

/* Takes in what the models saw of it in the frame of that time. */
void sc_track_observe(struct sc_track *track, const struct sc_observation *observation,
		      int64_t time_ns, const struct sc_flow_history *flow);

/* It was asked about, and not read. */
void sc_track_miss(struct sc_track *track);

/* Brings the crop and the skeleton from a place in the trajectory to its newest. */
void sc_track_carry(struct sc_track *track, struct sc_point from);

bool sc_track_is_gone(const struct sc_track *track, int64_t now_ns);

/* Whether it is sure enough to show. One missed reading does not hide a hand. */
bool sc_track_is_visible(const struct sc_track *track);

static inline const struct sc_trajectory_sample *sc_track_now(const struct sc_track *track)
{
	return sc_trajectory_newest(&track->trajectory);
}

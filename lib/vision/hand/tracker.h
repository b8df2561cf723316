/* The hands in view under stable ids: placed by the models, and carried by flow in between. */
#pragma once

#include "vision/hand/observation.h"
#include "vision/hand/trajectory.h"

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

/* Zeroed, it follows none. */
struct sc_hand_tracker {
	struct sc_track tracks[SC_MAX_TRACKS];
	int last_id;
};

/* Carries every track into the newest field's frame, and drops those that are long gone. */
void sc_hand_tracker_advance(struct sc_hand_tracker *tracker, const struct sc_flow_history *flow);

/* Takes in the answer to a request, which may be some frames old. */
void sc_hand_tracker_update(struct sc_hand_tracker *tracker, const struct sc_hand_request *request,
			    const struct sc_hand_result *result,
			    const struct sc_flow_history *flow);

/* Drops every track. Ids carry on. */
void sc_hand_tracker_clear(struct sc_hand_tracker *tracker);

/* Whether it is sure enough to show. One missed reading does not hide a hand. */
bool sc_track_is_visible(const struct sc_track *track);

static inline const struct sc_trajectory_sample *sc_track_now(const struct sc_track *track)
{
	return sc_trajectory_newest(&track->trajectory);
}

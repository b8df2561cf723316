/* The hands in view under stable ids: placed by the models, and carried by flow in between. */
#pragma once

#include "vision/hand/track.h"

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

/*
 * Thumbnails of the last second, too small to show blur. The models seldom find a hand in
 * mid-sweep, so its patch is followed through these: back to learn how it came, and on as it goes.
 */
#pragma once

#include "vision/hand/template.h"
#include "vision/vision.h"

#define SC_PAST_FRAMES 18
#define SC_PAST_SPACING_NS (60 * SC_NS_PER_MS)

/* Zeroed, it is empty. */
struct sc_past {
	int count, newest;
	uint64_t serial;
	struct sc_glimpse {
		uint64_t serial;
		int64_t time_ns;
		struct sc_buffer picture;
	} frames[SC_PAST_FRAMES];
};

struct sc_waypoint {
	int64_t time_ns;
	struct sc_rotated_rect region;
};

/* Where a patch has been, newest first. */
struct sc_trace {
	int count;
	int rested; /* So many lead back to where it last stood still. */
	struct sc_waypoint places[SC_PAST_FRAMES];
};

/* Keeps about 15 frames a second. */
void sc_past_add(struct sc_past *past, const struct sc_vision *vision,
		 const struct sc_fitted_frame *fitted);

/* Copies only the frames that dst lacks. */
void sc_past_copy(struct sc_past *dst, const struct sc_past *src);

/* Follows a patch that was cut at cut_ns back to since_ns, or as far as it can. */
void sc_past_trace(const struct sc_past *past, struct sc_warp *warp, const struct sc_patch *patch,
		   int64_t cut_ns, int64_t since_ns, struct sc_trace *trace);

/* Follows a patch that has moved on from *place into the newest thumbnail, if it can. */
bool sc_past_chase(const struct sc_past *past, struct sc_warp *warp, const struct sc_patch *patch,
		   struct sc_waypoint *place);

void sc_past_finish(struct sc_past *past);

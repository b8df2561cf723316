/*
 * Thumbnails of the last second. The models seldom find a hand in mid-sweep, so once one is found,
 * its patch is followed back through these to learn how it got there.
 */
#pragma once

#include "vision/hands/patch.h"
#include "vision/vision.h"

#define SC_PAST_FRAMES 18

/* Zeroed, it is empty. */
struct sc_past {
	int count, newest;
	struct sc_glimpse {
		int64_t time_ns;
		struct sc_buffer picture;
	} frames[SC_PAST_FRAMES];
};

struct sc_past_place {
	int64_t time_ns;
	struct sc_region region;
};

/* Keeps about 15 frames a second. */
void sc_past_add(struct sc_past *past, const struct sc_vision *vision, const struct sc_shot *shot);

/*
 * Finds where a patch that was cut at cut_ns had been since since_ns, newest first, and returns how
 * many places. They go back only to where it last stood still: coming into view is no movement.
 */
int sc_past_trace(const struct sc_past *past, struct sc_sampler *sampler,
		  const struct sc_patch *patch, int64_t cut_ns, int64_t since_ns,
		  struct sc_past_place places[SC_PAST_FRAMES]);

void sc_past_finish(struct sc_past *past);

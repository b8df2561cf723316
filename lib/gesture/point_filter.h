/* A One Euro filter for a hand's points: steady when they are still, and prompt when they move. */
#pragma once

#include <stdint.h>

#include "vision/hand/skeleton.h"

/* Zeroed, it takes its first skeleton as it is. */
struct sc_point_filter {
	bool started;
	int64_t time_ns;
	struct sc_skeleton skeleton;
	struct sc_point velocity[SC_HAND_POINTS]; /* Palms a second. */
};

void sc_point_filter_step(struct sc_point_filter *filter, const struct sc_skeleton *skeleton,
			  int64_t time_ns);

/* What analysis finds, in pixels of the picture. */
#pragma once

#include <stdbool.h>

#include "base/geometry.h"

#define SC_MAX_TARGETS 2
#define SC_HAND_POINTS 21
#define SC_NAME_SIZE 64

struct sc_target {
	int id; /* Kept while it is followed. */
	struct sc_point center;
	int area;
	struct sc_box box;

	bool is_hand;
	bool raised;		 /* Held up on purpose, rather than resting. */
	char pose[SC_NAME_SIZE]; /* Empty for a pose with no name. */
	bool has_points;
	struct sc_point points[SC_HAND_POINTS]; /* In MediaPipe's order, wrist first. */
};

/* Largest first. */
struct sc_targets {
	int count;
	struct sc_target items[SC_MAX_TARGETS];
};

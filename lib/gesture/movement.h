/* Waves and swipes, from where a hand has been. Only real times and hand sizes count. */
#pragma once

#include <stdint.h>

#include "base/geometry.h"

#define SC_TRAIL_SIZE 128

struct sc_footstep {
	int64_t time_ns;
	struct sc_point at;
	float palm_px;
	float openness; /* As in skeleton.h. */
	bool raised;
};

/* Zeroed, it is empty. */
struct sc_trail {
	int count;
	struct sc_footstep steps[SC_TRAIL_SIZE]; /* Oldest first. */
	bool has_spent;
	int64_t spent_ns; /* No stroke that began before this can be a swipe. */
};

struct sc_movement {
	bool busy; /* A stroke has only just been made: the hand is not at rest. */
	bool waving;
	int swipe; /* Given once: 1 toward the picture's right, -1 toward its left. */
	int64_t swipe_start_ns, swipe_end_ns;
};

/* Steps may come out of order. One replaces another of nearly the same time. */
void sc_trail_add(struct sc_trail *trail, const struct sc_footstep *step);

struct sc_movement sc_trail_read(struct sc_trail *trail, int64_t now_ns);

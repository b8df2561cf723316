/* Waves and swipes, from a trajectory alone. Only real times and hand sizes count. */
#pragma once

#include "vision/hand/trajectory.h"

struct sc_movement {
	enum sc_movement_kind {
		SC_MOVEMENT_NONE,
		SC_MOVEMENT_UNDECIDED, /* A stroke has only just been made. */
		SC_MOVEMENT_WAVE,
		SC_MOVEMENT_SWIPE,
	} kind;
	int direction; /* Of a swipe: 1 toward the picture's right, -1 toward its left. */
	int64_t start_ns, end_ns;
	struct sc_point at; /* Its middle. */
	float confidence;   /* 0..1 */
	bool from_shoulder;
};

/* What the hand is doing at the trajectory's end. No swipe that began before since_ns counts. */
struct sc_movement sc_movement_classify(const struct sc_trajectory *trajectory, int64_t since_ns);

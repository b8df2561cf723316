/*
 * Chooses the part of the camera's frame to show around faces, as a camera operator would: still
 * while they fidget, smooth when they move. Pure state. Lengths are pixels of the upright frame.
 */
#pragma once

#include <stdint.h>

#include "base/geometry.h"

#define SC_FRAMING_MAX_ZOOM 3

/* A window of the output's shape. */
struct sc_framing_pose {
	double x, y; /* Its centre. */
	double height;
};

struct sc_framing_input {
	int64_t time_ns;
	bool still; /* Unrelated to earlier frames: give the settled answer at once. */
	struct sc_size frame, output;
	const struct sc_window *faces;
	int face_count;
};

/* Zeroed, it starts from the whole view. */
struct sc_framing {
	struct sc_size frame, output;
	int64_t time_ns;
	struct sc_framing_pose wanted;	 /* What the faces ask for. */
	struct sc_framing_pose smoothed; /* The same, without the detector's jitter. */
	struct sc_framing_pose goal, pose, speed;
	double stiffening; /* 0..1 */
	int face_count;	   /* In wanted. */
	int change;	   /* The sign of a change in that count which is not yet believed. */
	int64_t changed_ns;
	int64_t composed_ns; /* When goal last suited them. */
	bool following;
};

/* The window of the output's shape that just holds the whole frame. */
struct sc_window sc_framing_whole(struct sc_size frame, struct sc_size output);

/* Once for each frame. The window passes the frame's edges only where it is the larger. */
struct sc_window sc_framing_step(struct sc_framing *framing, const struct sc_framing_input *input);

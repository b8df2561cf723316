/* Splits a trajectory into strokes: runs to one side, between turns. */
#pragma once

#include "vision/hand/trajectory.h"

#define SC_MAX_STROKES 12

/* Times are seconds from the trajectory's end, so at most 0. A stroke's slow ends are left out. */
struct sc_stroke {
	float start_s, end_s;
	struct sc_point from, to; /* Of a point halfway along the fingers. */
	float dx, dy;		  /* dx is its whole length, ends included. */
	float top, height;	  /* Its highest point, and how far its lowest is below that. */
	float speed;		  /* Sideways, over its fastest stretch, in pixels a second. */
	float palm_px;
	float leap;    /* The furthest that it went sideways from one frame to the next. */
	float changed; /* The mean share of the pixels about the hand that changed in a frame. */
	float turn;    /* How far the fingers leaned over on the way, in radians. */

	/* What the models saw in it and just beside it; the means are over those readings. */
	int readings;
	int sightings; /* Those, and the frames in which only the palm model saw it. */
	float openness, rise, breadth, presence;
};

/* Returns how many, oldest first. The last may be unfinished. */
int sc_strokes_find(const struct sc_trajectory *trajectory,
		    struct sc_stroke strokes[SC_MAX_STROKES]);

static inline float sc_stroke_duration_s(const struct sc_stroke *stroke)
{
	return stroke->end_s - stroke->start_s;
}

/* Where a hand has been: one sample a frame, from the models where they read it, else from flow. */
#pragma once

#include "vision/hand/flow_field.h"
#include "vision/hand/skeleton.h"

#define SC_TRAJECTORY_SIZE 144

struct sc_trajectory_sample {
	int64_t time_ns;
	struct sc_point center; /* Of the palm. */
	float palm_px;
	float changed; /* The share of the pixels about the hand that changed in this frame. */

	/* As of the nearest readings. */
	struct sc_point reach;	       /* From the centre to the fingertips. */
	float openness, rise, breadth; /* As in skeleton.h. */

	float presence;	  /* The landmark model's, or 0 where flow alone placed it. */
	float palm_score; /* The palm model's, or 0. */
};

/* Zeroed, it is empty. */
struct sc_trajectory {
	int count;
	struct sc_trajectory_sample samples[SC_TRAJECTORY_SIZE]; /* Oldest first. */
};

static inline const struct sc_trajectory_sample *
sc_trajectory_newest(const struct sc_trajectory *trajectory)
{
	return &trajectory->samples[trajectory->count - 1];
}

/* The last sample at or before a time, else the first. The trajectory is not empty. */
const struct sc_trajectory_sample *sc_trajectory_at(const struct sc_trajectory *trajectory,
						    int64_t time_ns);

/* Carries the newest sample along the flow, through every newer field. */
void sc_trajectory_advance(struct sc_trajectory *trajectory, const struct sc_flow_history *flow);

/*
 * Takes in what the models saw in a recent frame. Flow fills in what came after it, and for a first
 * sample what came before: the models seldom find a hand in mid-sweep.
 */
void sc_trajectory_correct(struct sc_trajectory *trajectory,
			   const struct sc_trajectory_sample *measured,
			   const struct sc_flow_history *flow);

/* Moves the newest sample by a share of the way to a point. */
void sc_trajectory_pull(struct sc_trajectory *trajectory, struct sc_point to, float share);

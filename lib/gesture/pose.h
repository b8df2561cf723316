/* What a skeleton says about a hand's pose, in a form that can be averaged over readings. */
#pragma once

#include "gesture/catalog.h"
#include "vision/hand/skeleton.h"

#define SC_SHAPE_SIZE 16
/* A loose hand at the hip points down further than this. A thumbs-down does not. */
#define SC_DANGLING_RISE (-0.75f)

/* All of it is the same for either hand, and in a mirror. */
struct sc_pose_scores {
	float probability[SC_POSE_COUNT]; /* By enum sc_gesture. */
	float shape[SC_SHAPE_SIZE];	  /* What teaching compares, however the hand is turned. */
	float rise, thrust, openness;	  /* As in skeleton.h. */
	float roll; /* 1 with the index's knuckle above the little finger's, -1 below, 0 level. */
};

void sc_pose_scores_measure(struct sc_pose_scores *scores, const struct sc_skeleton *skeleton);

/* Moves scores toward others by a share, 0..1. */
void sc_pose_scores_blend(struct sc_pose_scores *scores, const struct sc_pose_scores *other,
			  float share);

/* In doubt, SC_GESTURE_NONE. Its confidence is its entry in probability. */
enum sc_gesture sc_pose_scores_pose(const struct sc_pose_scores *scores);

/* Whether the hand is held as its pose is when it is meant, rather than hanging or resting. */
bool sc_pose_scores_is_raised(const struct sc_pose_scores *scores);

float sc_shape_distance(const float a[SC_SHAPE_SIZE], const float b[SC_SHAPE_SIZE]);

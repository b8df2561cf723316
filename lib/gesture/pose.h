/* What a skeleton says about a hand's pose, in a form that can be averaged over looks. */
#pragma once

#include "vision/hand/skeleton.h"

#define SC_SHAPE_SIZE 16

enum sc_pose {
	SC_POSE_OTHER,
	SC_POSE_FIST,
	SC_POSE_OPEN,
	SC_POSE_COUNT,
};

struct sc_pose_scores {
	float probability[SC_POSE_COUNT];
	float shape[SC_SHAPE_SIZE];   /* What teaching compares; the same for either hand. */
	float rise, thrust, openness; /* As in skeleton.h. */
};

void sc_pose_scores_measure(struct sc_pose_scores *posture, const struct sc_skeleton *skeleton);

/* Moves posture toward another by a share, 0..1. */
void sc_pose_scores_blend(struct sc_pose_scores *posture, const struct sc_pose_scores *other,
			  float share);

/* In doubt, SC_POSE_OTHER. */
enum sc_pose sc_pose_scores_pose(const struct sc_pose_scores *posture);

/* Whether the hand is held up, rather than hanging or lying on something. */
bool sc_pose_scores_is_raised(const struct sc_pose_scores *posture);

float sc_shape_distance(const float a[SC_SHAPE_SIZE], const float b[SC_SHAPE_SIZE]);

/* Empty for SC_POSE_OTHER. */
const char *sc_pose_name(enum sc_pose pose);

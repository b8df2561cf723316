/* The pose classifier: distances between joints, one hidden layer, and a softmax. */
#pragma once

#include <stdint.h>

#include "gesture/pose.h"

#define SC_POSE_PAIRS 40
#define SC_POSE_HIDDEN 32

struct sc_pose_weights {
	uint8_t pairs[SC_POSE_PAIRS][2];
	/* Each pair's distance in palms among the image points, and then among the world points. */
	float hidden[SC_POSE_HIDDEN][2 * SC_POSE_PAIRS], hidden_bias[SC_POSE_HIDDEN];
	float output[SC_POSE_COUNT][SC_POSE_HIDDEN], output_bias[SC_POSE_COUNT];
};

extern const struct sc_pose_weights sc_pose_weights;

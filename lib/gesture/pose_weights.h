/* The pose classifier: distances and slopes between joints, one hidden layer, and a softmax. */
#pragma once

#include <stdint.h>

#include "gesture/catalog.h"

#define SC_POSE_PAIRS 44
#define SC_POSE_SLOPES 4
/* Each pair's distance in palms among the image points, the world points, and the flat picture. */
#define SC_POSE_INPUTS (3 * SC_POSE_PAIRS + SC_POSE_SLOPES)
#define SC_POSE_HIDDEN 64

struct sc_pose_weights {
	uint8_t pairs[SC_POSE_PAIRS][2], slopes[SC_POSE_SLOPES][2]; /* Joints. */
	float hidden[SC_POSE_HIDDEN][SC_POSE_INPUTS], hidden_bias[SC_POSE_HIDDEN];
	float output[SC_POSE_COUNT][SC_POSE_HIDDEN], output_bias[SC_POSE_COUNT];
};

extern const struct sc_pose_weights sc_pose_weights;

/* For each pose, the real hand that is nearest to the median of many. */
extern const struct sc_skeleton sc_typical_hands[SC_POSE_COUNT];

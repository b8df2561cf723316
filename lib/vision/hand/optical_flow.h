/*
 * Optical flow by block matching, coarse to fine. Only pixels that changed are compared, so a small
 * hand is not held back by the wall behind it, and a still room costs nothing.
 */
#pragma once

#include "vision/hand/flow_field.h"
#include "vision/hand/frame_difference.h"

#define SC_FLOW_LEVELS 3
#define SC_FLOW_MARGIN 16
#define SC_FLOW_PITCH (SC_DIFFERENCE_WIDTH + 2 * SC_FLOW_MARGIN)
#define SC_FLOW_PLANE_SIZE (SC_FLOW_PITCH * (SC_DIFFERENCE_HEIGHT + 2 * SC_FLOW_MARGIN))

/* Scratch memory. It starts zeroed. */
struct sc_flow_pyramid {
	struct sc_flow_level {
		uint8_t current[SC_FLOW_PLANE_SIZE], previous[SC_FLOW_PLANE_SIZE];
		uint8_t mask[SC_FLOW_PLANE_SIZE];
		struct sc_flow_vector {
			int x, y;
		} vectors[SC_FLOW_ROWS][SC_FLOW_COLUMNS];
	} levels[SC_FLOW_LEVELS];
};

/* Fills in all of the field but its time, its height and its skin. */
void sc_optical_flow(struct sc_flow_field *field, const struct sc_frame_difference *difference,
		     struct sc_flow_pyramid *pyramid);

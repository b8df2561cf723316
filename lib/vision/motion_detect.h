/* Whether anything is going on in the picture, for a microsecond or two a frame. */
#pragma once

#include "vision/context.h"

#define SC_MOTION_GRID_COLUMNS 32
#define SC_MOTION_GRID_ROWS 16

/* Zeroed, it has seen nothing. */
struct sc_motion_detect {
	uint8_t cells[SC_MOTION_GRID_ROWS][SC_MOTION_GRID_COLUMNS];
};

/* Returns whether the image differs from the last by more than noise and drifting light do. */
bool sc_motion_detect_step(struct sc_motion_detect *detector, const struct sc_vision *vision,
			   const struct sc_image *image);

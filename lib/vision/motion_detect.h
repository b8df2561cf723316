/* Whether anything is going on in the picture, for a microsecond or two a frame. */
#pragma once

#include "vision/context.h"

#define SC_ACTIVITY_COLUMNS 32
#define SC_ACTIVITY_ROWS 16

/* Zeroed, it has seen nothing. */
struct sc_motion_detect {
	uint8_t cells[SC_ACTIVITY_ROWS][SC_ACTIVITY_COLUMNS];
};

/* Returns whether the image differs from the last by more than noise and drifting light do. */
bool sc_motion_detect_step(struct sc_motion_detect *activity, const struct sc_vision *vision,
			   const struct sc_image *image);

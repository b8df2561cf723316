/* Which pixels have changed since the last frame, at a quarter of the picture's size. */
#pragma once

#include "base/fitted_frame.h"
#include "vision/context.h"

#define SC_DIFFERENCE_SCALE 4
#define SC_DIFFERENCE_WIDTH (SC_PICTURE_WIDTH / SC_DIFFERENCE_SCALE)
#define SC_DIFFERENCE_HEIGHT (SC_PICTURE_HEIGHT / SC_DIFFERENCE_SCALE)

/* Zeroed, it has seen no frame. */
struct sc_frame_difference {
	bool started;
	bool noisy; /* The light is so low that noise hides more than low contrast does. */
	uint8_t current[SC_DIFFERENCE_HEIGHT][SC_DIFFERENCE_WIDTH];
	/* Brought to the brightness of current row by row, so that flicker is no change. */
	uint8_t previous[SC_DIFFERENCE_HEIGHT][SC_DIFFERENCE_WIDTH];
	uint8_t changed[SC_DIFFERENCE_HEIGHT][SC_DIFFERENCE_WIDTH]; /* 0 or 255. */
};

/* Nothing has changed in the first frame. */
void sc_frame_difference_step(struct sc_frame_difference *difference,
			      const struct sc_vision *vision, const struct sc_fitted_frame *frame);

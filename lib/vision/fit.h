/* Makes a camera's frame into the 640x480 picture. */
#pragma once

#include "base/fitted_frame.h"
#include "vision/vision.h"

/* Caller's storage. Its pages are touched only by frames that need fitting. */
struct sc_fitter {
	_Alignas(64) uint8_t scaled[3 * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	uint8_t picture[3 * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
};

/*
 * Turns clockwise, scales to fit on black, and mirrors. Fills in all of fitted but its time and
 * stillness. The fitted borrows from both the frame and the fitter.
 */
void sc_fit(struct sc_fitter *fitter, const struct sc_vision *vision,
	    struct sc_fitted_frame *fitted, const struct sc_image *frame, int quarter_turns,
	    bool mirror);

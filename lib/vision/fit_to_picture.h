/* Makes a camera's frame into the 640x480 picture. */
#pragma once

#include "base/fitted_frame.h"
#include "vision/context.h"

/* Caller's storage. Its pages are touched only by frames that need fitting. */
struct sc_fitter {
	_Alignas(64) uint8_t scaled[3 * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	uint8_t picture[3 * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
};

/*
 * Turns clockwise, scales to fit on black, and mirrors. Fills in all of fitted but its time and
 * stillness. It borrows from both the frame and the fitter.
 */
void sc_fit(struct sc_fitter *fitter, const struct sc_vision *vision,
	    struct sc_fitted_frame *fitted, const struct sc_image *frame, int quarter_turns,
	    bool mirror);

static inline struct sc_size sc_upright_size(const struct sc_image *frame, int quarter_turns)
{
	return quarter_turns % 2 ? (struct sc_size){ frame->height, frame->width }
				 : (struct sc_size){ frame->width, frame->height };
}

/*
 * Paints a window of the turned frame on dst, which is XRGB and of its shape, and mirrors that.
 * Where it is larger than the frame it is centred on black; and so is all of it if scratch cannot
 * grow.
 */
void sc_fit_window(struct sc_buffer scratch[2], const struct sc_vision *vision,
		   const struct sc_image *dst, const struct sc_image *frame,
		   struct sc_window window, int quarter_turns, bool mirror);

/*
 * Temporal noise reduction, for the models: in the dark they find twice as many hands in an average
 * of frames as in one. A part of the picture starts its average again when it changes.
 */
#pragma once

#include "vision/hand/frame_difference.h"

/* Zeroed, it has seen no frame. */
struct sc_denoiser {
	bool started;
	struct sc_buffer picture; /* The average, in XRGB. */
	int16_t *average;	  /* Its bytes, with bits of fraction. */
	uint8_t frames[SC_DIFFERENCE_HEIGHT][SC_DIFFERENCE_WIDTH]; /* How many each part holds. */
};

/* Adds the picture that difference was last given. Returns the average, or NULL without memory. */
const struct sc_image *sc_denoiser_add(struct sc_denoiser *denoiser, const struct sc_dsp *dsp,
				       const struct sc_image *picture,
				       const struct sc_frame_difference *difference);

/* The next picture starts every average again. */
void sc_denoiser_reset(struct sc_denoiser *denoiser);
void sc_denoiser_finish(struct sc_denoiser *denoiser);

/* A thumbnail of a hand, by which it is followed between runs of the models. */
#pragma once

#include "nn/warp.h"
#include "vision/hand/skeleton.h"

#define SC_PATCH_SIDE 16
#define SC_PATCH_MAX_MISMATCH 0.62f /* A worse match is not believed. */

struct sc_patch {
	struct sc_rotated_rect region; /* Where it was cut. */
	/* The mask keeps the hand and a thin rim, so that the background cannot hold it back. */
	uint32_t pixels[SC_PATCH_SIDE * SC_PATCH_SIDE], mask[SC_PATCH_SIDE * SC_PATCH_SIDE];
	int contrast; /* How much it differs from a flat patch of its own colour. */
};

void sc_patch_cut(struct sc_patch *patch, struct sc_warp *warp,
		  const struct sc_fitted_frame *fitted, const struct sc_skeleton *skeleton);

/*
 * Moves and turns *place to the best match within about a hand's length of it. Returns the
 * mismatch there: 0 is perfect, and 1 no better than a blank wall.
 */
float sc_patch_find(const struct sc_patch *patch, struct sc_warp *warp,
		    const struct sc_fitted_frame *fitted, struct sc_rotated_rect *place);

/* The mismatch at exactly this place. */
float sc_patch_compare(const struct sc_patch *patch, struct sc_warp *warp,
		       const struct sc_fitted_frame *fitted, const struct sc_rotated_rect *place);

/* Cuts turned rectangles out of a frame, at any scale. One thread at a time. */
#pragma once

#include "base/fitted_frame.h"
#include "base/rotated_rect.h"

struct sc_dsp;
struct sc_nn_kernels;

/* Set the first two, and zero the rest. Its buffers grow to the largest cut, and stay. */
struct sc_warp {
	const struct sc_dsp *dsp;
	const struct sc_nn_kernels *kernels;
	struct sc_buffer converted, reduced;
};

/*
 * Fills width x height XRGB pixels, from the camera's own frame when that has more detail to give.
 * The region's size is the width of what they show. What lies outside the frame is black. Returns
 * false when nothing of the region is inside.
 */
bool sc_warp_rectangle(struct sc_warp *warp, const struct sc_fitted_frame *fitted,
		       const struct sc_rotated_rect *region, uint32_t *pixels, int width,
		       int height);

void sc_warp_finish(struct sc_warp *warp);

/* Pixels of the camera's frame in one pixel of the picture, along a line. */
float sc_fitted_frame_detail(const struct sc_fitted_frame *fitted);

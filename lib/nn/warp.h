/* Cuts turned squares out of a frame, at any scale. One thread at a time. */
#pragma once

#include "base/fitted_frame.h"
#include "base/rotated_rect.h"

struct sc_dsp;

/* Set .dsp and zero the rest. Its buffers grow to the largest cut, and stay. */
struct sc_sampler {
	const struct sc_dsp *dsp;
	struct sc_buffer converted, reduced;
};

/*
 * Fills side x side XRGB pixels, from the camera's own frame when that has more detail to give.
 * What lies outside the frame is black. Returns false when nothing of the region is inside.
 */
bool sc_sampler_cut(struct sc_sampler *sampler, const struct sc_shot *shot,
		    const struct sc_region *region, uint32_t *pixels, int side);

void sc_sampler_finish(struct sc_sampler *sampler);

/* Pixels of the camera's frame in one pixel of the picture, along a line. */
float sc_shot_detail(const struct sc_shot *shot);

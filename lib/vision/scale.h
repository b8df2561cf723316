/*
 * Scaling by our own kernels. libyuv rounds differently on each instruction set and cannot split
 * a plane by bands; these give the same bytes everywhere.
 */
#pragma once

#include "vision/vision.h"

/*
 * Halves by averaging while it can, then interpolates. dst has about the shape of src, and is
 * RGB_PLANES for an RGB source and YUV444 for any other; values keep the source's colour space.
 */
void sc_scale(const struct sc_vision *vision, const struct sc_image *dst,
	      const struct sc_image *src);

/*
 * Scaling by our own kernels. libyuv rounds differently on each instruction set and cannot split
 * a plane by bands; these give the same bytes everywhere.
 */
#pragma once

#include "vision/context.h"

/* The format that sc_scale writes for this source. */
static inline enum sc_format sc_scaled_format(const struct sc_image *src)
{
	return sc_format_is_rgb(src->format) ? SC_FORMAT_RGB_PLANES : SC_FORMAT_YUV444;
}

/*
 * Halves by averaging while it can, then interpolates. dst has about the shape of src, and is
 * in sc_scaled_format; values keep the source's colour space.
 */
void sc_scale(const struct sc_vision *vision, const struct sc_image *dst,
	      const struct sc_image *src);

/* As sc_scale, from a window inside src that has about the shape of dst. */
void sc_scale_window(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src, struct sc_window window);

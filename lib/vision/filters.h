/* Stages that turn an image of any format into a picture. dst is XRGB, and the size of src. */
#pragma once

#include "vision/context.h"
#include "vision/settings.h"

/* The border that 3x3 stages leave black. */
#define SC_FILTER_BORDER 2

/* What that border leaves of an image. */
static inline struct sc_box sc_filter_interior(const struct sc_image *image)
{
	return sc_box_pad((struct sc_box){ 0, 0, image->width - 1, image->height - 1 },
			  -SC_FILTER_BORDER, -SC_FILTER_BORDER);
}

/* Paints black whatever of row y is not in the box. */
void sc_blacken_outside(const struct sc_image *dst, int y, struct sc_box box);

void sc_paint_color(const struct sc_vision *vision, const struct sc_image *dst,
		    const struct sc_image *src);
void sc_paint_gray(const struct sc_vision *vision, const struct sc_image *dst,
		   const struct sc_image *src);
void sc_paint_channels(const struct sc_vision *vision, const struct sc_image *dst,
		       const struct sc_image *src, const struct sc_channel_settings *channels);
void sc_paint_threshold(const struct sc_vision *vision, const struct sc_image *dst,
			const struct sc_image *src, int level);

/*
 * The filter on gray, then the threshold unless level is SC_NO_THRESHOLD. Past the edge of content
 * it sees the nearest pixel, and paints black.
 */
void sc_paint_filter(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src, struct sc_box content, enum sc_filter filter,
		     int level);

/*
 * history is three GREY images, newest first; the first is overwritten with src. Returns the
 * share of pixels that moved.
 */
float sc_paint_temporal(const struct sc_vision *vision, const struct sc_image *dst,
			const struct sc_image *src, const struct sc_image history[3],
			const struct sc_temporal_settings *temporal);

void sc_paint_anaglyph(const struct sc_vision *vision, const struct sc_image *dst,
		       const struct sc_image *left, const struct sc_image *right);

/* Here dst is GREY, and comes out at full range. */
void sc_convert_gray(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src);

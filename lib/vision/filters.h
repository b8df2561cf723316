/* Stages that turn an image of any format into a picture. dst is XRGB, and the size of src. */
#pragma once

#include "vision/settings.h"
#include "vision/vision.h"

/* The border that 3x3 stages leave black. */
#define SC_FILTER_BORDER 2

void sc_paint_color(const struct sc_vision *vision, const struct sc_image *dst,
		    const struct sc_image *src);
void sc_paint_gray(const struct sc_vision *vision, const struct sc_image *dst,
		   const struct sc_image *src);
void sc_paint_channels(const struct sc_vision *vision, const struct sc_image *dst,
		       const struct sc_image *src, const struct sc_channel_settings *channels);
void sc_paint_threshold(const struct sc_vision *vision, const struct sc_image *dst,
			const struct sc_image *src, int level);

/* The filter on gray, then the threshold unless level is SC_NO_THRESHOLD. */
void sc_paint_filter(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src, enum sc_filter filter, int level);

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

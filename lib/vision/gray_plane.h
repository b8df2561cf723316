/*
 * A whole picture in gray, handed from one stage of a chain to the next. Only its content counts:
 * a filter that reaches past that sees the nearest pixel, so an edge of the picture is no edge in
 * it.
 */
#pragma once

#include "vision/mask.h"

#define SC_GRAY_MARGIN 32

struct sc_gray_plane {
	struct sc_box content;
	int current; /* Each filter writes the other buffer. */
	uint8_t buffers[2][SC_PICTURE_HEIGHT][SC_PICTURE_WIDTH + 2 * SC_GRAY_MARGIN];
};

/* Images and masks here have the picture's size. */
void sc_gray_from_image(const struct sc_vision *vision, struct sc_gray_plane *plane,
			const struct sc_image *src, struct sc_box content);
void sc_gray_from_mask(const struct sc_vision *vision, struct sc_gray_plane *plane,
		       const struct sc_mask *mask, struct sc_box content);

void sc_gray_filter(const struct sc_vision *vision, struct sc_gray_plane *plane,
		    enum sc_filter filter);
void sc_gray_convolve(const struct sc_vision *vision, struct sc_gray_plane *plane,
		      const struct sc_convolution *kernel);

/* Sets the pixels of the content that reach the level, and clears the rest. */
void sc_gray_threshold(const struct sc_vision *vision, struct sc_mask *mask,
		       struct sc_gray_plane *plane, int level);

/* dst is XRGB, and black outside shown, which lies within the content. */
void sc_paint_gray_plane(const struct sc_vision *vision, const struct sc_image *dst,
			 struct sc_gray_plane *plane, struct sc_box shown);

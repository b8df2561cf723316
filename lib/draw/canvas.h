/*
 * Shapes on a canvas: an XRGB image of any size and stride. Whatever falls outside it is clipped.
 * Colours are 0xRRGGBB. Any thread.
 */
#pragma once

#include "base/image.h"

#define SC_BLACK 0x000000
#define SC_WHITE 0xffffff
#define SC_OPAQUE 0xff000000u

static inline struct sc_box sc_canvas_box(const struct sc_image *canvas)
{
	return (struct sc_box){ 0, 0, canvas->width - 1, canvas->height - 1 };
}

/* The box of this size about a centre. An even side has its extra pixel before the centre. */
static inline struct sc_box sc_box_around(int x, int y, int width, int height)
{
	int x0 = x - width / 2, y0 = y - height / 2;

	return (struct sc_box){ x0, y0, x0 + width - 1, y0 + height - 1 };
}

/* From under (at 0) to over (at 256). The top byte of the result is 0. */
static inline uint32_t sc_color_mix(uint32_t under, uint32_t over, uint32_t share)
{
	uint32_t red_blue = (under & 0xff00ff) * (256 - share) + (over & 0xff00ff) * share;
	uint32_t green = (under & 0xff00) * (256 - share) + (over & 0xff00) * share;

	return ((red_blue & 0xff00ff00) | (green & 0xff0000)) >> 8;
}

void sc_draw_fill(const struct sc_image *canvas, struct sc_box box, uint32_t color);

/* Fills the box and gives it a black rim, 1 px outside, so that it shows on any picture. */
void sc_draw_rimmed(const struct sc_image *canvas, struct sc_box box, uint32_t color);

/* The outermost `thickness` pixels of the box. */
void sc_draw_outline(const struct sc_image *canvas, struct sc_box box, int thickness,
		     uint32_t color);

/* A filled box with its corners cut away in steps of this many pixels. */
void sc_draw_plate(const struct sc_image *canvas, struct sc_box box, int step, uint32_t color);

/* Smooth-edged. The centre of pixel (x, y) is the point (x, y). */
void sc_draw_disc(const struct sc_image *canvas, struct sc_point center, float radius,
		  uint32_t color);

/* A picture kept as text: one character a pixel, in rows of equal length. */
struct sc_art {
	const char *const *rows;
	int height;
};

/* What a character of art stands for. A list of these ends in a zeroed one. */
struct sc_ink {
	char symbol;
	uint32_t color;
};

struct sc_stamp {
	const struct sc_art *art;
	const struct sc_ink *inks; /* Characters that are not listed are transparent. */
	int scale;
	bool mirrored;
};

/* (x, y) is the top left. */
void sc_draw_art(const struct sc_image *canvas, int x, int y, const struct sc_stamp *stamp);

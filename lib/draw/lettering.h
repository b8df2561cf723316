/* Text on a canvas: wrapped, aligned and readable on any background. Any thread. */
#pragma once

#include "draw/canvas.h"
#include "draw/font.h"

enum sc_backing {
	SC_BACKING_NONE,
	SC_BACKING_RIM,	  /* A black edge around each letter. */
	SC_BACKING_PLATE, /* A black plate behind the whole text. */
};

/* Which side of the text lies at the given point. */
enum sc_anchor {
	SC_ANCHOR_START, /* Its left, or its top. */
	SC_ANCHOR_MIDDLE,
	SC_ANCHOR_END,
};

struct sc_lettering {
	const struct sc_font *font; /* NULL for the 8x8 one. */
	int scale;
	uint32_t color;
	enum sc_backing backing;
	enum sc_anchor across, down;
	/*
	 * The room in pixels, backing aside; 0 is the canvas's. Text wraps between words. What
	 * would be too tall is drawn at a smaller scale, and only then cut short with "...".
	 */
	int max_width, max_height;
};

/* text is UTF-8. Returns the box that it covers, with its backing; empty for an empty text. */
struct sc_box sc_draw_text(const struct sc_image *canvas, int x, int y, const char *text,
			   const struct sc_lettering *style);

/* Lines on a canvas, clipped. The centre of pixel (x, y) is the point (x, y). Any thread. */
#pragma once

#include "draw/canvas.h"

struct sc_pen {
	uint32_t color;
	/*
	 * When not 0, only the channels in this mask are drawn, and only where that makes them
	 * brighter: on black, the brightest line then wins in whatever order they come.
	 */
	uint32_t lighten;
};

/* One pixel wide with hard edges: quick enough for thousands. */
void sc_draw_line(const struct sc_image *canvas, struct sc_point from, struct sc_point to,
		  struct sc_pen pen);

/* Of any width, with smooth edges. */
void sc_draw_stroke(const struct sc_image *canvas, struct sc_point from, struct sc_point to,
		    float width, struct sc_pen pen);

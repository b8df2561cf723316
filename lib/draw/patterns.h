/* The three animated patterns. Each paints all of a 640x480 canvas, in the 64 colours. */
#pragma once

#include "draw/canvas.h"

/* Every pattern repeats after travelling this many pixels. */
#define SC_PATTERN_PERIOD 8640

enum sc_pattern {
	SC_PATTERN_CHECKERBOARD,
	SC_PATTERN_GRADIENT,
	SC_PATTERN_SPIRAL,
	SC_PATTERN_COUNT,
};

/* Where each pixel of the upper half lies along the spiral; the lower is that half, turned. */
struct sc_spiral {
	uint16_t phases[SC_PICTURE_HEIGHT / 2][SC_PICTURE_WIDTH];
};

void sc_spiral_init(struct sc_spiral *spiral);

/* travel is in whole pixels, from 0 to SC_PATTERN_PERIOD. */
void sc_draw_pattern(const struct sc_image *canvas, enum sc_pattern pattern, int travel,
		     const struct sc_spiral *spiral);

/* A hand's joints in a small square, for showing what a pose looks like. */
#pragma once

#include <stdint.h>

#include "vision/hand/skeleton.h"

#define SC_DRAWING_SIZE 100

struct sc_drawing {
	uint8_t points[SC_HAND_POINTS][2]; /* x and y, 0..SC_DRAWING_SIZE from the top left. */
};

/* Centres a hand in the square, as large as fits. */
void sc_drawing_fit(struct sc_drawing *drawing, const struct sc_skeleton *skeleton);

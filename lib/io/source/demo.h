/*
 * The parts of the demo scene. They use only integers and the operations that IEEE 754 rounds
 * exactly, so every machine draws the same bytes. Places are pixels of the picture that the left
 * eye sees when it looks straight ahead.
 */
#pragma once

#include <math.h>

#include "base/image.h"

/* The room is painted this far beyond each edge of that picture. */
#define SC_DEMO_MARGIN_X 480
#define SC_DEMO_MARGIN_Y 256
/* The far edge of the desk, behind which the arms come up. */
#define SC_DEMO_DESK_Y 404

/* A hand is drawn upright in a sprite of this size, and turns about the bottom's middle. */
#define SC_DEMO_HAND_WIDTH 176
#define SC_DEMO_HAND_HEIGHT 400

struct sc_demo_hand {
	uint32_t skin, sleeve;
	bool is_fist, is_left;
};

/* How far left a thing appears to the right eye, 60 mm away. Both see 60 degrees across. */
static inline float sc_demo_disparity(int eye, float distance_mm)
{
	return (float)eye * 554.256F * 60 / distance_mm;
}

/* From a at weight 0 to b at 256, alpha included. */
static inline uint32_t sc_demo_mix(uint32_t a, uint32_t b, uint32_t weight)
{
	uint32_t even = (a & 0xff00ff) * (256 - weight) + (b & 0xff00ff) * weight;
	uint32_t odd = (a >> 8 & 0xff00ff) * (256 - weight) + (b >> 8 & 0xff00ff) * weight;

	return (even >> 8 & 0xff00ff) | (odd & 0xff00ff00);
}

/* A share from 0 to 1, as a weight. */
static inline uint32_t sc_demo_weight(float share)
{
	return share <= 0 ? 0 : share >= 1 ? 256 : (uint32_t)(share * 256);
}

static inline float sc_demo_length(float x, float y)
{
	return sqrtf(x * x + y * y);
}

/* The distance from p to the line from a to b. *along is where it is nearest, from 0 to 1. */
static inline float sc_demo_distance(struct sc_point p, struct sc_point a, struct sc_point b,
				     float *along)
{
	float dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
	float share = square > 0 ? ((p.x - a.x) * dx + (p.y - a.y) * dy) / square : 0;

	*along = share < 0 ? 0 : share > 1 ? 1 : share;
	return sc_demo_length(p.x - a.x - dx * *along, p.y - a.y - dy * *along);
}

/* room is XRGB, the size of the picture and its margins. */
void sc_demo_paint_room(const struct sc_image *room, int eye);

/* sprite is XRGB, with straight alpha in the top byte. */
void sc_demo_paint_hand(const struct sc_image *sprite, const struct sc_demo_hand *hand);

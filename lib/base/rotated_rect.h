/* Turned squares of the picture, and the little vector arithmetic that goes with them. */
#pragma once

#include <math.h>

#include "base/geometry.h"

#define SC_PI 3.14159265f

struct sc_rotated_rect {
	struct sc_point center;
	float size;   /* Its side, in pixels of the picture. */
	float angle;  /* Radians clockwise, from the picture's up to its own. */
	bool flipped; /* Its left is the picture's right. */
};

static inline float sc_point_distance(struct sc_point a, struct sc_point b)
{
	return sqrtf((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The angle of a region whose up runs from one point to the other. */
static inline float sc_point_bearing(struct sc_point from, struct sc_point to)
{
	return atan2f(to.x - from.x, from.y - to.y);
}

/* From the region's own coordinates, -0.5..0.5 about its centre, to the picture's. */
static inline struct sc_point sc_rotated_rect_place(const struct sc_rotated_rect *region, float u,
						    float v)
{
	float c = cosf(region->angle) * region->size, s = sinf(region->angle) * region->size;

	u = region->flipped ? -u : u;
	return (struct sc_point){ region->center.x + c * u - s * v,
				  region->center.y + s * u + c * v };
}

/* The inverse of sc_rotated_rect_place. */
static inline struct sc_point sc_rotated_rect_locate(const struct sc_rotated_rect *region,
						     struct sc_point at)
{
	float c = cosf(region->angle) / region->size, s = sinf(region->angle) / region->size;
	float x = at.x - region->center.x, y = at.y - region->center.y, u = c * x + s * y;

	return (struct sc_point){ region->flipped ? -u : u, c * y - s * x };
}

static inline bool sc_rotated_rect_holds(const struct sc_rotated_rect *region, struct sc_point at)
{
	struct sc_point local = sc_rotated_rect_locate(region, at);

	return fabsf(local.x) <= 0.5f && fabsf(local.y) <= 0.5f;
}

/* The smallest upright square that covers a box. */
static inline struct sc_rotated_rect sc_rotated_rect_around(struct sc_box box)
{
	float width = (float)sc_box_width(box), height = (float)sc_box_height(box);

	return (struct sc_rotated_rect){ { (float)box.x0 + width / 2, (float)box.y0 + height / 2 },
					 fmaxf(width, height) };
}

/* An upright square as near to center as it can be without wasting itself outside the room. */
static inline struct sc_rotated_rect sc_rotated_rect_within(struct sc_box room,
							    struct sc_point center, float size)
{
	struct sc_rotated_rect region = sc_rotated_rect_around(room);

	region.size = fminf(size, region.size);

	float x = fmaxf((float)sc_box_width(room) - region.size, 0) / 2;
	float y = fmaxf((float)sc_box_height(room) - region.size, 0) / 2;

	region.center.x += fmaxf(-x, fminf(center.x - region.center.x, x));
	region.center.y += fmaxf(-y, fminf(center.y - region.center.y, y));
	return region;
}

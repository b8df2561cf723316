#include "draw/line.h"

#include <math.h>

#define ONE 65536 /* Positions across a line are in fixed point. */
#define FARTHEST 16000.0f

/* A line seen along its longer axis, on which it advances one pixel a step. */
struct walk {
	uint32_t *origin;	 /* The canvas's first pixel. */
	ptrdiff_t along, across; /* Pixels from one to the next on either axis. */
	int first, last;	 /* On the longer axis; within the canvas. */
	int breadth;		 /* Of the canvas, on the shorter axis. */
	int32_t position, slope; /* On the shorter axis, from the canvas's edge, at first. */
};

/* With nothing to draw, first is past last. Returned by value, so that it stays in registers. */
static inline struct walk begin_walk(const struct sc_image *canvas, struct sc_point a,
				     struct sc_point b)
{
	bool steep = fabsf(b.y - a.y) > fabsf(b.x - a.x);
	ptrdiff_t pitch = canvas->stride[0] / (ptrdiff_t)sizeof(uint32_t);

	if (!(fabsf(a.x) + fabsf(a.y) < FARTHEST && fabsf(b.x) + fabsf(b.y) < FARTHEST))
		return (struct walk){ .first = 1 };
	if (steep) {
		a = (struct sc_point){ a.y, a.x };
		b = (struct sc_point){ b.y, b.x };
	}

	struct sc_point start = a.x < b.x ? a : b, end = a.x < b.x ? b : a;
	float slope = end.x > start.x ? (end.y - start.y) / (end.x - start.x) : 0;
	struct walk walk = {
		.origin = sc_image_pixels(canvas, 0),
		.along = steep ? pitch : 1,
		.across = steep ? 1 : pitch,
		.first = sc_max((int)(start.x + 1.5f) - 1, 0),
		.last = sc_min((int)(end.x + 1.5f) - 1,
			       (steep ? canvas->height : canvas->width) - 1),
		.breadth = steep ? canvas->width : canvas->height,
		.slope = (int32_t)(slope * ONE),
	};

	if (walk.first <= walk.last)
		walk.position = (int32_t)((start.y + 0.5f + (walk.first - start.x) * slope) * ONE);
	return walk;
}

static inline uint32_t lighten(uint32_t pixel, uint32_t color, uint32_t mask)
{
	uint32_t lit = (pixel & ~mask) | (color & mask);

	return lit > pixel ? lit : pixel;
}

static bool is_well_inside(const struct sc_image *canvas, struct sc_point point)
{
	return point.x >= 1 && point.x <= canvas->width - 2 && point.y >= 1 &&
	       point.y <= canvas->height - 2;
}

void sc_draw_line(const struct sc_image *canvas, struct sc_point from, struct sc_point to,
		  struct sc_pen pen)
{
	struct walk walk = begin_walk(canvas, from, to);

	/* Nearly every line of a large model: it need not wait for the pixels that it covers. */
	if (!pen.lighten && is_well_inside(canvas, from) && is_well_inside(canvas, to)) {
		for (int i = walk.first; i <= walk.last; i++, walk.position += walk.slope)
			walk.origin[i * walk.along + (ptrdiff_t)((uint32_t)walk.position / ONE) *
							     walk.across] = pen.color;
		return;
	}
	for (int i = walk.first; i <= walk.last; i++, walk.position += walk.slope) {
		uint32_t j = (uint32_t)walk.position / ONE; /* Huge when before the edge. */

		if (j >= (uint32_t)walk.breadth)
			continue;

		uint32_t *pixel = walk.origin + i * walk.along + (ptrdiff_t)j * walk.across;

		*pixel = pen.lighten ? lighten(*pixel, pen.color, pen.lighten) : pen.color;
	}
}

void sc_draw_stroke(const struct sc_image *canvas, struct sc_point from, struct sc_point to,
		    float width, struct sc_pen pen)
{
	struct walk walk = begin_walk(canvas, from, to);
	/* A slanted stroke is cut at an angle by each step, which makes the cut longer. */
	float slope = (float)walk.slope / ONE;
	int32_t reach = (int32_t)(width * sqrtf(1 + slope * slope) * ONE / 2);

	for (int i = walk.first; i <= walk.last; i++, walk.position += walk.slope) {
		int32_t low = sc_max(walk.position - reach, 0);
		int32_t high = sc_min(walk.position + reach, walk.breadth * ONE);

		for (int j = low / ONE; j * ONE < high; j++) {
			uint32_t *pixel = walk.origin + i * walk.along + j * walk.across;
			uint32_t share =
				(uint32_t)(sc_min(high, (j + 1) * ONE) - sc_max(low, j * ONE)) >> 8;

			if (pen.lighten)
				*pixel = lighten(*pixel, sc_color_mix(SC_BLACK, pen.color, share),
						 pen.lighten);
			else
				*pixel = sc_color_mix(*pixel, pen.color, share);
		}
	}
}

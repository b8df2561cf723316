/* Places in the picture. */
#pragma once

#include <stdbool.h>

/* Everything shown or reported is in pixels of this picture, from its top left. */
#define SC_PICTURE_WIDTH 640
#define SC_PICTURE_HEIGHT 480

struct sc_size {
	int width, height;
};

struct sc_point {
	float x, y;
};

/* A rectangle that need not lie on whole pixels. Pixel (0, 0) spans 0..1. */
struct sc_window {
	double x, y, width, height;
};

/* Both corners are inside the box. */
struct sc_box {
	int x0, y0, x1, y1;
};

static inline int sc_box_width(struct sc_box box)
{
	return box.x1 - box.x0 + 1;
}

static inline int sc_box_height(struct sc_box box)
{
	return box.y1 - box.y0 + 1;
}

static inline bool sc_box_is_empty(struct sc_box box)
{
	return box.x1 < box.x0 || box.y1 < box.y0;
}

static inline struct sc_box sc_box_intersect(struct sc_box a, struct sc_box b)
{
	return (struct sc_box){ a.x0 > b.x0 ? a.x0 : b.x0, a.y0 > b.y0 ? a.y0 : b.y0,
				a.x1 < b.x1 ? a.x1 : b.x1, a.y1 < b.y1 ? a.y1 : b.y1 };
}

static inline struct sc_box sc_box_union(struct sc_box a, struct sc_box b)
{
	return (struct sc_box){ a.x0 < b.x0 ? a.x0 : b.x0, a.y0 < b.y0 ? a.y0 : b.y0,
				a.x1 > b.x1 ? a.x1 : b.x1, a.y1 > b.y1 ? a.y1 : b.y1 };
}

static inline struct sc_box sc_box_pad(struct sc_box box, int x, int y)
{
	return (struct sc_box){ box.x0 - x, box.y0 - y, box.x1 + x, box.y1 + y };
}

/* The largest centred box of content's shape that fits in room. */
static inline struct sc_box sc_box_fit(struct sc_size content, struct sc_size room)
{
	long long across = (long long)content.width * room.height;
	long long down = (long long)content.height * room.width;
	int width =
		across < down ? (int)((across + content.height / 2) / content.height) : room.width;
	int height =
		across > down ? (int)((down + content.width / 2) / content.width) : room.height;

	width = width > 0 ? width : 1;
	height = height > 0 ? height : 1;

	int x0 = (room.width - width) / 2, y0 = (room.height - height) / 2;

	return (struct sc_box){ x0, y0, x0 + width - 1, y0 + height - 1 };
}

#include "draw/canvas.h"

#include <math.h>
#include <string.h>

/* Blocks of a fixed size compile to vector stores. */
static void fill_row(uint32_t *row, int width, uint32_t color)
{
	const uint32_t block[8] = { color, color, color, color, color, color, color, color };
	int x = 0;

	for (; x + 8 <= width; x += 8)
		memcpy(row + x, block, sizeof(block));
	for (; x < width; x++)
		row[x] = color;
}

void sc_draw_fill(const struct sc_image *canvas, struct sc_box box, uint32_t color)
{
	box = sc_box_intersect(box, sc_canvas_box(canvas));
	if (sc_box_is_empty(box))
		return;
	for (int y = box.y0; y <= box.y1; y++)
		fill_row(sc_image_pixels(canvas, y) + box.x0, sc_box_width(box), color);
}

void sc_draw_rimmed(const struct sc_image *canvas, struct sc_box box, uint32_t color)
{
	sc_draw_fill(canvas, sc_box_pad(box, 1, 1), SC_BLACK);
	sc_draw_fill(canvas, box, color);
}

void sc_draw_outline(const struct sc_image *canvas, struct sc_box box, int thickness,
		     uint32_t color)
{
	const struct sc_box sides[] = {
		{ box.x0, box.y0, box.x1, box.y0 + thickness - 1 },
		{ box.x0, box.y1 - thickness + 1, box.x1, box.y1 },
		{ box.x0, box.y0, box.x0 + thickness - 1, box.y1 },
		{ box.x1 - thickness + 1, box.y0, box.x1, box.y1 },
	};

	for (size_t i = 0; i < SC_COUNT(sides); i++)
		sc_draw_fill(canvas, sc_box_intersect(sides[i], box), color);
}

void sc_draw_plate(const struct sc_image *canvas, struct sc_box box, int step, uint32_t color)
{
	for (int i = 0; i < 2; i++) {
		int inset = (2 - i) * step, top = box.y0 + i * step, bottom = box.y1 - i * step;
		int x0 = box.x0 + inset, x1 = box.x1 - inset;

		sc_draw_fill(canvas, (struct sc_box){ x0, top, x1, top + step - 1 }, color);
		sc_draw_fill(canvas, (struct sc_box){ x0, bottom - step + 1, x1, bottom }, color);
	}
	sc_draw_fill(canvas, sc_box_pad(box, 0, -2 * step), color);
}

void sc_draw_disc(const struct sc_image *canvas, struct sc_point center, float radius,
		  uint32_t color)
{
	/* Written so that a point that is not a number is turned away too. */
	if (!(fabsf(center.x) < SC_IMAGE_MAX_SIDE && fabsf(center.y) < SC_IMAGE_MAX_SIDE))
		return;

	int side = 2 * (int)radius + 5;
	struct sc_box box = sc_box_intersect(
		sc_box_around((int)center.x, (int)center.y, side, side), sc_canvas_box(canvas));

	for (int y = box.y0; y <= box.y1; y++) {
		uint32_t *row = sc_image_pixels(canvas, y);

		for (int x = box.x0; x <= box.x1; x++) {
			float dx = x - center.x, dy = y - center.y;
			int share = (int)(256 * (radius + 0.5f - sqrtf(dx * dx + dy * dy)));

			if (share > 0)
				row[x] = sc_color_mix(row[x], color, sc_min(share, 256));
		}
	}
}

void sc_draw_art(const struct sc_image *canvas, int x, int y, const struct sc_stamp *stamp)
{
	int scale = stamp->scale;

	for (int row = 0; row < stamp->art->height; row++) {
		const char *symbols = stamp->art->rows[row];
		int width = (int)strlen(symbols), top = y + row * scale;

		for (int i = 0; i < width; i++) {
			int left = x + (stamp->mirrored ? width - 1 - i : i) * scale;
			struct sc_box box = { left, top, left + scale - 1, top + scale - 1 };

			for (const struct sc_ink *ink = stamp->inks; ink->symbol; ink++)
				if (ink->symbol == symbols[i])
					sc_draw_fill(canvas, box, ink->color);
		}
	}
}

#include "draw/sprite.h"

/* Colours are weighed by alpha, so that what hides in transparent pixels leaves no fringe. */
static uint32_t average(const struct sc_image *sprite, struct sc_box box)
{
	uint64_t sums[3] = { 0 }, alpha = 0;
	uint64_t count = (uint64_t)sc_box_width(box) * sc_box_height(box);
	uint32_t mean = 0;

	for (int y = box.y0; y <= box.y1; y++) {
		const uint32_t *row = sc_image_pixels(sprite, y);

		for (int x = box.x0; x <= box.x1; x++) {
			alpha += row[x] >> 24;
			for (int c = 0; c < 3; c++)
				sums[c] += (row[x] >> 8 * c & 0xff) * (row[x] >> 24);
		}
	}
	if (alpha == 0)
		return 0;
	for (int c = 0; c < 3; c++)
		mean |= (uint32_t)((sums[c] + alpha / 2) / alpha) << 8 * c;
	return mean | (uint32_t)((alpha + count / 2) / count) << 24;
}

int sc_sprite_fit(struct sc_buffer *out, const struct sc_image *sprite, struct sc_size room,
		  struct sc_error *err)
{
	if (sprite->width <= room.width && sprite->height <= room.height)
		return sc_buffer_copy(out, sprite, err);

	struct sc_box fit = sc_box_fit((struct sc_size){ sprite->width, sprite->height }, room);
	int width = sc_box_width(fit), height = sc_box_height(fit);
	int ret = sc_buffer_shape(out, SC_FORMAT_XRGB, width, height, err);

	if (ret < 0)
		return ret;
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			struct sc_box from = { x * sprite->width / width,
					       y * sprite->height / height,
					       (x + 1) * sprite->width / width - 1,
					       (y + 1) * sprite->height / height - 1 };

			sc_image_pixels(&out->image, y)[x] = average(sprite, from);
		}
	}
	return 0;
}

static uint32_t nearest_of_64(uint32_t pixel, int unused)
{
	uint32_t color = 0;

	for (int shift = 0; shift < 24; shift += 8)
		color |= ((pixel >> shift & 0xff) + 42) / 85 * 85 << shift;
	return color;
}

static uint32_t black_or_white(uint32_t pixel, int threshold)
{
	uint32_t gray = 77 * (pixel >> 16 & 0xff) + 150 * (pixel >> 8 & 0xff) + 29 * (pixel & 0xff);

	return (int)(gray >> 8) >= threshold ? SC_WHITE : SC_BLACK;
}

static void reduce(const struct sc_image *sprite, uint32_t (*rule)(uint32_t, int), int threshold)
{
	for (int y = 0; y < sprite->height; y++) {
		uint32_t *row = sc_image_pixels(sprite, y);

		for (int x = 0; x < sprite->width; x++)
			row[x] = row[x] >> 24 >= 128 ? SC_OPAQUE | rule(row[x], threshold) : 0;
	}
}

void sc_sprite_reduce_to_64(const struct sc_image *sprite)
{
	reduce(sprite, nearest_of_64, 0);
}

void sc_sprite_reduce_to_mono(const struct sc_image *sprite, int threshold)
{
	reduce(sprite, black_or_white, threshold);
}

void sc_draw_sprite(const struct sc_image *canvas, int x, int y, const struct sc_image *sprite)
{
	struct sc_box box = { x, y, x + sprite->width - 1, y + sprite->height - 1 };

	box = sc_box_intersect(box, sc_canvas_box(canvas));
	if (sc_box_is_empty(box))
		return;
	for (int row = box.y0; row <= box.y1; row++) {
		const uint32_t *src = sc_image_pixels(sprite, row - y) + (box.x0 - x);
		uint32_t *dst = sc_image_pixels(canvas, row) + box.x0;

		for (int i = 0; i < sc_box_width(box); i++) {
			uint32_t alpha = src[i] >> 24;

			if (alpha == 255)
				dst[i] = src[i] & SC_WHITE;
			else if (alpha)
				dst[i] = sc_color_mix(dst[i], src[i], alpha + alpha / 128);
		}
	}
}

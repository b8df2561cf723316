/* Kernels that write XRGB, and those that read YUYV at once. Part of reference.c. */
#pragma once

#include "dsp/reference/convert.h"
#include "dsp/reference/mask.h"

static void paint_rgb(uint32_t *dst, struct sc_planes src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(src.row[0][x], src.row[1][x], src.row[2][x]);
}

static void paint_ycbcr(uint32_t *dst, struct sc_planes src, int width,
			const struct sc_transform *to_rgb)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(transformed(src, x, to_rgb, 0), transformed(src, x, to_rgb, 1),
			      transformed(src, x, to_rgb, 2));
}

static void paint_gray(uint32_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x] * 0x01010101u;
}

static void paint_bits(uint32_t *dst, const uint8_t *bits, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = bits[x / 8] >> x % 8 & 1 ? UINT32_MAX : 0;
}

/* Deep blue at 0, cyan at 96, green at 144, yellow at 192, red at 255. */
static void paint_heat(uint32_t *dst, const uint8_t *motion, int width)
{
	for (int x = 0; x < width; x++) {
		int m = motion[x];

		dst[x] = xrgb((m - 144) * 170 / 32, sc_min(m * 85, (255 - m) * 130) / 32,
			      sc_min(96 + m * 53 / 32, (144 - m) * 170 / 32));
	}
}

/* Red is 0.7 of the left green and 0.3 of the left blue. */
static void paint_anaglyph(uint32_t *dst, struct sc_planes left, struct sc_planes right, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(mix(left.row[1][x], left.row[2][x], 77), right.row[1][x],
			      right.row[2][x]);
}

/* One byte of bits at a time. */
#define YUYV_STEP 8

static struct sc_planes unpack_step(uint8_t rows[3][YUYV_STEP], const uint8_t *src, int width)
{
	struct sc_planes planes = { { rows[0], rows[1], rows[2] } };

	unpack_yuyv(planes, src, width);
	return planes;
}

static void yuyv_to_rgb(struct sc_planes dst, const uint8_t *src, int width,
			const struct sc_transform *to_rgb)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		transform(sc_planes_from(dst, x), unpack_step(rows, src + 2 * x, n), n, to_rgb);
}

static void yuyv_paint(uint32_t *dst, const uint8_t *src, int width,
		       const struct sc_transform *to_rgb)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		paint_ycbcr(dst + x, unpack_step(rows, src + 2 * x, n), n, to_rgb);
}

static void yuyv_match_octagons(uint8_t *bits, const uint8_t *src, int width,
				const struct sc_octagons *region)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		match_octagons(bits + x / 8, unpack_step(rows, src + 2 * x, n), n, region);
}

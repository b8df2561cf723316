/* Unpacking, colour and scaling. Part of reference.c. */
#pragma once

#include "dsp/reference/primitives.h"

static void unpack_yuyv(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[2 * x], src[x / 2 * 4 + 1], src[x / 2 * 4 + 3]);
}

static void unpack_uyvy(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[2 * x + 1], src[x / 2 * 4], src[x / 2 * 4 + 2]);
}

static void unpack_rgb565(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++) {
		int word = src[2 * x] | src[2 * x + 1] << 8;
		int r = word >> 11, g = word >> 5 & 63, b = word & 31;

		put(dst, x, r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
	}
}

static void unpack_rgb444(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, (src[2 * x + 1] & 15) * 17, (src[2 * x] >> 4) * 17,
		    (src[2 * x] & 15) * 17);
}

static void unpack_rgb24(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[3 * x], src[3 * x + 1], src[3 * x + 2]);
}

static void unpack_xrgb(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[4 * x + 2], src[4 * x + 1], src[4 * x]);
}

static void unpack_chroma_pairs(uint8_t *cb, uint8_t *cr, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++) {
		cb[x] = src[x & ~1];
		cr[x] = src[x | 1];
	}
}

static void unpack_chroma(uint8_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x / 2];
}

static int transformed(struct sc_planes src, int x, const struct sc_transform *transform, int i)
{
	int sum = transform->bias[i];

	for (int j = 0; j < 3; j++)
		sum += scale((src.row[j][x] - 128) * 256, transform->gain[i][j]);
	return sum >> 5;
}

static void transform(struct sc_planes dst, struct sc_planes src, int width,
		      const struct sc_transform *transform)
{
	for (int i = 0; i < 3; i++)
		for (int x = 0; x < width; x++)
			dst.row[i][x] = clip(transformed(src, x, transform, i));
}

static uint8_t stretch(int luma)
{
	return clip(((luma - 16) * 255 + 219 / 2) / 219);
}

static void gray_from_limited(uint8_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = stretch(src[x]);
}

static void gray_from_pairs(uint8_t *dst, const uint8_t *src, int width, int byte, bool limited)
{
	for (int x = 0; x < width; x++)
		dst[x] = limited ? stretch(src[2 * x + byte]) : src[2 * x + byte];
}

static void gray_from_rgb(uint8_t *dst, struct sc_planes src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = (77 * src.row[0][x] + 150 * src.row[1][x] + 29 * src.row[2][x]) >> 8;
}

static void halve(uint8_t *dst, const uint8_t *above, const uint8_t *below, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] =
			(above[2 * x] + above[2 * x + 1] + below[2 * x] + below[2 * x + 1] + 2) / 4;
}

static uint8_t mix(int a, int b, int weight)
{
	return (uint8_t)((a * (256 - weight) + b * weight + 128) >> 8);
}

static void blend(uint8_t *dst, const uint8_t *a, const uint8_t *b, int width, uint8_t weight)
{
	for (int x = 0; x < width; x++)
		dst[x] = mix(a[x], b[x], weight);
}

static void resample(uint8_t *dst, const uint8_t *src, int width, struct sc_taps taps)
{
	for (int x = 0; x < width; x++) {
		const uint8_t *pair = src + taps.base[x / SC_TAP_GROUP] + taps.offset[x];

		dst[x] = mix(pair[0], pair[1], taps.weight[x]);
	}
}

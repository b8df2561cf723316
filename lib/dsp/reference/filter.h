/* Kernels on gray. Part of reference.c. */
#pragma once

#include "dsp/reference/primitives.h"

static int middle(int a, int b, int c)
{
	return sc_max(sc_min(a, b), sc_min(sc_max(a, b), c));
}

static uint32_t shade(const struct sc_filtering *src, int result)
{
	if (src->level == SC_NO_THRESHOLD)
		return clip(result) * 0x01010101u;
	return clip(result) >= src->level ? UINT32_MAX : 0;
}

/* With each column sorted, the median is among their largest low, middle middle and least high. */
static void median(uint32_t *dst, const struct sc_filtering *src, int width)
{
	const uint8_t *above = src->above, *row = src->row, *below = src->below;

	for (int x = 0; x < width; x++) {
		int low = 0, high = 255, mid[3];

		for (int i = x - 1; i <= x + 1; i++) {
			low = sc_max(low, sc_min(sc_min(above[i], row[i]), below[i]));
			high = sc_min(high, sc_max(sc_max(above[i], row[i]), below[i]));
			mid[i - x + 1] = middle(above[i], row[i], below[i]);
		}
		dst[x] = shade(src, middle(low, middle(mid[0], mid[1], mid[2]), high));
	}
}

static inline int weighted_sum(const struct sc_filtering *src, int x, const int8_t k[9])
{
	const uint8_t *above = src->above, *row = src->row, *below = src->below;

	return k[0] * above[x - 1] + k[1] * above[x] + k[2] * above[x + 1] + k[3] * row[x - 1] +
	       k[4] * row[x] + k[5] * row[x + 1] + k[6] * below[x - 1] + k[7] * below[x] +
	       k[8] * below[x + 1];
}

static const int8_t bell[9] = { 2, 8, 2, 8, 32, 8, 2, 8, 2 };

static void gaussian(uint32_t *dst, const struct sc_filtering *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = shade(src, (weighted_sum(src, x, bell) + 36) / 72);
}

static void gaussian_classic(uint32_t *dst, const struct sc_filtering *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = shade(src, (weighted_sum(src, x, bell) + 32) >> 6);
}

static void sobel(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t across[9] = { -1, 0, 1, -2, 0, 2, -1, 0, 1 };
	static const int8_t down[9] = { -1, -2, -1, 0, 0, 0, 1, 2, 1 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src,
			       abs(weighted_sum(src, x, across)) + abs(weighted_sum(src, x, down)));
}

static void sharpen(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t kernel[9] = { 0, -1, 0, -1, 5, -1, 0, -1, 0 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src, weighted_sum(src, x, kernel));
}

static void emboss(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t kernel[9] = { -2, -1, 0, -1, 1, 1, 0, 1, 2 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src, weighted_sum(src, x, kernel) + 128);
}

static void filter_gray(uint8_t *dst, const uint8_t *const *rows, int width, enum sc_filter filter)
{
	uint32_t painted[64];

	for (int x = 0; x < width; x += (int)SC_COUNT(painted)) {
		struct sc_filtering src = { rows[0] + x, rows[1] + x, rows[2] + x,
					    SC_NO_THRESHOLD };
		int count = sc_min(width - x, (int)SC_COUNT(painted));

		sc_dsp_reference.filter[filter](painted, &src, count);
		for (int i = 0; i < count; i++)
			dst[x + i] = (uint8_t)painted[i];
	}
}

static void convolve(uint8_t *dst, const uint8_t *const *rows, int width,
		     const struct sc_convolution *kernel)
{
	int size = kernel->size, divisor = kernel->divisor;

	for (int x = 0; x < width; x++) {
		int sum = divisor / 2 + kernel->offset * divisor;

		for (int i = 0; i < size; i++)
			for (int j = 0; j < size; j++)
				sum += kernel->weights[i * size + j] * rows[i][x + j - size / 2];
		dst[x] = clip(sum / divisor);
	}
}

static void gray_from_bits(uint8_t *dst, const uint8_t *bits, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = bits[x / 8] >> x % 8 & 1 ? 255 : 0;
}

static void match_level(uint8_t *bits, const uint8_t *src, int width, uint8_t level)
{
	for (int x = 0; x < width; x++)
		put_bit(bits, x, src[x] >= level);
}

static void threshold(uint8_t *dst, const uint8_t *src, int width, uint8_t level)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x] >= level ? 255 : 0;
}

static int motion(uint8_t *dst, struct sc_planes frames, int width, uint8_t dead_zone)
{
	int moved = 0;

	for (int x = 0; x < width; x++) {
		int a = abs(frames.row[0][x] - frames.row[1][x]);
		int b = abs(frames.row[1][x] - frames.row[2][x]);

		dst[x] = clip((a > dead_zone ? a : 0) + (b > dead_zone ? b : 0));
		moved += dst[x] != 0;
	}
	return moved;
}

static void mean(uint8_t *dst, struct sc_planes frames, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = (frames.row[0][x] + frames.row[1][x] + frames.row[2][x] + 1) / 3;
}

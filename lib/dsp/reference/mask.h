/* Kernels that make and clean masks. Part of reference.c. */
#pragma once

#include "dsp/reference/primitives.h"

static bool within(int value, int low, int high)
{
	return value >= low && value <= high;
}

static void match_classic_skin(uint8_t *bits, struct sc_planes src, int width, uint8_t luma_min,
			       uint8_t luma_max)
{
	for (int x = 0; x < width; x++) {
		int r = src.row[0][x] >> 5, g = src.row[1][x] >> 5, b = src.row[2][x] >> 5;

		put_bit(bits, x,
			within((r + 2 * g + b) >> 2, luma_min, luma_max) && within(r - g, 1, 4) &&
				within(b - g, -3, 0) && r - b >= 2);
	}
}

static void match_hamming(uint8_t *bits, struct sc_planes src, int width, uint32_t rgb,
			  uint8_t tolerance)
{
	for (int x = 0; x < width; x++) {
		uint32_t differing = xrgb(src.row[0][x], src.row[1][x], src.row[2][x]) ^ rgb;

		put_bit(bits, x, __builtin_popcount(differing & 0xf0f0f0) <= tolerance);
	}
}

static void match_octagons(uint8_t *bits, struct sc_planes src, int width,
			   const struct sc_octagons *region)
{
	for (int x = 0; x < width; x++) {
		int band = src.row[0][x] >> 4, cb = src.row[1][x], cr = src.row[2][x];
		int axes[SC_AXES] = { cb, cr, (cb + cr + 1) / 2, (255 - cb + cr + 1) / 2 };
		bool inside = true;

		for (int i = 0; i < SC_AXES; i++)
			inside &= within(axes[i], region->low[i][band], region->high[i][band]);
		put_bit(bits, x, inside);
	}
}

static void match_cone(uint8_t *bits, struct sc_planes src, int width, const struct sc_cone *cone)
{
	for (int x = 0; x < width; x++) {
		int luma = sc_max(src.row[0][x] - 16, 0) * 64;
		int cb = (src.row[1][x] - 128) * 64, cr = (src.row[2][x] - 128) * 64;
		int along = scale(cb, cone->hue_cb) + scale(cr, cone->hue_cr);
		int across = abs(scale(cb, cone->hue_cr) - scale(cr, cone->hue_cb));

		put_bit(bits, x,
			across >> 2 <= scale(along, cone->spread_8192) &&
				along >= cone->min_along &&
				along >> 2 >= scale(luma, cone->min_ratio_8192) &&
				luma >> 2 >= scale(along, cone->min_luma_8192));
	}
}

/* The 64 left neighbours of a word's pixels, and the 64 right ones. */
static uint64_t lefts(const uint64_t *word)
{
	return word[0] << 1 | word[-1] >> 63;
}

static uint64_t rights(const uint64_t *word)
{
	return word[0] >> 1 | word[1] << 63;
}

static uint64_t two_of(uint64_t a, uint64_t b, uint64_t c)
{
	return (a & b) | (c & (a | b));
}

/* Counts 64 neighbourhoods at once, in binary: each row of three gives a ones and a twos bit. */
static void majority(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		uint64_t ones[3], twos[3];

		for (int y = 0; y < 3; y++) {
			const uint64_t *word = src + i + (y - 1) * stride;

			ones[y] = lefts(word) ^ *word ^ rights(word);
			twos[y] = two_of(lefts(word), *word, rights(word));
		}

		uint64_t one = ones[0] ^ ones[1] ^ ones[2], two = two_of(ones[0], ones[1], ones[2]);
		uint64_t another_two = twos[0] ^ twos[1] ^ twos[2];
		uint64_t four = two_of(twos[0], twos[1], twos[2]);

		dst[i] = (four & (one | two | another_two)) | (one & two & another_two);
	}
}

static void erode(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		dst[i] = UINT64_MAX;
		for (const uint64_t *word = src + i - stride; word <= src + i + stride;
		     word += stride)
			dst[i] &= lefts(word) & *word & rights(word);
	}
}

static void dilate(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		dst[i] = 0;
		for (const uint64_t *word = src + i - stride; word <= src + i + stride;
		     word += stride)
			dst[i] |= lefts(word) | *word | rights(word);
	}
}

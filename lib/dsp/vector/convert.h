/* Vector kernels that unpack, convert and scale. Part of kernels.c. */
#pragma once

#include "dsp/vector/primitives.h"

ALWAYS_INLINE int unpack_422(struct sc_planes dst, const uint8_t *src, int width, int luma)
{
	struct feed feed = start_feed(src, width);
	bytes v[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_2(v, &feed);
		store_planes(dst, x, v[luma], repeat_even(v[!luma]), repeat_odd(v[!luma]));
	}
	return x;
}

static void unpack_yuyv(struct sc_planes dst, const uint8_t *src, int width)
{
	int x = unpack_422(dst, src, width, 0);

	if (x < width)
		sc_dsp_reference.unpack_yuyv(sc_planes_from(dst, x), src + 2 * x, width - x);
}

static void unpack_uyvy(struct sc_planes dst, const uint8_t *src, int width)
{
	int x = unpack_422(dst, src, width, 1);

	if (x < width)
		sc_dsp_reference.unpack_uyvy(sc_planes_from(dst, x), src + 2 * x, width - x);
}

static void unpack_rgb565(struct sc_planes dst, const uint8_t *src, int width)
{
	struct feed feed = start_feed(src, width);
	bytes v[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_2(v, &feed);

		bytes r = bit_and(v[1], splat(0xf8)), b = shift_left(v[0], 3);
		bytes g = bit_or(shift_left(v[1], 5), bit_and(shift_right(v[0], 3), splat(0x1c)));

		store_planes(dst, x, bit_or(r, shift_right(r, 5)), bit_or(g, shift_right(g, 6)),
			     bit_or(b, shift_right(b, 5)));
	}
	if (x < width)
		sc_dsp_reference.unpack_rgb565(sc_planes_from(dst, x), src + 2 * x, width - x);
}

static void unpack_rgb444(struct sc_planes dst, const uint8_t *src, int width)
{
	struct feed feed = start_feed(src, width);
	bytes v[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_2(v, &feed);
		store_planes(dst, x, bit_or(shift_left(v[1], 4), bit_and(v[1], splat(15))),
			     bit_or(shift_right(v[0], 4), bit_and(v[0], splat(0xf0))),
			     bit_or(shift_left(v[0], 4), bit_and(v[0], splat(15))));
	}
	if (x < width)
		sc_dsp_reference.unpack_rgb444(sc_planes_from(dst, x), src + 2 * x, width - x);
}

static void unpack_rgb24(struct sc_planes dst, const uint8_t *src, int width)
{
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_3(v, src + 3 * x);
		store_planes(dst, x, v[0], v[1], v[2]);
	}
	if (x < width)
		sc_dsp_reference.unpack_rgb24(sc_planes_from(dst, x), src + 3 * x, width - x);
}

static void unpack_xrgb(struct sc_planes dst, const uint8_t *src, int width)
{
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_3_of_4(v, src + 4 * x);
		store_planes(dst, x, v[2], v[1], v[0]);
	}
	if (x < width)
		sc_dsp_reference.unpack_xrgb(sc_planes_from(dst, x), src + 4 * x, width - x);
}

static void unpack_chroma_pairs(uint8_t *cb, uint8_t *cr, const uint8_t *src, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		bytes pairs = load(src + x);

		store(cb + x, repeat_even(pairs));
		store(cr + x, repeat_odd(pairs));
	}
	if (x < width)
		sc_dsp_reference.unpack_chroma_pairs(cb + x, cr + x, src + x, width - x);
}

static void unpack_chroma(uint8_t *dst, const uint8_t *src, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store(dst + x, load_repeated(src + x / 2));
	if (x < width)
		sc_dsp_reference.unpack_chroma(dst + x, src + x / 2, width - x);
}

/* Output i of a transform, leaving out the input whose gain is known to be zero, if any. */
ALWAYS_INLINE bytes transformed(const bytes v[3], const struct sc_transform *transform, int i,
				int unused)
{
	half sum[2];

	for (int h = 0; h < 2; h++) {
		sum[h] = half_splat(transform->bias[i]);
		for (int j = 0; j < 3; j++)
			if (j != unused)
				sum[h] = half_add(sum[h],
						  half_scale(centered(v[j], h),
							     half_splat(transform->gain[i][j])));
	}
	return narrow_32nds(sum[0], sum[1]);
}

static void transform(struct sc_planes dst, struct sc_planes src, int width,
		      const struct sc_transform *transform)
{
	const struct sc_transform local = *transform; /* Stores cannot alias it. */
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store_planes(dst, x, transformed(v, &local, 0, -1), transformed(v, &local, 1, -1),
			     transformed(v, &local, 2, -1));
	}
	if (x < width)
		sc_dsp_reference.transform(sc_planes_from(dst, x), sc_planes_from(src, x),
					   width - x, transform);
}

/* 255 / 219 is 1 + 5387 / 32768, closely enough that every level rounds the same way. */
ALWAYS_INLINE half stretch(half luma)
{
	half v = half_subtract(luma, half_splat(16));

	return half_add(v, half_scale(v, half_splat(5387)));
}

static void gray_from_limited(uint8_t *dst, const uint8_t *src, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		bytes luma = load(src + x);

		store(dst + x, narrow(stretch(widen(luma, 0)), stretch(widen(luma, 1))));
	}
	if (x < width)
		sc_dsp_reference.gray_from_limited(dst + x, src + x, width - x);
}

static void gray_from_pairs(uint8_t *dst, const uint8_t *src, int width, int byte, bool limited)
{
	half luma[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		prefetch_beyond(src + 2 * x);
		for (int h = 0; h < 2; h++) {
			half pairs = as_words(load_pairs(src + 2 * x, h));

			luma[h] = byte ? half_shift_right_unsigned(pairs, 8)
				       : half_and(pairs, half_splat(255));
			luma[h] = limited ? stretch(luma[h]) : luma[h];
		}
		store(dst + x, narrow(luma[0], luma[1]));
	}
	if (x < width)
		sc_dsp_reference.gray_from_pairs(dst + x, src + 2 * x, width - x, byte, limited);
}

/* Green's 150 is shared out, so that each pair of weights adds up to 128. */
ALWAYS_INLINE half gray_half(const bytes v[3], int h)
{
	return half_shift_right_unsigned(
		half_add(weigh(v[0], 77, v[1], 51, h), weigh(v[1], 99, v[2], 29, h)), 8);
}

static void gray_from_rgb(uint8_t *dst, struct sc_planes src, int width)
{
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store(dst + x, narrow(gray_half(v, 0), gray_half(v, 1)));
	}
	if (x < width)
		sc_dsp_reference.gray_from_rgb(dst + x, sc_planes_from(src, x), width - x);
}

static void halve(uint8_t *dst, const uint8_t *above, const uint8_t *below, int width)
{
	half out[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		for (int h = 0; h < 2; h++)
			out[h] = half_scale(half_add(pair_sums(load_pairs(above + 2 * x, h)),
						     pair_sums(load_pairs(below + 2 * x, h))),
					    half_splat(32768 / 4));
		store(dst + x, narrow(out[0], out[1]));
	}
	if (x < width)
		sc_dsp_reference.halve(dst + x, above + 2 * x, below + 2 * x, width - x);
}

static void blend(uint8_t *dst, const uint8_t *a, const uint8_t *b, int width, uint8_t weight)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store(dst + x, mix(load(a + x), load(b + x), splat(weight)));
	if (x < width)
		sc_dsp_reference.blend(dst + x, a + x, b + x, width - x, weight);
}

static void resample(uint8_t *dst, const uint8_t *src, int width, struct sc_taps taps)
{
	half out[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		bytes offset = load(taps.offset), weight = load(taps.weight);

		for (int h = 0; h < 2; h++)
			out[h] = mix_half(lookup(load_groups(src, taps.base, h), offset),
					  lookup(load_groups(src + 1, taps.base, h), offset),
					  weight, h);
		store(dst + x, narrow(out[0], out[1]));
		taps = (struct sc_taps){ taps.base + LANES / SC_TAP_GROUP, taps.offset + LANES,
					 taps.weight + LANES };
	}
	if (x < width)
		sc_dsp_reference.resample(dst + x, src, width - x, taps);
}

/* Vector kernels that write XRGB. Part of kernels.c. */
#pragma once

#include "dsp/vector/convert.h"

static void paint_rgb(uint32_t *dst, struct sc_planes src, int width)
{
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store_xrgb(dst + x, v[0], v[1], v[2]);
	}
	if (x < width)
		sc_dsp_reference.paint_rgb(dst + x, sc_planes_from(src, x), width - x);
}

static void paint_ycbcr(uint32_t *dst, struct sc_planes src, int width,
			const struct sc_transform *to_rgb)
{
	struct sc_transform local = *to_rgb;
	bytes v[3];
	int x;

	/* They are equal anyway; saying so lets the compiler scale luma once. */
	local.gain[1][0] = local.gain[2][0] = local.gain[0][0];
	local.bias[1] = local.bias[2] = local.bias[0];
	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store_xrgb(dst + x, transformed(v, &local, 0, 1), transformed(v, &local, 1, -1),
			   transformed(v, &local, 2, 2));
	}
	if (x < width)
		sc_dsp_reference.paint_ycbcr(dst + x, sc_planes_from(src, x), width - x, to_rgb);
}

static void paint_gray(uint32_t *dst, const uint8_t *src, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store_gray(dst + x, load(src + x));
	if (x < width)
		sc_dsp_reference.paint_gray(dst + x, src + x, width - x);
}

static void paint_bits(uint32_t *dst, const uint8_t *bits, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		spread_bits(dst + x, bits + (unsigned)x / 8);
	if (x < width)
		sc_dsp_reference.paint_bits(dst + x, bits + x / 8, width - x);
}

/* v * slope / 32, clipped. */
ALWAYS_INLINE bytes ramp(bytes v, int slope)
{
	return narrow(half_shift_right_unsigned(half_multiply(widen(v, 0), half_splat(slope)), 5),
		      half_shift_right_unsigned(half_multiply(widen(v, 1), half_splat(slope)), 5));
}

static void paint_heat(uint32_t *dst, const uint8_t *motion, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		bytes m = load(motion + x);

		store_xrgb(dst + x, ramp(subtract_clipped(m, splat(144)), 170),
			   least(ramp(m, 85), ramp(subtract(splat(255), m), 130)),
			   least(add_clipped(ramp(m, 53), splat(96)),
				 ramp(subtract_clipped(splat(144), m), 170)));
	}
	if (x < width)
		sc_dsp_reference.paint_heat(dst + x, motion + x, width - x);
}

static void paint_anaglyph(uint32_t *dst, struct sc_planes left, struct sc_planes right, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store_xrgb(dst + x, mix(load(left.row[1] + x), load(left.row[2] + x), splat(77)),
			   load(right.row[1] + x), load(right.row[2] + x));
	if (x < width)
		sc_dsp_reference.paint_anaglyph(dst + x, sc_planes_from(left, x),
						sc_planes_from(right, x), width - x);
}

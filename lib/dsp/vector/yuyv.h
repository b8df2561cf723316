/* Vector kernels that work straight from YUYV. Part of kernels.c. */
#pragma once

#include "dsp/vector/mask.h"

/* The even and the odd bytes, each as centered would give them. */
ALWAYS_INLINE void center_pairs(half words[2], bytes v)
{
	half both = as_words(bit_xor(v, splat(128)));

	words[0] = half_shift_right(half_shift_left(both, 8), 1);
	words[1] = half_shift_left(half_shift_right(both, 8), 7);
}

/* Chroma is weighed once for each pair of pixels. */
ALWAYS_INLINE void load_as_rgb(bytes rgb[3], const uint8_t *src, const struct sc_transform *to_rgb)
{
	half luma[2], chroma[2], tint[3];
	bytes v[2];

	load_2_ahead(v, src);
	center_pairs(luma, v[0]);
	center_pairs(chroma, v[1]);
	for (int i = 0; i < 2; i++)
		luma[i] = half_add(half_scale(luma[i], half_splat(to_rgb->gain[0][0])),
				   half_splat(to_rgb->bias[0]));
	tint[0] = half_scale(chroma[1], half_splat(to_rgb->gain[0][2]));
	tint[1] = half_add(half_scale(chroma[0], half_splat(to_rgb->gain[1][1])),
			   half_scale(chroma[1], half_splat(to_rgb->gain[1][2])));
	tint[2] = half_scale(chroma[0], half_splat(to_rgb->gain[2][1]));
	for (int i = 0; i < 3; i++)
		rgb[i] = narrow_32nds_of_pairs(half_add(luma[0], tint[i]),
					       half_add(luma[1], tint[i]));
}

static void yuyv_to_rgb(struct sc_planes dst, const uint8_t *src, int width,
			const struct sc_transform *to_rgb)
{
	const struct sc_transform local = *to_rgb; /* Stores cannot alias it. */
	bytes rgb[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_as_rgb(rgb, src + 2 * x, &local);
		store_planes(dst, x, rgb[0], rgb[1], rgb[2]);
	}
	if (x < width)
		sc_dsp_reference.yuyv_to_rgb(sc_planes_from(dst, x), src + 2 * x, width - x,
					     to_rgb);
}

static void yuyv_paint(uint32_t *dst, const uint8_t *src, int width,
		       const struct sc_transform *to_rgb)
{
	const struct sc_transform local = *to_rgb;
	bytes rgb[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_as_rgb(rgb, src + 2 * x, &local);
		store_xrgb(dst + x, rgb[0], rgb[1], rgb[2]);
	}
	if (x < width)
		sc_dsp_reference.yuyv_paint(dst + x, src + 2 * x, width - x, to_rgb);
}

static void yuyv_match_octagons(uint8_t *bits, const uint8_t *src, int width,
				const struct sc_octagons *region)
{
	const struct octagons tables = load_octagons(region);
	bytes v[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_2_ahead(v, src + 2 * x);
		store_faultless(bits, x,
				octagon_faults(&tables, v[0], repeat_even(v[1]), repeat_odd(v[1])));
	}
	if (x < width)
		sc_dsp_reference.yuyv_match_octagons(bits + x / 8, src + 2 * x, width - x, region);
}

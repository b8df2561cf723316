/* Vector kernels that work straight from YUYV. Part of kernels.c. */
#pragma once

#include "dsp/vector/mask.h"

/* The even and the odd bytes, each as centered would give them. */
ALWAYS_INLINE void center_pairs(half words[2], bytes v)
{
	half both = as_words(bit_xor(v, splat(128)));

	words[0] = half_shift_left(both, 8);
	words[1] = half_and(both, half_splat(0xff00));
}

/* Chroma is weighed once for each pair of pixels. */
ALWAYS_INLINE void take_as_rgb(bytes rgb[3], struct feed *feed, const struct sc_transform *to_rgb)
{
	half luma[2], chroma[2], tint[3];
	bytes v[2];

	take_2(v, feed);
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
	struct feed feed = start_feed(src, width);
	bytes rgb[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_as_rgb(rgb, &feed, &local);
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
	struct feed feed = start_feed(src, width);
	bytes rgb[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_as_rgb(rgb, &feed, &local);
		store_xrgb(dst + x, rgb[0], rgb[1], rgb[2]);
	}
	if (x < width)
		sc_dsp_reference.yuyv_paint(dst + x, src + 2 * x, width - x, to_rgb);
}

static void yuyv_match_octagons(uint8_t *bits, const uint8_t *src, int width,
				const struct sc_octagons *region)
{
	const struct octagons tables = load_octagons(region);
	struct feed feed = start_feed(src, width);
	bytes v[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		take_2(v, &feed);
		store_faultless(bits, x,
				octagon_faults(&tables, v[0], repeat_even(v[1]), repeat_odd(v[1])));
	}
	if (x < width)
		sc_dsp_reference.yuyv_match_octagons(bits + x / 8, src + 2 * x, width - x, region);
}

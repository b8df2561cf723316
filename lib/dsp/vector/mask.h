/* Vector kernels that make and shape masks. Part of kernels.c. */
#pragma once

#include "dsp/vector/primitives.h"

/* A pixel is set where it has no fault. */
ALWAYS_INLINE void store_faultless(uint8_t *bits, int x, bytes faults)
{
	uint32_t word = to_bits(equal(faults, splat(0)));

	memcpy(bits + (unsigned)x / 8, &word, LANES / 8);
}

/* Zero where v is within low..high. */
ALWAYS_INLINE bytes outside(bytes v, bytes low, bytes high)
{
	return bit_or(subtract_clipped(low, v), subtract_clipped(v, high));
}

static void match_classic_skin(uint8_t *bits, struct sc_planes src, int width, uint8_t luma_min,
			       uint8_t luma_max)
{
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);

		/* A difference below zero wraps, and so is outside as well. */
		bytes r = shift_right(v[0], 5), g = shift_right(v[1], 5), b = shift_right(v[2], 5);
		bytes luma = shift_right(add(add(r, b), add(g, g)), 2);
		bytes faults = bit_or(outside(luma, splat(luma_min), splat(luma_max)),
				      outside(subtract(r, g), splat(1), splat(4)));

		faults = bit_or(faults, subtract_clipped(subtract(g, b), splat(3)));
		store_faultless(bits, x, bit_or(faults, subtract_clipped(add(b, splat(2)), r)));
	}
	if (x < width)
		sc_dsp_reference.match_classic_skin(bits + x / 8, sc_planes_from(src, x), width - x,
						    luma_min, luma_max);
}

static void match_hamming(uint8_t *bits, struct sc_planes src, int width, uint32_t rgb,
			  uint8_t tolerance)
{
	static const uint8_t ones[16] = { 0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4 };
	bytes table = load_table(ones), v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		for (int i = 0; i < 3; i++)
			v[i] = lookup(table,
				      shift_right(bit_xor(v[i], splat(rgb >> (16 - 8 * i))), 4));
		store_faultless(bits, x,
				subtract_clipped(add(add(v[0], v[1]), v[2]), splat(tolerance)));
	}
	if (x < width)
		sc_dsp_reference.match_hamming(bits + x / 8, sc_planes_from(src, x), width - x, rgb,
					       tolerance);
}

struct octagons {
	bytes low[SC_AXES], span[SC_AXES];
};

ALWAYS_INLINE struct octagons load_octagons(const struct sc_octagons *region)
{
	struct octagons tables;
	bytes kept = splat(255);

	for (int i = 0; i < SC_AXES; i++) {
		tables.low[i] = load_table(region->low[i]);
		tables.span[i] = subtract(load_table(region->high[i]), tables.low[i]);
		kept = bit_and(kept, at_least(load_table(region->high[i]), tables.low[i]));
	}
	/* No span is empty, so an empty band asks for Cb and Cr of 0 whose mean is 255. */
	for (int i = 0; i < 3; i++) {
		tables.low[i] = bit_and(tables.low[i], kept);
		tables.span[i] = bit_and(tables.span[i], kept);
	}
	tables.low[2] = bit_or(tables.low[2], bit_xor(kept, splat(255)));
	return tables;
}

ALWAYS_INLINE bytes octagon_faults(const struct octagons *tables, bytes luma, bytes cb, bytes cr)
{
	bytes axes[SC_AXES] = { cb, cr, average(cb, cr), average(bit_xor(cb, splat(255)), cr) };
	bytes band = shift_right(luma, 4), faults = splat(0);

	/* A value below low wraps round, and so exceeds the span as well. */
	for (int i = 0; i < SC_AXES; i++)
		faults = bit_or(faults,
				subtract_clipped(subtract(axes[i], lookup(tables->low[i], band)),
						 lookup(tables->span[i], band)));
	return faults;
}

static void match_octagons(uint8_t *bits, struct sc_planes src, int width,
			   const struct sc_octagons *region)
{
	const struct octagons tables = load_octagons(region);
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store_faultless(bits, x, octagon_faults(&tables, v[0], v[1], v[2]));
	}
	if (x < width)
		sc_dsp_reference.match_octagons(bits + x / 8, sc_planes_from(src, x), width - x,
						region);
}

ALWAYS_INLINE half cone_faults(const bytes v[3], const struct sc_cone *cone, int h)
{
	half luma = half_shift_left(widen(subtract_clipped(v[0], splat(16)), h), 6);
	half cb = half_shift_right(centered(v[1], h), 2);
	half cr = half_shift_right(centered(v[2], h), 2);
	half hue_cb = half_splat(cone->hue_cb), hue_cr = half_splat(cone->hue_cr);
	half along = half_add(half_scale(cb, hue_cb), half_scale(cr, hue_cr));
	half across = half_abs(half_subtract(half_scale(cb, hue_cr), half_scale(cr, hue_cb)));
	half off_hue = half_greater(half_shift_right(across, 2),
				    half_scale(along, half_splat(cone->spread_8192)));
	half faint = half_greater(half_splat(cone->min_along), along);
	half pale = half_greater(half_scale(luma, half_splat(cone->min_ratio_8192)),
				 half_shift_right(along, 2));
	half vivid = half_greater(half_scale(along, half_splat(cone->min_luma_8192)),
				  half_shift_right(luma, 2));

	return half_or(half_or(off_hue, faint), half_or(pale, vivid));
}

static void match_cone(uint8_t *bits, struct sc_planes src, int width, const struct sc_cone *cone)
{
	const struct sc_cone local = *cone; /* Stores cannot alias it. */
	bytes v[3];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, src, x);
		store_faultless(bits, x,
				narrow_masks(cone_faults(v, &local, 0), cone_faults(v, &local, 1)));
	}
	if (x < width)
		sc_dsp_reference.match_cone(bits + x / 8, sc_planes_from(src, x), width - x, cone);
}

ALWAYS_INLINE bytes lefts(bytes words, bytes before)
{
	return bit_or(shift_left_64(words, 1), shift_right_64(before, 63));
}

ALWAYS_INLINE bytes rights(bytes words, bytes after)
{
	return bit_or(shift_right_64(words, 1), shift_left_64(after, 63));
}

typedef bytes combine_fn(bytes a, bytes b, bytes c);

ALWAYS_INLINE bytes all_of(bytes a, bytes b, bytes c)
{
	return bit_and(bit_and(a, b), c);
}

ALWAYS_INLINE bytes any_of(bytes a, bytes b, bytes c)
{
	return bit_or(bit_or(a, b), c);
}

ALWAYS_INLINE bytes odd_of(bytes a, bytes b, bytes c)
{
	return bit_xor(bit_xor(a, b), c);
}

ALWAYS_INLINE bytes two_of(bytes a, bytes b, bytes c)
{
	return bit_or(bit_and(a, b), bit_and(c, bit_xor(a, b)));
}

/* Combines each column of three, then each row of three of those. */
ALWAYS_INLINE bytes combine(const uint64_t *src, ptrdiff_t stride, combine_fn *down,
			    combine_fn *across)
{
	bytes column[3];

	for (int i = 0; i < 3; i++)
		column[i] = down(load(src + i - 1 - stride), load(src + i - 1),
				 load(src + i - 1 + stride));
	return across(lefts(column[1], column[0]), column[1], rights(column[1], column[2]));
}

#define WORDS (LANES / 8)

static void majority(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	int i;

	for (i = 0; i + WORDS <= count; i += WORDS) {
		bytes one = combine(src + i, stride, odd_of, odd_of);
		bytes two = combine(src + i, stride, odd_of, two_of);
		bytes another_two = combine(src + i, stride, two_of, odd_of);
		bytes four = combine(src + i, stride, two_of, two_of);

		store(dst + i, bit_or(bit_and(four, any_of(one, two, another_two)),
				      all_of(one, two, another_two)));
	}
	sc_dsp_reference.morph[SC_MORPH_MAJORITY](dst + i, src + i, stride, count - i);
}

static void erode(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	int i;

	for (i = 0; i + WORDS <= count; i += WORDS)
		store(dst + i, combine(src + i, stride, all_of, all_of));
	sc_dsp_reference.morph[SC_MORPH_ERODE](dst + i, src + i, stride, count - i);
}

static void dilate(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	int i;

	for (i = 0; i + WORDS <= count; i += WORDS)
		store(dst + i, combine(src + i, stride, any_of, any_of));
	sc_dsp_reference.morph[SC_MORPH_DILATE](dst + i, src + i, stride, count - i);
}

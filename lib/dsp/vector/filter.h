/* Vector kernels on gray. Part of kernels.c. */
#pragma once

#include "dsp/vector/primitives.h"

/* The neighbourhoods of LANES pixels: a b c above, d e f beside, g h i below. */
struct window {
	bytes a, b, c, d, e, f, g, h, i;
};

typedef bytes window_fn(const struct window *w);

ALWAYS_INLINE struct window load_window(const uint8_t *above, const uint8_t *row,
					const uint8_t *below)
{
	return (struct window){ load(above - 1), load(above), load(above + 1),
				load(row - 1),	 load(row),   load(row + 1),
				load(below - 1), load(below), load(below + 1) };
}

ALWAYS_INLINE bytes filter_at(const struct sc_filtering *src, int x, window_fn *apply)
{
	struct window w = load_window(src->above + x, src->row + x, src->below + x);

	__builtin_prefetch((const void *)((uintptr_t)src->coming + 2 * (unsigned)x));
	return apply(&w);
}

ALWAYS_INLINE void store_result(uint32_t *dst, bytes v, int level)
{
	store_gray(dst, level == SC_NO_THRESHOLD ? v : at_least(v, splat(level)));
}

/* Each vector is painted while the next is worked out, so that memory and arithmetic overlap. */
ALWAYS_INLINE void filter_row(uint32_t *dst, struct sc_filtering src, int width,
			      enum sc_filter filter, window_fn *apply)
{
	int x = 0;

	if (width >= LANES) {
		bytes last = filter_at(&src, 0, apply);

		for (x = LANES; x + LANES <= width; x += LANES) {
			bytes next = filter_at(&src, x, apply);

			store_result(dst + x - LANES, last, src.level);
			last = next;
		}
		store_result(dst + x - LANES, last, src.level);
	}
	if (x < width)
		sc_dsp_reference.filter[filter](dst + x,
						&(struct sc_filtering){ src.above + x, src.row + x,
									src.below + x, src.level },
						width - x);
}

ALWAYS_INLINE bytes least_of_3(bytes a, bytes b, bytes c)
{
	return least(least(a, b), c);
}

ALWAYS_INLINE bytes greatest_of_3(bytes a, bytes b, bytes c)
{
	return greatest(greatest(a, b), c);
}

ALWAYS_INLINE bytes middle(bytes a, bytes b, bytes c)
{
	return greatest(least(a, b), least(greatest(a, b), c));
}

ALWAYS_INLINE bytes median_of(const struct window *w)
{
	return middle(greatest_of_3(least_of_3(w->a, w->b, w->c), least_of_3(w->d, w->e, w->f),
				    least_of_3(w->g, w->h, w->i)),
		      middle(middle(w->a, w->b, w->c), middle(w->d, w->e, w->f),
			     middle(w->g, w->h, w->i)),
		      least_of_3(greatest_of_3(w->a, w->b, w->c), greatest_of_3(w->d, w->e, w->f),
				 greatest_of_3(w->g, w->h, w->i)));
}

/* Half the weighted sum, which fits a signed word with room to spare. */
ALWAYS_INLINE half bell(const struct window *w, int h)
{
	return half_add(half_add(half_add(weigh(w->a, 1, w->c, 1, h), weigh(w->g, 1, w->i, 1, h)),
				 half_add(weigh(w->b, 4, w->h, 4, h), weigh(w->d, 4, w->f, 4, h))),
			half_shift_left(widen(w->e, h), 4));
}

/* 29128 / 2^20 divides by 36 exactly, for any word. */
ALWAYS_INLINE half gaussian_half(const struct window *w, int h)
{
	half sum = half_add(bell(w, h), half_splat(18));

	return half_shift_right(half_multiply_high(sum, half_splat(29128)), 4);
}

ALWAYS_INLINE bytes gaussian_of(const struct window *w)
{
	return narrow(gaussian_half(w, 0), gaussian_half(w, 1));
}

ALWAYS_INLINE bytes gaussian_classic_of(const struct window *w)
{
	return narrow(half_scale(bell(w, 0), half_splat(32768 / 32)),
		      half_scale(bell(w, 1), half_splat(32768 / 32)));
}

/* |Gx| + |Gy| is the greater of |Gx + Gy| and |Gx - Gy|, and half of each has unit weights. */
ALWAYS_INLINE half sobel_half(const struct window *w, int h)
{
	half across = difference(w->f, w->d, h), down = difference(w->h, w->b, h);

	return half_greatest(
		half_abs(half_add(half_add(across, down), difference(w->i, w->a, h))),
		half_abs(half_add(half_subtract(across, down), difference(w->c, w->g, h))));
}

ALWAYS_INLINE bytes sobel_of(const struct window *w)
{
	bytes halved = narrow(sobel_half(w, 0), sobel_half(w, 1));

	return add_clipped(halved, halved);
}

ALWAYS_INLINE half sharpen_half(const struct window *w, int h)
{
	return half_subtract(half_multiply(widen(w->e, h), half_splat(5)),
			     half_add(weigh(w->b, 1, w->h, 1, h), weigh(w->d, 1, w->f, 1, h)));
}

ALWAYS_INLINE bytes sharpen_of(const struct window *w)
{
	return narrow(sharpen_half(w, 0), sharpen_half(w, 1));
}

ALWAYS_INLINE half emboss_half(const struct window *w, int h)
{
	return half_add(half_add(half_shift_left(difference(w->i, w->a, h), 1),
				 half_add(difference(w->f, w->d, h), difference(w->h, w->b, h))),
			half_add(widen(w->e, h), half_splat(128)));
}

ALWAYS_INLINE bytes emboss_of(const struct window *w)
{
	return narrow(emboss_half(w, 0), emboss_half(w, 1));
}

static void median(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_MEDIAN, median_of);
}

static void gaussian(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_GAUSSIAN, gaussian_of);
}

static void gaussian_classic(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_GAUSSIAN_CLASSIC, gaussian_classic_of);
}

static void sobel(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_SOBEL, sobel_of);
}

static void sharpen(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_SHARPEN, sharpen_of);
}

static void emboss(uint32_t *dst, const struct sc_filtering *src, int width)
{
	filter_row(dst, *src, width, SC_FILTER_EMBOSS, emboss_of);
}

ALWAYS_INLINE void filter_gray_row(uint8_t *dst, const uint8_t *const *rows, int width,
				   window_fn *apply)
{
	const uint8_t *above = rows[0], *row = rows[1], *below = rows[2];

	for (int x = 0; x < width; x += LANES) {
		struct window w = load_window(above + x, row + x, below + x);

		store(dst + x, apply(&w));
	}
}

static void filter_gray(uint8_t *dst, const uint8_t *const *rows, int width, enum sc_filter filter)
{
	int whole = width / LANES * LANES;
	const uint8_t *rest[3] = { rows[0] + whole, rows[1] + whole, rows[2] + whole };

	switch (filter) {
	case SC_FILTER_MEDIAN:
		filter_gray_row(dst, rows, whole, median_of);
		break;
	case SC_FILTER_GAUSSIAN:
		filter_gray_row(dst, rows, whole, gaussian_of);
		break;
	case SC_FILTER_GAUSSIAN_CLASSIC:
		filter_gray_row(dst, rows, whole, gaussian_classic_of);
		break;
	case SC_FILTER_SOBEL:
		filter_gray_row(dst, rows, whole, sobel_of);
		break;
	case SC_FILTER_SHARPEN:
		filter_gray_row(dst, rows, whole, sharpen_of);
		break;
	case SC_FILTER_EMBOSS:
		filter_gray_row(dst, rows, whole, emboss_of);
		break;
	case SC_FILTER_COUNT:
		break;
	}
	sc_dsp_reference.filter_gray(dst + whole, rest, width - whole, filter);
}

static void gray_from_bits(uint8_t *dst, const uint8_t *bits, int width)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store(dst + x, from_bits(bits + x / 8));
	sc_dsp_reference.gray_from_bits(dst + x, bits + x / 8, width - x);
}

static void match_level(uint8_t *bits, const uint8_t *src, int width, uint8_t level)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		uint32_t word = to_bits(at_least(load(src + x), splat(level)));

		memcpy(bits + x / 8, &word, LANES / 8);
	}
	sc_dsp_reference.match_level(bits + x / 8, src + x, width - x, level);
}

static void threshold(uint8_t *dst, const uint8_t *src, int width, uint8_t level)
{
	int x;

	for (x = 0; x + LANES <= width; x += LANES)
		store(dst + x, at_least(load(src + x), splat(level)));
	if (x < width)
		sc_dsp_reference.threshold(dst + x, src + x, width - x, level);
}

ALWAYS_INLINE bytes change(bytes a, bytes b, bytes dead_zone)
{
	bytes apart = distance(a, b);

	return subtract_clipped(apart, at_least(dead_zone, apart));
}

static int motion(uint8_t *dst, struct sc_planes frames, int width, uint8_t dead_zone)
{
	bytes v[3];
	int x, moved = 0;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, frames, x);

		bytes sum = add_clipped(change(v[0], v[1], splat(dead_zone)),
					change(v[1], v[2], splat(dead_zone)));

		store(dst + x, sum);
		moved += LANES - __builtin_popcount(to_bits(equal(sum, splat(0))));
	}
	if (x < width)
		moved += sc_dsp_reference.motion(dst + x, sc_planes_from(frames, x), width - x,
						 dead_zone);
	return moved;
}

static void mean(uint8_t *dst, struct sc_planes frames, int width)
{
	bytes v[3];
	half out[2];
	int x;

	for (x = 0; x + LANES <= width; x += LANES) {
		load_planes(v, frames, x);
		for (int h = 0; h < 2; h++)
			out[h] = half_scale(half_add(weigh(v[0], 1, v[1], 1, h), widen(v[2], h)),
					    half_splat(32768 / 3 + 1));
		store(dst + x, narrow(out[0], out[1]));
	}
	if (x < width)
		sc_dsp_reference.mean(dst + x, sc_planes_from(frames, x), width - x);
}

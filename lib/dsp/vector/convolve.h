/* A user's kernel on the vector unit. Part of kernels.c. */
#pragma once

#include <stdlib.h>

#include "base/util.h"
#include "dsp/vector/primitives.h"

#define MAX_TAPS (SC_CONVOLUTION_MAX_SIZE * SC_CONVOLUTION_MAX_SIZE + 1)
#define WORD_WEIGHT_LIMIT 64 /* Two products fit a signed word. */
#define WORD_SUM_LIMIT 257   /* This many times 255 fits an unsigned one. */

/* The weights that are not zero, padded to an even count. */
struct taps {
	int count;
	const uint8_t *src[MAX_TAPS];
	int16_t weight[MAX_TAPS];
	int positive, negative, largest; /* Sums of each sign, and the largest size. */
	int divisor, bias;		 /* A result is (sum + bias) / divisor, rounded down. */
};

static void list_taps(struct taps *taps, const uint8_t *const *rows,
		      const struct sc_convolution *kernel)
{
	const int16_t *weight = kernel->weights;

	taps->count = taps->positive = taps->negative = taps->largest = 0;
	for (int y = 0; y < kernel->size; y++) {
		for (int x = 0; x < kernel->size; x++, weight++) {
			if (!*weight)
				continue;
			taps->src[taps->count] = rows[y] + x - kernel->size / 2;
			taps->weight[taps->count++] = *weight;
			*(*weight > 0 ? &taps->positive : &taps->negative) += abs(*weight);
			taps->largest = sc_max(taps->largest, abs(*weight));
		}
	}
	taps->src[taps->count] = rows[0];
	taps->weight[taps->count] = 0;
	taps->count += taps->count % 2;
	taps->divisor = kernel->divisor;
	taps->bias = kernel->divisor / 2 + kernel->offset * kernel->divisor;
}

/*
 * Sums start at 255 * negative, so that they fit an unsigned word. They are divided as in
 * Granlund and Montgomery, "Division by invariant integers using multiplication", figure 4.1.
 */
static void convolve_words(uint8_t *dst, const struct taps *taps, int width)
{
	int start = 255 * taps->negative, rest = taps->bias - start;
	int bits = taps->divisor > 1 ? 32 - __builtin_clz((unsigned)taps->divisor - 1) : 0;
	half first = half_splat(start + PAIR_CENTER * (taps->positive - taps->negative));
	half up = half_splat(sc_min(sc_max(rest, 0), UINT16_MAX));
	half down = half_splat(sc_min(sc_max(-rest, 0), UINT16_MAX));
	half magic = half_splat(65536 * ((1 << bits) - taps->divisor) / taps->divisor + 1);
	struct pair_weights weights[MAX_TAPS / 2];

	for (int i = 0; i < taps->count; i += 2)
		weights[i / 2] = make_pair_weights(taps->weight[i], taps->weight[i + 1]);
	for (int x = 0; x < width; x += LANES) {
		half sum[2] = { first, first };

		for (int i = 0; i < taps->count; i += 2) {
			bytes a = load(taps->src[i] + x), b = load(taps->src[i + 1] + x);

			for (int h = 0; h < 2; h++)
				sum[h] = add_pair(sum[h], a, b, &weights[i / 2], h);
		}
		for (int h = 0; h < 2; h++) {
			half n = unsigned_subtract_clipped(unsigned_add_clipped(sum[h], up), down);

			if (bits) {
				half t = unsigned_multiply_high(n, magic);

				n = half_add(half_shift_right_unsigned(half_subtract(n, t), 1), t);
				n = unsigned_shift_right(n, bits - 1);
			}
			sum[h] = unsigned_least(n, half_splat(255));
		}
		store(dst + x, narrow(sum[0], sum[1]));
	}
}

/* Floats give a quotient that is at most one off wherever it matters; the remainder mends it. */
ALWAYS_INLINE quarter divide(quarter sum, int divisor, float reciprocal)
{
	quarter quotient = quarter_scale(sum, reciprocal), rest = sum - quotient * divisor;

	return quotient + (rest < 0) - (rest >= divisor);
}

static void convolve_wide(uint8_t *dst, const struct taps *taps, int width)
{
	float reciprocal = 1.0f / (float)taps->divisor;
	quarter first = (quarter){ 0 } + taps->bias;

	for (int x = 0; x < width; x += LANES) {
		quarter sum[2][2] = { { first, first }, { first, first } };
		half out[2];

		for (int i = 0; i < taps->count; i += 2) {
			bytes a = load(taps->src[i] + x), b = load(taps->src[i + 1] + x);

			for (int h = 0; h < 2; h++)
				add_wide_pair(sum[h], a, b, &taps->weight[i], h);
		}
		for (int h = 0; h < 2; h++)
			out[h] = narrow_quarters(divide(sum[h][0], taps->divisor, reciprocal),
						 divide(sum[h][1], taps->divisor, reciprocal));
		store(dst + x, narrow(out[0], out[1]));
	}
}

static void convolve(uint8_t *dst, const uint8_t *const *rows, int width,
		     const struct sc_convolution *kernel)
{
	const uint8_t *rest[SC_CONVOLUTION_MAX_SIZE];
	int whole = width / LANES * LANES;
	struct taps taps;

	list_taps(&taps, rows, kernel);
	if (taps.largest <= WORD_WEIGHT_LIMIT && taps.divisor <= WORD_SUM_LIMIT &&
	    taps.positive + taps.negative <= WORD_SUM_LIMIT)
		convolve_words(dst, &taps, whole);
	else
		convolve_wide(dst, &taps, whole);
	for (int y = 0; y < kernel->size; y++)
		rest[y] = rows[y] + whole;
	sc_dsp_reference.convolve(dst + whole, rest, width - whole, kernel);
}

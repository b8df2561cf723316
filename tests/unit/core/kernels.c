/*
 * Every vector kernel against its reference, bit for bit, at every width and odd alignments.
 * Inputs are exactly as long as a kernel may read, so that AddressSanitizer sees an over-read.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/rng.h"
#include "base/util.h"
#include "dsp/dsp.h"
#include "unit.h"

#define MAX_WIDTH 140
#define ROUNDS 6
#define OUTPUT_SIZE (8 * MAX_WIDTH + 64)

struct trial {
	const struct sc_dsp *dsp;
	struct sc_rng rng;
	int width, round;
	void *inputs[8];
	int input_count;
	_Alignas(8) uint8_t outputs[3][OUTPUT_SIZE];
};

static uint8_t any_byte(struct trial *t)
{
	return (uint8_t)sc_rng_next(&t->rng);
}

/* Noise saturates most kernels, so other rounds are smooth, or all at the ends of the range. */
static uint8_t *aligned_input(struct trial *t, int size, int misalignment)
{
	uint8_t *bytes = malloc((size_t)sc_max(size + misalignment, 1)), level = any_byte(t);

	assert_non_null(bytes);
	t->inputs[t->input_count++] = bytes;
	for (int i = 0; i < size + misalignment; i++) {
		uint8_t noise = any_byte(t);

		bytes[i] = t->round % 3 == 0   ? noise
			   : t->round % 3 == 1 ? level + noise % 24
					       : (noise & 1) * 255;
	}
	return bytes + misalignment;
}

static uint8_t *input(struct trial *t, int size)
{
	return aligned_input(t, size, any_byte(t) % 32);
}

static struct sc_planes input_planes(struct trial *t)
{
	struct sc_planes planes;

	for (int i = 0; i < 3; i++)
		planes.row[i] = input(t, t->width);
	return planes;
}

static uint8_t *output(struct trial *t, int index)
{
	return t->outputs[index] + 1 + t->width % 31;
}

static struct sc_planes output_planes(struct trial *t)
{
	return (struct sc_planes){ { output(t, 0), output(t, 1), output(t, 2) } };
}

static void *output_words(struct trial *t)
{
	return t->outputs[0] + 8 * (1 + t->width % 3);
}

static void unpack(struct trial *t, int which)
{
	const struct sc_dsp *dsp = t->dsp;
	sc_unpack_fn *const kernels[] = { dsp->unpack_yuyv,   dsp->unpack_uyvy,	 dsp->unpack_rgb565,
					  dsp->unpack_rgb444, dsp->unpack_rgb24, dsp->unpack_xrgb };
	int size = which < 2 ? sc_round_up(t->width, 2) * 2 : t->width * sc_max(which - 1, 2);

	kernels[which](output_planes(t), input(t, size), t->width);
}

static void unpack_chroma(struct trial *t, int pairs)
{
	int count = (t->width + 1) / 2;

	if (pairs)
		t->dsp->unpack_chroma_pairs(output(t, 0), output(t, 1), input(t, 2 * count),
					    t->width);
	else
		t->dsp->unpack_chroma(output(t, 0), input(t, count), t->width);
}

static uint8_t *input_yuyv(struct trial *t)
{
	return input(t, 2 * sc_round_up(t->width, 2));
}

static void transform(struct trial *t, int which)
{
	struct sc_planes src = input_planes(t);
	struct sc_transform matrix;

	for (int i = 0; i < 3; i++) {
		matrix.bias[i] = (int16_t)sc_rng_int(&t->rng, 3000, 5000);
		for (int j = 0; j < 3; j++)
			matrix.gain[i][j] = (int16_t)sc_rng_int(&t->rng, -8750, 8750);
	}
	if (which == 0) {
		t->dsp->transform(output_planes(t), src, t->width, &matrix);
		return;
	}
	matrix.gain[0][1] = matrix.gain[2][2] = 0;
	matrix.gain[1][0] = matrix.gain[2][0] = matrix.gain[0][0];
	matrix.bias[1] = matrix.bias[2] = matrix.bias[0];
	if (which == 1)
		t->dsp->paint_ycbcr(output_words(t), src, t->width, &matrix);
	else if (which == 2)
		t->dsp->yuyv_paint(output_words(t), input_yuyv(t), t->width, &matrix);
	else
		t->dsp->yuyv_to_rgb(output_planes(t), input_yuyv(t), t->width, &matrix);
}

static void gray(struct trial *t, int which)
{
	if (which < 4)
		t->dsp->gray_from_pairs(output(t, 0), input(t, 2 * t->width), t->width, which & 1,
					which & 2);
	else if (which == 4)
		t->dsp->gray_from_limited(output(t, 0), input(t, t->width), t->width);
	else
		t->dsp->gray_from_rgb(output(t, 0), input_planes(t), t->width);
}

static void halve(struct trial *t, int unused)
{
	uint8_t *above = input(t, 2 * t->width), *below = input(t, 2 * t->width);

	t->dsp->halve(output(t, 0), above, below, t->width);
}

static void blend(struct trial *t, int unused)
{
	struct sc_planes src = input_planes(t);

	t->dsp->blend(output(t, 0), src.row[0], src.row[1], t->width, any_byte(t));
}

static void resample(struct trial *t, int unused)
{
	uint8_t *src = input(t, 255 + 17), *offset = input(t, t->width),
		*weight = input(t, t->width);
	uint16_t base[MAX_WIDTH / SC_TAP_GROUP + 1];

	for (int x = 0; x < t->width; x++) {
		base[x / SC_TAP_GROUP] = any_byte(t);
		offset[x] &= 15;
	}
	t->dsp->resample(output(t, 0), src, t->width, (struct sc_taps){ base, offset, weight });
}

static void filter(struct trial *t, int which)
{
	uint8_t *rows[3];

	for (int i = 0; i < 3; i++)
		rows[i] = input(t, t->width + 2) + 1;
	t->dsp->filter[which / 2](
		(uint32_t *)output_words(t) + 1,
		&(struct sc_filtering){ rows[0], rows[1], rows[2],
					which % 2 ? any_byte(t) : SC_NO_THRESHOLD },
		t->width);
}

static void filter_gray(struct trial *t, int which)
{
	const uint8_t *rows[3];

	for (int i = 0; i < 3; i++)
		rows[i] = input(t, t->width + 2) + 1;
	t->dsp->filter_gray(output(t, 0), rows, t->width, (enum sc_filter)which);
}

/* From kernels whose sums fit a word, through those that just do not, to the largest. */
static void convolve(struct trial *t, int which)
{
	static const int limits[] = { 1, 10, 20, 28, 57, 64, 300, INT16_MAX };
	struct sc_convolution kernel = { .size = which % 2 ? 5 : 3 };
	int limit = limits[which / 2], low = any_byte(t) % 2 ? -limit : 0, sum = 0;
	const uint8_t *rows[SC_CONVOLUTION_MAX_SIZE];

	for (int i = 0; i < kernel.size; i++)
		rows[i] = input(t, t->width + kernel.size - 1) + kernel.size / 2;
	for (int i = 0; i < kernel.size * kernel.size; i++) {
		kernel.weights[i] =
			(int16_t)(any_byte(t) % 8 ? sc_rng_int(&t->rng, low, limit) : 0);
		sum += kernel.weights[i];
	}

	const int divisors[] = { 1, sc_max(abs(sum), 1), sc_rng_int(&t->rng, 1, 260),
				 sc_rng_int(&t->rng, 1, SC_CONVOLUTION_MAX_DIVISOR) };
	const int offsets[] = { 0, 0, 128,
				sc_rng_int(&t->rng, -SC_CONVOLUTION_MAX_OFFSET,
					   SC_CONVOLUTION_MAX_OFFSET) };

	kernel.divisor = divisors[any_byte(t) % 4];
	kernel.offset = offsets[any_byte(t) % 4];
	t->dsp->convolve(output(t, 0), rows, t->width, &kernel);
}

static void convert_bits(struct trial *t, int unused)
{
	uint8_t *src = input(t, t->width);

	t->dsp->match_level(output(t, 0), src, t->width, t->width ? src[0] : 0);
	t->dsp->gray_from_bits(output(t, 1), input(t, (t->width + 7) / 8), t->width);
}

static void threshold(struct trial *t, int unused)
{
	uint8_t *src = input(t, t->width);

	t->dsp->threshold(output(t, 0), src, t->width, t->width ? src[0] : 0);
}

static void temporal(struct trial *t, int unused)
{
	struct sc_planes frames = input_planes(t);

	*output(t, 2) = (uint8_t)t->dsp->motion(output(t, 0), frames, t->width, any_byte(t) / 2);
	t->dsp->mean(output(t, 1), frames, t->width);
}

static void match_rgb(struct trial *t, int unused)
{
	struct sc_planes src = input_planes(t);
	uint32_t random = (uint32_t)sc_rng_next(&t->rng);

	t->dsp->match_classic_skin(output(t, 0), src, t->width, random % 4, 3 + random / 4 % 5);
	t->dsp->match_hamming(output(t, 1), src, t->width, random >> 8, random % 13);
}

static void match_octagons(struct trial *t, int unused)
{
	struct sc_octagons region;

	for (int i = 0; i < SC_AXES * SC_BANDS; i++) {
		region.low[i / SC_BANDS][i % SC_BANDS] = (uint8_t)sc_rng_int(&t->rng, 0, 130);
		region.high[i / SC_BANDS][i % SC_BANDS] = (uint8_t)sc_rng_int(&t->rng, 110, 255);
	}
	t->dsp->match_octagons(output(t, 0), input_planes(t), t->width, &region);
	t->dsp->yuyv_match_octagons(output(t, 1), input_yuyv(t), t->width, &region);
}

static void match_cone(struct trial *t, int unused)
{
	const int low[6] = { -32767, -32767, 0, 0, 0, 0 };
	const int high[6] = { 32767, 32767, 32767, 2000, 6000, 32767 };
	int16_t v[6];

	for (int i = 0; i < 6; i++)
		v[i] = (int16_t)sc_rng_int(&t->rng, low[i], high[i]);
	t->dsp->match_cone(output(t, 0), input_planes(t), t->width,
			   &(struct sc_cone){ v[0], v[1], v[2], v[3], v[4], v[5] });
}

static void morph(struct trial *t, int which)
{
	int stride = t->width + 2;
	const uint64_t *words = (void *)aligned_input(t, 3 * stride * 8, 8 * (t->width % 4));

	t->dsp->morph[which](output_words(t), words + stride + 1, stride, t->width);
}

static void paint(struct trial *t, int which)
{
	struct sc_planes src = input_planes(t), other = input_planes(t);
	const uint8_t *bits = input(t, (t->width + 7) / 8);
	uint32_t *dst = (uint32_t *)output_words(t) + 1;

	if (which == 0)
		t->dsp->paint_rgb(dst, src, t->width);
	else if (which == 1)
		t->dsp->paint_gray(dst, src.row[0], t->width);
	else if (which == 2)
		t->dsp->paint_bits(dst, bits, t->width);
	else if (which == 3)
		t->dsp->paint_heat(dst, src.row[0], t->width);
	else
		t->dsp->paint_anaglyph(dst, src, other, t->width);
}

static const struct check {
	const char *name;
	void (*run)(struct trial *trial, int variant);
	int variants;
} checks[] = {
	{ "unpack", unpack, 6 },	 { "unpack_chroma", unpack_chroma, 2 },
	{ "transform", transform, 4 },	 { "gray", gray, 6 },
	{ "halve", halve, 1 },		 { "blend", blend, 1 },
	{ "resample", resample, 1 },	 { "filter", filter, 2 * SC_FILTER_COUNT },
	{ "threshold", threshold, 1 },	 { "temporal", temporal, 1 },
	{ "match_rgb", match_rgb, 1 },	 { "match_octagons", match_octagons, 1 },
	{ "match_cone", match_cone, 1 }, { "morph", morph, SC_MORPH_COUNT },
	{ "paint", paint, 5 },		 { "filter_gray", filter_gray, SC_FILTER_COUNT },
	{ "convolve", convolve, 16 },	 { "bits", convert_bits, 1 },
};

static void compare(void **state)
{
	const struct check *check = *state;
	const struct sc_dsp *tables[2] = { &sc_dsp_reference, sc_dsp_select(sc_cpu_flags()) };
	struct trial trials[2];

	if (tables[0] == tables[1])
		skip();
	for (int seed = 0; seed < check->variants * ROUNDS * MAX_WIDTH; seed++) {
		for (int i = 0; i < 2; i++) {
			struct trial *t = &trials[i];

			*t = (struct trial){ tables[i],
					     { (uint64_t)seed },
					     seed % MAX_WIDTH,
					     seed / MAX_WIDTH % ROUNDS };
			memset(t->outputs, 0xa5, sizeof(t->outputs));
			check->run(t, seed / MAX_WIDTH / ROUNDS);
			while (t->input_count)
				free(t->inputs[--t->input_count]);
		}
		/* The margins too. */
		if (memcmp(trials[0].outputs, trials[1].outputs, sizeof(trials[0].outputs)) != 0)
			fail_msg("%s variant %d differs at width %d, seed %d", check->name,
				 seed / MAX_WIDTH / ROUNDS, trials[0].width, seed);
	}
}

int main(void)
{
	struct CMUnitTest tests[SC_COUNT(checks)];

	printf("vector unit: %s\n", sc_cpu_flags_name(sc_cpu_flags()));
	for (size_t i = 0; i < SC_COUNT(checks); i++)
		tests[i] = (struct CMUnitTest){ checks[i].name, compare,
						.initial_state = (void *)&checks[i] };
	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What is done around the models, and needs none: kernels, normalising and the boards' times. */
#include <math.h>

#include "base/rng.h"
#include "dsp/dsp.h"
#include "nn/model_store.h"
#include "nn/normalize.h"
#include "unit.h"

#define SIDE 32
#define MAX_CHANNELS 40
#define SKIN 0xc89078
#define GLOVE 0x3c82dc
#define WALL 0x909090

static const struct sc_nn_kernels *kernels(int i)
{
	return i && sc_cpu_flags() ? &sc_nn_kernels_vector : &sc_nn_kernels_plain;
}

static void test_narrowing_rounds_to_the_nearest_step_and_saturates(void **state)
{
	float steps[MAX_CHANNELS], inverses[MAX_CHANNELS], values[2 * MAX_CHANNELS],
		back[2 * MAX_CHANNELS];
	uint16_t narrowed[2 * MAX_CHANNELS];
	struct sc_rng rng = { 1 };

	for (int run = 0; run < 4 * MAX_CHANNELS; run++) {
		int channels = run / 4 + 1, zero = sc_rng_int(&rng, -128, 127);
		bool half = run & 2;
		struct sc_activations format = { .channels = channels,
						 .precision = half ? SC_PRECISION_HALF
								   : SC_PRECISION_INT8,
						 zero,
						 steps,
						 inverses };

		for (int i = 0; i < 2 * channels; i++) {
			steps[i / 2] = (float)sc_rng_real(&rng, 0.01, 0.2);
			inverses[i / 2] = 1 / steps[i / 2];
			values[i] = (float)sc_rng_real(&rng, -20, 20);
		}
		kernels(run % 2)->narrow(narrowed, values, 2 * channels, &format);
		kernels(run % 2)->widen(back, narrowed, 2 * channels, &format);
		for (int i = 0; i < 2 * channels; i++) {
			float step = steps[i % channels];
			double spanned = sc_clamp_real(values[i], (-128 - zero) * (double)step,
						       (127 - zero) * (double)step);

			if (half)
				assert_true(fabsf(back[i] - values[i]) <=
					    fabsf(values[i]) / 2048 + 0x1p-15f);
			else
				assert_true(fabs(back[i] - spanned) <= step * 0.501);
		}
	}
}

static void test_a_sum_pads_its_narrower_side_and_bends_by_channel(void **state)
{
	const float a[] = { 1, -4, -8, -1, 2, 6 }, b[] = { 2, -3 }, slopes[] = { 0, 0.5f, -0.25f };
	const float expected[] = { 3, -2, 2, 0, 2, 6 };
	float sum[6];

	for (int run = 0; run < 2; run++) {
		kernels(run)->add_prelu(sum, a, b, slopes, 2, 3, 1);
		for (int i = 0; i < 6; i++)
			assert_true(sum[i] == expected[i]);
	}
}

static double bilinear(const uint32_t *square, int pitch, int shift, double across, double down)
{
	double sum = 0;

	for (int i = 0; i < 4; i++)
		sum += (square[i / 2 * pitch + i % 2] >> shift & 255) *
		       (i % 2 ? across : 1 - across) * (i / 2 ? down : 1 - down);
	return sum;
}

static void test_sampling_is_bilinear_along_any_line(void **state)
{
	const int last = (SIDE - 1) * SC_SAMPLE_ONE - 1;
	uint32_t image[SIDE * SIDE], got[2][600];
	struct sc_rng rng = { 2 };

	for (int i = 0; i < SIDE * SIDE; i++)
		image[i] = (uint32_t)sc_rng_int(&rng, 0, 0xffffff) | 0xff000000;
	for (int count = 1; count < (int)SC_COUNT(got[0]); count += 1 + count / 16) {
		struct sc_sample_line line = { sc_rng_int(&rng, 0, last),
					       sc_rng_int(&rng, 0, last) };

		line.step_x = (sc_rng_int(&rng, 0, last) - line.x) / count;
		line.step_y = (sc_rng_int(&rng, 0, last) - line.y) / count;
		memset(got, 1, sizeof(got));
		for (int run = 0; run < 2; run++)
			kernels(run)->sample(got[run], image, SIDE, line, count);
		assert_memory_equal(got[0], got[1], sizeof(got[0]));
		assert_int_equal(got[0][count], 0x01010101);
		for (int i = 0; i < count; i++, line.x += line.step_x, line.y += line.step_y) {
			const uint32_t *square = image + (line.y >> 16) * SIDE + (line.x >> 16);

			assert_int_equal(got[0][i] >> 24, 0);
			for (int shift = 0; shift < 24; shift += 8)
				assert_true(fabs(bilinear(square, SIDE, shift,
							  (line.x >> 8 & 255) / 256.0,
							  (line.y >> 8 & 255) / 256.0) -
						 (got[0][i] >> shift & 255)) <= 1);
		}
	}
}

/* How much redder than blue a square of one colour comes out, and the wall around it. */
static void normalize(uint32_t square, uint32_t wall, uint32_t corner, struct sc_normalization how,
		      float redness[2])
{
	static float values[SIDE][SIDE][3];
	uint32_t pixels[SIDE * SIDE];

	for (int i = 0; i < SIDE * SIDE; i++)
		pixels[i] = i % SIDE / 8 == 2 && i / SIDE / 8 == 2 ? square
			    : i < SIDE				   ? corner
								   : wall;
	sc_normalize(kernels(1),
		     &(struct sc_activations){ values, SIDE, SIDE, 3, SC_PRECISION_FLOAT }, pixels,
		     &how);
	redness[0] = values[20][20][0] - values[20][20][2];
	redness[1] = values[8][8][0] - values[8][8][2];
}

static void test_what_may_be_a_hand_is_given_the_colour_of_skin(void **state)
{
	const struct sc_normalization whole = { 1 }, gray = { 1, .gray = true }, middle = { 0.4f };
	float redness[2];

	normalize(SKIN, WALL, WALL, whole, redness);
	assert_true(redness[0] > 0.2f && fabsf(redness[1]) < 0.02f);
	normalize(0xc0c0c0, WALL, WALL, whole, redness); /* A night camera. */
	assert_true(redness[0] > 0.2f && redness[1] > 0.2f);
	normalize(0x1e2b78, 0x162b90, 0x162b90, whole, redness); /* A lamp that is all blue. */
	assert_true(redness[0] > 0.2f);
	normalize(0xc8311c, 0xc84632, 0xc84632, whole, redness); /* One that leaves some colour. */
	assert_true(redness[0] > redness[1] + 0.15f);
	normalize(GLOVE, WALL, SKIN, whole, redness); /* With skin in view, it may be a shirt. */
	assert_true(redness[0] < 0);
	normalize(GLOVE, 0xd0b8a8, SKIN, middle, redness); /* Not in the middle of a hand's crop. */
	assert_true(redness[0] > 0.2f);
	normalize(GLOVE, WALL, SKIN, gray, redness);
	assert_true(redness[0] > 0.2f && fabsf(redness[1]) < 0.02f);
}

static void test_a_board_has_the_stated_rates(void **state)
{
	const struct sc_board *pi4 = sc_board_find("pi4"), *pi3 = sc_board_find("pi3");

	assert_null(sc_board_find("pi"));
	assert_int_equal(sc_board_time_ns(pi4, 3000, SC_PRECISION_FLOAT, 1), 1000);
	assert_int_equal(sc_board_time_ns(pi4, 15000, SC_PRECISION_INT8, 3), 1000);
	assert_int_equal(sc_board_time_ns(pi4, 15000, SC_PRECISION_INT8, 4), 1000);
	assert_int_equal(sc_board_time_ns(pi3, 3500, SC_PRECISION_FLOAT, 3), 1000);
}

static void test_a_board_chooses_as_it_would_live(void **state)
{
	static struct sc_models models;

	sc_models_init_with(&models,
			    &(struct sc_model_options){ "auto", .board = sc_board_find("pi4") });
	assert_int_equal(models.report.threads, 3);
	assert_int_equal(models.report.precision, SC_PRECISION_INT8);
	assert_int_equal(models.report.detector_precision, SC_PRECISION_INT8);
	assert_int_equal(sc_board_time_ns(models.report.board,
					  sc_model_multiply_adds(SC_MODEL_PALM, 96, 96),
					  SC_PRECISION_INT8, 3) /
				 100000,
			 56);
	sc_models_finish(&models);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_narrowing_rounds_to_the_nearest_step_and_saturates),
		cmocka_unit_test(test_a_sum_pads_its_narrower_side_and_bends_by_channel),
		cmocka_unit_test(test_sampling_is_bilinear_along_any_line),
		cmocka_unit_test(test_what_may_be_a_hand_is_given_the_colour_of_skin),
		cmocka_unit_test(test_a_board_has_the_stated_rates),
		cmocka_unit_test(test_a_board_chooses_as_it_would_live),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

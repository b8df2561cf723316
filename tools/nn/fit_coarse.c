/*
 * Usage: model-fit-coarse MODELS <LIST
 * Prints lib/vision/hand/coarse_fit.c: for each output of a coarse reading, the line that gives it
 * the mean and the spread that the light model's has on the listed pictures. Least squares would
 * draw every hand towards the average one.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/rng.h"
#include "samples.h"
#include "vision/hand/hand_models.h"

/* In crops. A moving hand is off the middle of its crop; presence must also know a miss. */
#define NEAR_SHIFT 0.08
#define FAR_SHIFT 0.6

static struct sc_models models;
static struct sc_rng rng = { 1 };

static struct moments {
	double count, sum, squares;
} light[SC_OUTPUT_COUNT], coarse[SC_OUTPUT_COUNT];

static void add(struct moments *moments, double value)
{
	moments->count++;
	moments->sum += value;
	moments->squares += value * value;
}

static double mean(const struct moments *moments)
{
	return moments->sum / moments->count;
}

static double deviation(const struct moments *moments)
{
	return sqrt(fmax(moments->squares / moments->count - mean(moments) * mean(moments), 0));
}

static void measure_crop(const struct sc_fitted_frame *fitted, struct sc_rotated_rect crop,
			 double shift)
{
	float across = (float)sc_rng_real(&rng, -shift, shift);
	float down = (float)sc_rng_real(&rng, -shift, shift);
	float wanted[SC_OUTPUT_COUNT], got[SC_OUTPUT_COUNT];

	crop.center = sc_rotated_rect_place(&crop, across, down);
	crop.flipped = sc_rng_real(&rng, -1, 1) > 0;

	struct sc_model_input whole = sc_landmarks_input(SC_READING_LIGHT, crop, false);
	struct sc_model_input small = sc_landmarks_input(SC_READING_COARSE, crop, false);

	if (!sc_landmarks_run(&models, fitted, &whole, wanted) ||
	    !sc_landmarks_run(&models, fitted, &small, got))
		return;
	for (int i = 0; i < SC_OUTPUT_COUNT; i++)
		if (i == SC_OUTPUT_PRESENCE ||
		    (shift < FAR_SHIFT && wanted[SC_OUTPUT_PRESENCE] > 0)) {
			add(&light[i], wanted[i]);
			add(&coarse[i], got[i]);
		}
}

static void measure(void *context, const struct sc_fitted_frame *fitted,
		    const struct sc_model_input *input)
{
	struct sc_reading reading;

	if (!is_landmark_model(input->model))
		return;
	sc_landmarks_infer(&models, fitted, input, &reading);
	measure_crop(fitted, input->region, NEAR_SHIFT);
	measure_crop(fitted, sc_skeleton_crop(&reading.skeleton), NEAR_SHIFT);
	measure_crop(fitted, input->region, FAR_SHIFT);
}

static void print_table(void)
{
	printf("/* Made by tools/nn/calibrate, from %.0f crops. */\n", light[0].count);
	printf("#include \"vision/hand/hand_models.h\"\n\n/* clang-format off */\n");
	printf("const struct sc_linear_fit sc_coarse_fit[SC_OUTPUT_COUNT] = {");
	for (int i = 0; i < SC_OUTPUT_COUNT; i++) {
		double gain = deviation(&light[i]) / fmax(deviation(&coarse[i]), 1e-9);

		printf("%s{ %.4ff, %.4ff },", i % 3 ? " " : "\n\t", gain,
		       mean(&light[i]) - gain * mean(&coarse[i]));
	}
	printf("\n};\n");
}

int main(int argc, char **argv)
{
	if (argc != 2) {
		fprintf(stderr, "usage: model-fit-coarse MODELS <LIST\n");
		return 2;
	}
	sc_models_init_with(&models, &(struct sc_model_options){ argv[1], SC_PRECISION_FLOAT, 1 });

	bool measured = visit_samples(&models, measure, NULL) && light[0].count > 0;

	sc_models_finish(&models);
	if (measured)
		print_table();
	return measured ? EXIT_SUCCESS : EXIT_FAILURE;
}

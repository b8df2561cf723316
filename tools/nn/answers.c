/*
 * Usage: model-answers MODELS PRECISION THREADS <LIST
 * Prints a JSON line for each run on the listed pictures, to compare machines and settings by.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "samples.h"

#define MIN_SCORE 0.5f
#define POINTS 21

static void print_landmarks(struct sc_models *models, const struct sc_fitted_frame *fitted,
			    const struct sc_model_input *input)
{
	const struct sc_network *network = sc_models_infer(models, fitted, input);

	for (int i = 0; network && i < POINTS; i++) {
		const float *point = sc_network_output(network, 0) + 3 * i;

		printf("%s[%.3f, %.3f]", i ? ", " : "", point[0], point[1]);
	}
}

static void print_detection(struct sc_models *models, const struct sc_fitted_frame *fitted,
			    const struct sc_model_input *input)
{
	struct sc_detection found[SC_MAX_DETECTIONS];

	if (sc_ssd_detect(models, fitted, input, MIN_SCORE, found))
		printf("[%.3f, %.3f, %.3f]", found->region.center.x, found->region.center.y,
		       found->region.size);
}

static void print_run(void *context, const struct sc_fitted_frame *fitted,
		      const struct sc_model_input *input)
{
	struct sc_models *models = context;
	int64_t before = models->report.multiply_adds;

	printf("{\"model\": \"%s\", \"answer\": [", model_names[input->model]);
	if (is_landmark_model(input->model))
		print_landmarks(models, fitted, input);
	else
		print_detection(models, fitted, input);
	printf("], \"multiply_adds\": %" PRId64 ", \"foreseen\": %" PRId64 "}\n",
	       models->report.multiply_adds - before,
	       sc_model_multiply_adds(input->model, input->width, input->height));
}

int main(int argc, char **argv)
{
	static struct sc_models finder, models;

	if (argc != 4 || find_precision(argv[2]) == SC_PRECISION_COUNT) {
		fprintf(stderr, "usage: model-answers MODELS auto|float|half|int8 THREADS <LIST\n");
		return 2;
	}
	sc_models_init_with(&finder, &(struct sc_model_options){ argv[1], SC_PRECISION_FLOAT, 1 });
	sc_models_init_with(&models, &(struct sc_model_options){ argv[1], find_precision(argv[2]),
								 (int)strtol(argv[3], NULL, 10) });

	bool printed = visit_samples(&finder, print_run, &models) && is_sound(&models);

	sc_models_finish(&finder);
	sc_models_finish(&models);
	return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}

/*
 * Usage: model-compare MODELS int8|half <LIST
 * Prints, as JSON, how far each model's answers on the listed pictures are from those in float.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "samples.h"
#include "vision/hand/skeleton.h"

#define MAX_SAMPLES 16384
/* An answer is lost, or gained, when it is sure in one precision and doubted in the other. */
#define SURE 0.6f
#define DOUBTED 0.4f

static struct sc_models exact, other;

static struct record {
	int count, lost, gained;
	float moves[MAX_SAMPLES]; /* In palms, or faces. */
} records[SC_MODEL_COUNT];

static void tally(struct record *record, float exact_score, float other_score, float move)
{
	if (exact_score < SURE)
		record->gained += other_score >= SURE && exact_score < DOUBTED;
	else if (other_score < DOUBTED)
		record->lost++;
	else if (record->count < MAX_SAMPLES)
		record->moves[record->count++] = move;
}

static void compare_landmarks(const struct sc_fitted_frame *fitted,
			      const struct sc_model_input *input)
{
	const struct sc_network *a = sc_models_infer(&exact, fitted, input);
	const struct sc_network *b = sc_models_infer(&other, fitted, input);
	float points[SC_HAND_POINTS][3], sum = 0;

	if (!a || !b)
		return;
	memcpy(points, sc_network_output(a, 0), sizeof(points));
	for (int i = 0; i < SC_HAND_POINTS; i++) {
		const float *moved = sc_network_output(b, 0) + 3 * i;

		sum += hypotf(moved[0] - points[i][0], moved[1] - points[i][1]);
	}
	tally(&records[input->model], *sc_network_output(a, 1), *sc_network_output(b, 1),
	      sum / SC_HAND_POINTS / sc_palm_length((const float(*)[3])points));
}

/* The one of found that lies where target does, or one with a score of 0. */
static struct sc_detection match(const struct sc_detection *target,
				 const struct sc_detection *found, int count)
{
	for (int i = 0; i < count; i++)
		if (sc_rotated_rect_holds(&target->region, found[i].region.center))
			return found[i];
	return (struct sc_detection){ 0 };
}

static void compare_detections(const struct sc_fitted_frame *fitted,
			       const struct sc_model_input *input)
{
	struct sc_detection a[SC_MAX_DETECTIONS], b[SC_MAX_DETECTIONS];
	int a_count = sc_ssd_detect(&exact, fitted, input, DOUBTED, a);
	int b_count = sc_ssd_detect(&other, fitted, input, DOUBTED, b);

	for (int i = 0; i < a_count; i++) {
		struct sc_detection same = match(&a[i], b, b_count);

		tally(&records[input->model], a[i].score, same.score,
		      sc_point_distance(a[i].region.center, same.region.center) / a[i].region.size);
	}
	for (int i = 0; i < b_count; i++)
		if (match(&b[i], a, a_count).score == 0)
			tally(&records[input->model], 0, b[i].score, 0);
}

static void compare(void *context, const struct sc_fitted_frame *fitted,
		    const struct sc_model_input *input)
{
	if (is_landmark_model(input->model))
		compare_landmarks(fitted, input);
	else
		compare_detections(fitted, input);
}

static int ascending(const void *a, const void *b)
{
	return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static float quantile(float *values, int count, double share)
{
	qsort(values, (size_t)count, sizeof(*values), ascending);
	return values[lrint(share * (count - 1))];
}

static void print_record(enum sc_model model)
{
	struct record *record = &records[model];

	printf("{\"model\": \"%s\", \"kept\": %d, \"lost\": %d, \"gained\": %d", model_names[model],
	       record->count, record->lost, record->gained);
	if (record->count)
		printf(", \"median\": %.4f, \"p95\": %.4f",
		       quantile(record->moves, record->count, 0.5),
		       quantile(record->moves, record->count, 0.95));
	printf("}\n");
}

int main(int argc, char **argv)
{
	if (argc != 3 || find_precision(argv[2]) == SC_PRECISION_COUNT) {
		fprintf(stderr, "usage: model-compare MODELS int8|half <LIST\n");
		return 2;
	}
	sc_models_init_with(&exact, &(struct sc_model_options){ argv[1], SC_PRECISION_FLOAT, 1 });
	sc_models_init_with(&other,
			    &(struct sc_model_options){ argv[1], find_precision(argv[2]), 1 });

	bool compared = visit_samples(&exact, compare, NULL) && is_sound(&other);

	for (int model = 0; compared && model < SC_MODEL_COUNT; model++)
		print_record(model);
	sc_models_finish(&exact);
	sc_models_finish(&other);
	return compared ? EXIT_SUCCESS : EXIT_FAILURE;
}

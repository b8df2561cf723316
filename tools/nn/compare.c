/*
 * Usage: model-compare MODELS int8|half <LIST
 * Prints, as JSON, how far each model's answers on the listed pictures are from those in float;
 * and last, how far coarse readings are from the light model's in float.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "samples.h"
#include "vision/hand/hand_models.h"

#define MAX_SAMPLES 16384
/* An answer is lost, or gained, when it is sure in one precision and doubted in the other. */
#define SURE 0.6f
#define DOUBTED 0.4f

static struct sc_models exact, other;

static struct record {
	int count, lost, gained;
	float moves[MAX_SAMPLES]; /* In palms, or faces. */
} records[SC_MODEL_COUNT], coarse_record;

static void tally(struct record *record, float exact_score, float other_score, float move)
{
	if (exact_score < SURE)
		record->gained += other_score >= SURE && exact_score < DOUBTED;
	else if (other_score < DOUBTED)
		record->lost++;
	else if (record->count < MAX_SAMPLES)
		record->moves[record->count++] = move;
}

static void compare_readings(struct record *record, const struct sc_reading *a,
			     const struct sc_reading *b)
{
	float sum = 0;

	for (int i = 0; i < SC_HAND_POINTS; i++)
		sum += sc_point_distance(sc_skeleton_point(&a->skeleton, i),
					 sc_skeleton_point(&b->skeleton, i));
	tally(record, a->presence, b->presence,
	      sum / SC_HAND_POINTS / sc_palm_length(a->skeleton.image));
}

static void compare_landmarks(const struct sc_fitted_frame *fitted,
			      const struct sc_model_input *input)
{
	struct sc_reading a, b;

	sc_landmarks_infer(&exact, fitted, input, &a);
	sc_landmarks_infer(&other, fitted, input, &b);
	compare_readings(&records[input->model], &a, &b);
	if (input->model != SC_MODEL_LIGHT_LANDMARKS)
		return;

	struct sc_model_input coarse = sc_landmarks_input(SC_READING_COARSE, input->region, false);

	sc_landmarks_infer(&other, fitted, &coarse, &b);
	compare_readings(&coarse_record, &a, &b);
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

static void print_record(const char *name, struct record *record)
{
	printf("{\"model\": \"%s\", \"kept\": %d, \"lost\": %d, \"gained\": %d", name,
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
		print_record(model_names[model], &records[model]);
	if (compared)
		print_record("coarse", &coarse_record);
	sc_models_finish(&exact);
	sc_models_finish(&other);
	return compared ? EXIT_SUCCESS : EXIT_FAILURE;
}

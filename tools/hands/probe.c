/*
 * Prints the raw skeletons that the pose classifier is trained on.
 *
 * Reads pictures from standard input, each a line "WIDTH HEIGHT" and then its XRGB pixels. For
 * each it prints one JSON line: the hands found, and for every hand several readings, by both
 * landmark models and from crops as careless as those of a moving hand.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/rng.h"
#include "nn/ssd.h"
#include "vision/hand/hand_models.h"

#define MIN_PALM_SCORE 0.3f
#define MIN_PRESENCE 0.5f
#define MAX_HANDS 2

static void read_crop(struct sc_models *models, enum sc_model model,
		      const struct sc_fitted_frame *fitted, struct sc_rotated_rect crop,
		      struct sc_reading *reading)
{
	sc_landmarks_infer(models, fitted, &(struct sc_model_input){ model, crop }, reading);
}

static void print_points(const float points[SC_HAND_POINTS][3])
{
	for (int i = 0; i < SC_HAND_POINTS; i++)
		printf(",%.5g,%.5g,%.5g", points[i][0], points[i][1], points[i][2]);
}

static void print_reading(const struct sc_reading *reading, const char *before)
{
	printf("%s[%.3f", before, reading->presence);
	print_points(reading->skeleton.image);
	print_points(reading->skeleton.world);
	printf("]");
}

static void print_hand(struct sc_models *models, const struct sc_fitted_frame *fitted,
		       const struct sc_reading *first, struct sc_rng *rng)
{
	print_reading(first, "[");
	for (int i = 0; i < 3; i++) {
		struct sc_rotated_rect crop = sc_skeleton_crop(&first->skeleton);
		struct sc_reading reading;

		crop.flipped = i % 2 == 0;
		if (i > 0) {
			crop.center =
				sc_rotated_rect_place(&crop, (float)sc_rng_real(rng, -0.06, 0.06),
						      (float)sc_rng_real(rng, -0.06, 0.06));
			crop.size *= (float)sc_rng_real(rng, 0.9, 1.2);
			crop.angle += (float)sc_rng_real(rng, -0.25, 0.25);
		}
		read_crop(models, i > 0 ? SC_MODEL_LIGHT_LANDMARKS : SC_MODEL_LANDMARKS, fitted,
			  crop, &reading);
		print_reading(&reading, ",");
	}
	printf("]");
}

static void print_picture(struct sc_models *models, const struct sc_image *image,
			  struct sc_rng *rng)
{
	struct sc_fitted_frame fitted = { *image, { 0, 0, image->width - 1, image->height - 1 } };
	struct sc_search_window whole = { sc_rotated_rect_around(fitted.content) };
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_palms_detect(models, &fitted, &whole, MIN_PALM_SCORE, palms);
	const char *separator = "";

	printf("[");
	for (int i = 0; i < sc_min(count, MAX_HANDS); i++) {
		struct sc_rotated_rect crop = sc_palm_crop(&palms[i].region);
		struct sc_reading reading;

		read_crop(models, SC_MODEL_LANDMARKS, &fitted, crop, &reading);
		if (reading.presence < MIN_PRESENCE)
			continue;
		printf("%s", separator);
		print_hand(models, &fitted, &reading, rng);
		separator = ",";
	}
	printf("]\n");
	fflush(stdout);
}

static int read_picture(struct sc_buffer *buffer, const char *header, struct sc_error *err)
{
	char *rest;
	long width = strtol(header, &rest, 10), height = strtol(rest, NULL, 10);
	int ret = sc_image_check_size(width, height, err);

	if (ret == 0)
		ret = sc_buffer_shape(buffer, SC_FORMAT_XRGB, (int)width, (int)height, err);
	if (ret == 0 && fread(buffer->image.plane[0], (size_t)(width * height * 4), 1, stdin) != 1)
		ret = sc_refuse(err, EINVAL, NULL, "the picture is cut short");
	return ret;
}

int main(int argc, char **argv)
{
	static struct sc_models models;
	struct sc_error *problem = &models.report.hand_problem;
	struct sc_buffer buffer = { 0 };
	struct sc_rng rng = { 1 };
	char header[32];

	sc_models_init_with(&models,
			    &(struct sc_model_options){ .folder = argc > 1 ? argv[1] : "auto" });
	while (!problem->code && fgets(header, sizeof(header), stdin))
		if (read_picture(&buffer, header, problem) == 0)
			print_picture(&models, &buffer.image, &rng);
	if (problem->code)
		fprintf(stderr, "hand-probe: %s\n", problem->message);
	sc_buffer_finish(&buffer);
	sc_models_finish(&models);
	return problem->code ? EXIT_FAILURE : EXIT_SUCCESS;
}

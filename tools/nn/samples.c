#include "samples.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "base/util.h"
#include "codec/jpeg.h"

#define MAX_FILE_SIZE (16 << 20)
#define MIN_SCORE 0.6f
#define CROP_PALMS 2.6f
#define WINDOW_PALMS 6.0f
#define CROP_FACES 3.0f

const char *const model_names[SC_MODEL_COUNT] = {
	"palm", "landmarks", "light_landmarks", "near_face", "far_face",
};

struct sampler {
	struct sc_models *finder;
	sample_visitor *visit;
	void *context;
	struct sc_rng rng;
};

bool is_sound(const struct sc_models *models)
{
	const struct sc_model_report *report = &models->report;
	const struct sc_error *problem =
		report->hand_problem.code ? &report->hand_problem : &report->face_problem;

	if (problem->code)
		fprintf(stderr, "%s\n", problem->message);
	return !problem->code;
}

enum sc_precision find_precision(const char *name)
{
	enum sc_precision precision = SC_PRECISION_AUTO;

	while (precision < SC_PRECISION_COUNT && strcmp(name, sc_precision_name(precision)) != 0)
		precision++;
	return precision;
}

/* A crop is laid by the frame before, so it is never quite on what it shows. */
static struct sc_rotated_rect jitter(struct sampler *sampler, struct sc_rotated_rect region,
				     float zoom)
{
	float across = (float)sc_rng_real(&sampler->rng, -0.04, 0.04);
	float down = (float)sc_rng_real(&sampler->rng, -0.04, 0.04);

	region.size *= zoom * (float)sc_rng_real(&sampler->rng, 0.9, 1.1);
	region.center = sc_rotated_rect_place(&region, across, down);
	return region;
}

static void visit_hands(struct sampler *sampler, const struct sc_fitted_frame *fitted)
{
	struct sc_model_input input = { SC_MODEL_PALM, sc_rotated_rect_around(fitted->content) };
	struct sc_detection palms[SC_MAX_DETECTIONS];

	sampler->visit(sampler->context, fitted, &input);
	if (!sc_ssd_detect(sampler->finder, fitted, &input, MIN_SCORE, palms))
		return;

	struct sc_rotated_rect palm = palms[0].region;

	input = (struct sc_model_input){ SC_MODEL_PALM, jitter(sampler, palm, WINDOW_PALMS), 96,
					 96 };
	input.region.angle = 0;
	sampler->visit(sampler->context, fitted, &input);
	palm.center = sc_rotated_rect_place(&palm, 0, -0.5f);
	input = (struct sc_model_input){ SC_MODEL_LANDMARKS, jitter(sampler, palm, CROP_PALMS) };
	sampler->visit(sampler->context, fitted, &input);
	input.model = SC_MODEL_LIGHT_LANDMARKS;
	sampler->visit(sampler->context, fitted, &input);
}

static void visit_faces(struct sampler *sampler, const struct sc_fitted_frame *fitted)
{
	struct sc_model_input input = { SC_MODEL_FAR_FACE,
					sc_rotated_rect_around(fitted->content) };
	struct sc_detection faces[SC_MAX_DETECTIONS];

	sampler->visit(sampler->context, fitted, &input);
	if (!sc_ssd_detect(sampler->finder, fitted, &input, MIN_SCORE, faces))
		return;
	input = (struct sc_model_input){ SC_MODEL_NEAR_FACE,
					 jitter(sampler, faces[0].region, CROP_FACES) };
	sampler->visit(sampler->context, fitted, &input);
}

static int visit_file(struct sampler *sampler, struct sc_jpeg_decoder *decoder, const char *path,
		      struct sc_error *err)
{
	struct sc_fitted_frame fitted = { 0 };
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = sc_file_read(&bytes, &size, path, MAX_FILE_SIZE, err);

	if (ret == 0)
		ret = sc_jpeg_decode(decoder, &fitted.picture, bytes, size, err);
	free(bytes);
	if (ret < 0)
		return ret;
	fitted.content =
		(struct sc_box){ 0, 0, fitted.picture.width - 1, fitted.picture.height - 1 };
	visit_hands(sampler, &fitted);
	visit_faces(sampler, &fitted);
	return 0;
}

bool visit_samples(struct sc_models *finder, sample_visitor *visit, void *context)
{
	struct sampler sampler = { finder, visit, context, { 1 } };
	struct sc_jpeg_decoder *decoder = NULL;
	struct sc_error err;
	char path[SC_PATH_SIZE] = "";
	int ret = sc_jpeg_decoder_create(&decoder, &err);

	while (ret == 0 && fgets(path, sizeof(path), stdin)) {
		path[strcspn(path, "\n")] = '\0';
		ret = visit_file(&sampler, decoder, path, &err);
	}
	if (ret < 0)
		fprintf(stderr, "%s: %s\n", path, err.message);
	sc_jpeg_decoder_destroy(decoder);
	return ret == 0 && is_sound(finder);
}

#include "vision/hand/hand_models.h"

#include <string.h>

#include "base/util.h"

#define MIN_PALM_NATIVE_PX 12.0f
#define INPUT_SIDE 224.0f
#define DEPTH_SCALE 0.4f /* The model's depths are this share of their size in pixels. */
#define MAX_LOGIT 15.0f

enum {
	OUTPUT_IMAGE,
	OUTPUT_PRESENCE,
	OUTPUT_HANDEDNESS,
	OUTPUT_WORLD
};

int sc_palms_detect(struct sc_models *models, const struct sc_fitted_frame *frame,
		    const struct sc_search_window *window, float min_score,
		    struct sc_detection palms[SC_MAX_DETECTIONS])
{
	struct sc_model_input input = { SC_MODEL_PALM, window->region, window->width,
					window->height, window->gray };

	return sc_ssd_detect(models, frame, &input, min_score, palms);
}

struct sc_model_input sc_landmarks_input(enum sc_reading_quality quality,
					 struct sc_rotated_rect crop, bool gray)
{
	if (quality == SC_READING_COARSE)
		return (struct sc_model_input){ SC_MODEL_LIGHT_LANDMARKS, crop, SC_COARSE_WIDTH,
						SC_COARSE_HEIGHT, gray };
	return (struct sc_model_input){ quality == SC_READING_FULL ? SC_MODEL_LANDMARKS
								   : SC_MODEL_LIGHT_LANDMARKS,
					crop, .gray = gray };
}

static float logit(float probability)
{
	return (float)sc_clamp_real(logf(probability / (1 - probability)), -MAX_LOGIT, MAX_LOGIT);
}

static float logistic(float value)
{
	return 1 / (1 + expf(-value));
}

static bool is_coarse(const struct sc_model_input *input)
{
	return input->width == SC_COARSE_WIDTH;
}

bool sc_landmarks_run(struct sc_models *models, const struct sc_fitted_frame *frame,
		      const struct sc_model_input *input, float outputs[SC_OUTPUT_COUNT])
{
	const size_t points_size = sizeof(float[SC_HAND_POINTS][3]);
	struct sc_model_input shown = *input;

	shown.region.size *= is_coarse(input) ? SC_COARSE_ZOOM : 1;

	const struct sc_network *network = sc_models_infer(models, frame, &shown);

	if (!network)
		return false;
	memcpy(outputs + SC_OUTPUT_IMAGE, sc_network_output(network, OUTPUT_IMAGE), points_size);
	memcpy(outputs + SC_OUTPUT_WORLD, sc_network_output(network, OUTPUT_WORLD), points_size);
	outputs[SC_OUTPUT_PRESENCE] = logit(*sc_network_output(network, OUTPUT_PRESENCE));
	outputs[SC_OUTPUT_HANDEDNESS] = logit(*sc_network_output(network, OUTPUT_HANDEDNESS));
	return true;
}

void sc_landmarks_infer(struct sc_models *models, const struct sc_fitted_frame *frame,
			const struct sc_model_input *input, struct sc_reading *reading)
{
	const struct sc_rotated_rect *crop = &input->region;
	float outputs[SC_OUTPUT_COUNT];

	*reading = (struct sc_reading){ 0 };
	if (!sc_landmarks_run(models, frame, input, outputs))
		return;
	for (int i = 0; is_coarse(input) && i < SC_OUTPUT_COUNT; i++)
		outputs[i] = outputs[i] * sc_coarse_fit[i].gain + sc_coarse_fit[i].offset;

	const float *image = outputs + SC_OUTPUT_IMAGE, *world = outputs + SC_OUTPUT_WORLD;
	float handedness = logistic(outputs[SC_OUTPUT_HANDEDNESS]);
	struct sc_rotated_rect turn = { .size = 1, .angle = crop->angle, .flipped = crop->flipped };

	for (int i = 0; i < SC_HAND_POINTS; i++, image += 3, world += 3) {
		struct sc_point at = sc_rotated_rect_place(crop, image[0] / INPUT_SIDE - 0.5f,
							   image[1] / INPUT_SIDE - 0.5f);
		struct sc_point metres = sc_rotated_rect_place(&turn, world[0], world[1]);

		reading->skeleton.image[i][0] = at.x;
		reading->skeleton.image[i][1] = at.y;
		reading->skeleton.image[i][2] = image[2] / INPUT_SIDE / DEPTH_SCALE * crop->size;
		reading->skeleton.world[i][0] = metres.x;
		reading->skeleton.world[i][1] = metres.y;
		reading->skeleton.world[i][2] = world[2];
	}
	if (sc_palm_length(reading->skeleton.image) * fmaxf(sc_fitted_frame_detail(frame), 1) >=
	    MIN_PALM_NATIVE_PX)
		reading->presence = logistic(outputs[SC_OUTPUT_PRESENCE]);
	reading->handedness = crop->flipped ? 1 - handedness : handedness;
}

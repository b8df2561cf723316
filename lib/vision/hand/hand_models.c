#include "vision/hand/hand_models.h"

#define MIN_PALM_NATIVE_PX 12.0f
#define INPUT_SIDE 224.0f
#define DEPTH_SCALE 0.4f /* The model's depths are this share of their size in pixels. */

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

void sc_landmarks_infer(struct sc_models *models, const struct sc_fitted_frame *frame,
			const struct sc_model_input *input, struct sc_reading *reading)
{
	const struct sc_network *network = sc_models_infer(models, frame, input);
	const struct sc_rotated_rect *crop = &input->region;

	*reading = (struct sc_reading){ 0 };
	if (!network)
		return;

	const float *image = sc_network_output(network, OUTPUT_IMAGE);
	const float *world = sc_network_output(network, OUTPUT_WORLD);
	float handedness = *sc_network_output(network, OUTPUT_HANDEDNESS);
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
		reading->presence = *sc_network_output(network, OUTPUT_PRESENCE);
	reading->handedness = crop->flipped ? 1 - handedness : handedness;
}

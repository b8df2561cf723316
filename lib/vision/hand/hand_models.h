/* The two hand models: a window in and palms out, and a crop in and a skeleton out. */
#pragma once

#include "nn/ssd.h"
#include "vision/hand/observation.h"

/*
 * A coarse reading shows the light model a tighter crop in fewer pixels than it was trained on, for
 * three fifths of the work. That shifts and stretches each output, which sc_coarse_fit undoes.
 */
#define SC_COARSE_WIDTH 160
#define SC_COARSE_HEIGHT 192
#define SC_COARSE_ZOOM 0.8333f

/* A landmark model's outputs, one after another. Probabilities are logits. */
enum {
	SC_OUTPUT_IMAGE = 0,
	SC_OUTPUT_PRESENCE = 3 * SC_HAND_POINTS,
	SC_OUTPUT_HANDEDNESS,
	SC_OUTPUT_WORLD,
	SC_OUTPUT_COUNT = SC_OUTPUT_WORLD + 3 * SC_HAND_POINTS,
};

extern const struct sc_linear_fit {
	float gain, offset;
} sc_coarse_fit[SC_OUTPUT_COUNT];

/* Returns how many it found, likeliest first. */
int sc_palms_detect(struct sc_models *models, const struct sc_fitted_frame *frame,
		    const struct sc_search_window *window, float min_score,
		    struct sc_detection palms[SC_MAX_DETECTIONS]);

struct sc_model_input sc_landmarks_input(enum sc_reading_quality quality,
					 struct sc_rotated_rect crop, bool gray);

/* The outputs as they come, uncorrected. Returns false if the model could not be run. */
bool sc_landmarks_run(struct sc_models *models, const struct sc_fitted_frame *frame,
		      const struct sc_model_input *input, float outputs[SC_OUTPUT_COUNT]);

/* A crop that cannot be read, or whose hand is too small to believe, has a presence of 0. */
void sc_landmarks_infer(struct sc_models *models, const struct sc_fitted_frame *frame,
			const struct sc_model_input *input, struct sc_reading *reading);

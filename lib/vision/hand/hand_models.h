/* The two hand models: a window in and palms out, and a crop in and a skeleton out. */
#pragma once

#include "nn/ssd.h"
#include "vision/hand/observation.h"

/* Returns how many it found, likeliest first. */
int sc_palms_detect(struct sc_models *models, const struct sc_fitted_frame *frame,
		    const struct sc_search_window *window, float min_score,
		    struct sc_detection palms[SC_MAX_DETECTIONS]);

/* A crop that cannot be read, or whose hand is too small to believe, has a presence of 0. */
void sc_landmarks_infer(struct sc_models *models, const struct sc_fitted_frame *frame,
			const struct sc_model_input *input, struct sc_reading *reading);

/* The palm and face models: single-shot detectors that differ only in their anchors. */
#pragma once

#include "nn/model_store.h"

#define SC_MAX_DETECTIONS 8

struct sc_detection {
	float score; /* 0..1 */
	/* The palm or the face. A palm's is turned so that the fingers point up. */
	struct sc_rotated_rect region;
};

/* Returns how many it found, likeliest first. */
int sc_ssd_detect(struct sc_models *models, const struct sc_fitted_frame *fitted,
		  const struct sc_model_input *input, float min_score,
		  struct sc_detection found[SC_MAX_DETECTIONS]);

/* An input of width x height that shows all of an upright window, and perhaps more. */
struct sc_model_input sc_ssd_window(enum sc_model model, struct sc_box window, int width,
				    int height);

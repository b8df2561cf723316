/* The palm and face models: single-fitted detectors that differ only in their anchors. */
#pragma once

#include "nn/model_store.h"

#define SC_MAX_DETECTIONS 4

struct sc_detection {
	float score; /* 0..1 */
	/* The palm or the face. A palm's is turned so that the fingers point up. */
	struct sc_rotated_rect region;
};

/* Returns how many it found in the region, likeliest first. */
int sc_detect(struct sc_models *models, enum sc_model model, const struct sc_fitted_frame *fitted,
	      const struct sc_rotated_rect *region, float min_score,
	      struct sc_detection found[SC_MAX_DETECTIONS]);

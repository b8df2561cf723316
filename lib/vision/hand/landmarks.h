/* The landmark models: a crop in, a skeleton out. */
#pragma once

#include "nn/model_store.h"
#include "vision/hand/skeleton.h"

struct sc_reading {
	struct sc_skeleton skeleton;
	float presence;	  /* That the crop holds a hand at all, 0..1. */
	float handedness; /* Near 0 for one hand and near 1 for the other. */
};

/* The crop for a palm that the detector found. */
struct sc_rotated_rect sc_landmarks_crop(const struct sc_rotated_rect *palm);

/* A crop that cannot be read has a presence of 0. */
void sc_landmarks_read(struct sc_models *models, enum sc_model model,
		       const struct sc_fitted_frame *fitted, const struct sc_rotated_rect *crop,
		       struct sc_reading *reading);

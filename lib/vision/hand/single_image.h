/* Hands in a picture that has no next frame, so that every doubt is settled at once. */
#pragma once

#include "nn/model_store.h"
#include "vision/hand/observation.h"

void sc_still_find_hands(struct sc_models *models, const struct sc_fitted_frame *frame,
			 const struct sc_still_request *request, struct sc_still_result *result);

/* Shows pictures to the models in the ways that Saccade does. */
#pragma once

#include "nn/ssd.h"

typedef void sample_visitor(void *context, const struct sc_fitted_frame *fitted,
			    const struct sc_model_input *input);

/*
 * Reads the paths of JPEG files from standard input, one a line. finder, in float, finds the hands
 * and faces to crop. Returns false, having said why, if a picture or a model cannot be read.
 */
bool visit_samples(struct sc_models *finder, sample_visitor *visit, void *context);

/* Returns false, having said why, if any of the models could not be used. */
bool is_sound(const struct sc_models *models);

/* SC_PRECISION_COUNT for an unknown name. */
enum sc_precision find_precision(const char *name);

static inline bool is_landmark_model(enum sc_model model)
{
	return model == SC_MODEL_LANDMARKS || model == SC_MODEL_LIGHT_LANDMARKS;
}

extern const char *const model_names[SC_MODEL_COUNT];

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

extern const char *const model_names[SC_MODEL_COUNT];

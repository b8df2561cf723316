/* A file's weights, made ready for a convolution in float or quantised for one in int8. */
#pragma once

#include "nn/convolver.h"
#include "nn/graph.h"

/* Fills in spec's weights, biases and scales. Returns their memory, to be freed, or NULL. */
void *sc_weights_prepare(struct sc_convolution_spec *spec, const struct sc_tensor *filter,
			 const struct sc_tensor *bias);

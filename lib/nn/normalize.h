/* Turns a crop of the frame into a model's input, as if well lit and showing bare skin. */
#pragma once

#include <stdbool.h>

#include "nn/kernels.h"

#define SC_NORMALIZE_MAX_PIXELS (256 * 256)

struct sc_normalization {
	float subject; /* Expose for the middle of the crop: this share of each side. */
	float black;   /* The input's lowest value. Its highest is 1. */
	bool gray;     /* Recolour it even though some of it is the colour of skin. */
};

/* pixels are XRGB, of the input's size, and may be changed. */
void sc_normalize(const struct sc_nn_kernels *kernels, const struct sc_activations *input,
		  uint32_t *pixels, const struct sc_normalization *how);

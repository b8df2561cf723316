/* What one layer hands to the next: rows of pixels, each with all of its channels. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "nn/precision.h"

/* The most values in a row. */
#define SC_ACTIVATIONS_MAX_ROW 12288

/* A view: it owns nothing. */
struct sc_activations {
	void *data;
	int width, height, channels;
	enum sc_precision precision;
	/* In int8, a byte stands for (byte - zero) * steps[channel]. */
	int zero;
	const float *steps, *inverse_steps;
};

static inline size_t sc_precision_size(enum sc_precision precision)
{
	return precision == SC_PRECISION_INT8 ? 1 : precision == SC_PRECISION_HALF ? 2 : 4;
}

static inline int sc_activations_row_count(const struct sc_activations *activations)
{
	return activations->width * activations->channels;
}

static inline void *sc_activations_row(const struct sc_activations *activations, int y)
{
	return (uint8_t *)activations->data + (size_t)(y * sc_activations_row_count(activations)) *
						      sc_precision_size(activations->precision);
}

/* One convolution with its weights, for any size of input. One calling thread at a time. */
#pragma once

#include <stdbool.h>

#include "base/error.h"
#include "nn/activations.h"

struct pthreadpool;

struct sc_convolution_spec {
	bool depthwise, same_padding;
	int kernel[2], stride[2]; /* Down, then across. */
	float low, high;
	/* Of one precision. Only their channels and zeros matter. */
	const struct sc_activations *in, *out;
	/* In TFLite's order. For int8 they are bytes and 32-bit biases; else floats. */
	const void *weights, *biases;
	const float *weight_scales; /* For int8: from a sum to steps of its output channel. */
};

struct sc_convolver {
	const struct sc_convolver_ops *ops;
};

struct sc_convolver_ops {
	/* Keeps its own copy of the weights. */
	int (*create)(struct sc_convolver **out, const struct sc_convolution_spec *spec,
		      struct sc_error *err);
	void (*destroy)(struct sc_convolver *convolver);
	/* May read 128 bytes past the end of in. Returns whether out was computed. */
	bool (*run)(struct sc_convolver *convolver, const struct sc_activations *in,
		    const struct sc_activations *out, struct pthreadpool *pool);
};

/* XNNPACK's takes any spec. The other gives the same bytes, for the forms written for it. */
extern const struct sc_convolver_ops sc_convolver_xnnpack, sc_convolver_vnni;

#define SC_VNNI_MAX_PATCH 1152 /* The most inputs that one output is made from. */

/* Of the fastest kind for spec. */
int sc_convolver_create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
			struct sc_error *err);
void sc_convolver_destroy(struct sc_convolver *convolver);

/* Calibration ends each range at or under ReLU6's limit, so saturating applies the upper one. */
static inline int8_t sc_convolution_lowest_byte(const struct sc_convolution_spec *spec)
{
	return (int8_t)(spec->low < 0 ? INT8_MIN : spec->out->zero);
}

/* The library that convolves, and its threads. One calling thread at a time. */
#pragma once

#include <stdbool.h>

#include "base/error.h"
#include "nn/activations.h"

/* NULL stands for the calling thread alone. */
struct pthreadpool;
struct sc_convolver;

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

/* Fails, saying so, in a build without inference. */
int sc_backend_check(struct sc_error *err);

/* Whether convolutions can be made in half floats, which on x86 are only emulated. */
bool sc_backend_has_half(void);

/* threads counts the caller. Returns NULL for one, or when no more can be started. */
struct pthreadpool *sc_backend_start_threads(int threads);
void sc_backend_stop_threads(struct pthreadpool *pool);

/* The threads wait busily from one layer to the next. This puts them to sleep. */
void sc_backend_park_threads(struct pthreadpool *pool);

void sc_backend_for_each(struct pthreadpool *pool, void (*work)(void *context, size_t index),
			 void *context, int count);

/* Keeps its own copy of the weights, which serves every size of input. */
int sc_convolver_create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
			struct sc_error *err);
void sc_convolver_destroy(struct sc_convolver *convolution);

/* May read 128 bytes past the end of in. Returns whether out was computed. */
bool sc_convolver_run(struct sc_convolver *convolution, const struct sc_activations *in,
		      const struct sc_activations *out, struct pthreadpool *pool);

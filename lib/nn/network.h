/* A graph made ready to run, at any size of input. One thread at a time. */
#pragma once

#include "nn/layer.h"

/* An input's sides are multiples of the step, and their product is at most the two maxima's. */
#define SC_NETWORK_SIDE_STEP 32
#define SC_NETWORK_MAX_WIDTH 256
#define SC_NETWORK_MAX_HEIGHT 224

struct sc_network;

#define SC_QUANTIZATION_LETTERS_AN_OCTAVE 4

/* How int8 spans the values of an input, or of a layer's output. */
struct sc_quantization {
	int zero;
	float step;	      /* The widest channel's. */
	const char *channels; /* A letter each: 'a' has that step, 'e' half of it, and so on. */
};

struct sc_network_options {
	struct sc_runtime *runtime;
	enum sc_precision precision;
	const struct sc_quantization *calibration; /* For int8: the input's, then each layer's. */
};

/* Fuses the graph, and keeps nothing of it or its file. */
int sc_network_create(struct sc_network **out, struct sc_graph *graph,
		      const struct sc_network_options *options, struct sc_error *err);
void sc_network_destroy(struct sc_network *network);

/* RGB, for the caller to fill before each run. Returns NULL for a size that cannot be run. */
const struct sc_activations *sc_network_input(struct sc_network *network, int width, int height);

/* Returns whether the outputs were computed. */
bool sc_network_run(struct sc_network *network);

const float *sc_network_output(const struct sc_network *network, int index);

/* Of one run at the size of the latest input, in the layers of this precision. */
int64_t sc_network_multiply_adds(const struct sc_network *network, enum sc_precision precision);

/* For calibration: shows each later run's input (index 0) and every layer's output. */
typedef void sc_network_observer(void *context, int index, const struct sc_activations *values);
void sc_network_observe(struct sc_network *network, sc_network_observer *observer, void *context);

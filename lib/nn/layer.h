/* One step of a network: a node of a fused graph, with its weights in the chosen precision. */
#pragma once

#include "nn/backend.h"
#include "nn/graph.h"
#include "nn/kernels.h"
#include "nn/threads.h"

/* What layers run with. Networks that take turns share one. */
struct sc_runtime {
	const struct sc_nn_kernels *kernels;
	struct sc_nn_threads threads;
	/* Every tensor lies here. Untouched, and so free, until a network runs. */
	float workspace[3 << 20];
};

/* Zeroed, it may be finished. */
struct sc_layer {
	enum sc_operator op;
	const struct sc_activations *in, *addend, *out; /* addend may be NULL. */

	struct sc_convolver *convolution;
	int weight_count;
	/* The input, if a convolution needs it in another precision; else its data is NULL. */
	struct sc_activations converted;

	float *slopes;
};

/* Set in, addend, out and converted first. Keeps nothing of the graph. */
int sc_layer_init(struct sc_layer *layer, const struct sc_graph *graph, const struct sc_node *node,
		  struct sc_error *err);
void sc_layer_finish(struct sc_layer *layer);

/* Returns whether its output was computed. */
bool sc_layer_run(struct sc_layer *layer, const struct sc_runtime *runtime);

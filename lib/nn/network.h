/* A graph made ready to run. One thread at a time. */
#pragma once

#include "nn/graph.h"

struct sc_network;

/* Networks that take turns share one for their input and all that they compute on the way. */
struct sc_workspace {
	float values[3 << 20];
};

/* Fails, saying so, in a build without inference. */
int sc_network_check_support(struct sc_error *err);

/* Keeps nothing of the graph or its file. */
int sc_network_create(struct sc_network **out, const struct sc_graph *graph,
		      struct sc_workspace *workspace, struct sc_error *err);
void sc_network_destroy(struct sc_network *network);

/* Rows of RGB for the caller to fill before each run, *side pixels each way. */
float *sc_network_input(struct sc_network *network, int *side);

/* Returns whether the outputs were computed. */
bool sc_network_run(struct sc_network *network);

const float *sc_network_output(const struct sc_network *network, int index);

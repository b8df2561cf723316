/* A convolutional network as a TFLite file describes it. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

#define SC_GRAPH_MAX_TENSORS 1024
#define SC_GRAPH_MAX_NODES 512
#define SC_GRAPH_MAX_OUTPUTS 4
#define SC_TENSOR_MAX_COUNT (1 << 22)
/* Floats. It aligns each tensor, and is the slack that vector kernels read past its end. */
#define SC_GRAPH_GRAIN 32

/* The values of these two are TFLite's. */
enum sc_tensor_type {
	SC_TENSOR_FLOAT = 0,
	SC_TENSOR_HALF = 1,
	SC_TENSOR_INT = 2,
};

enum sc_operator {
	SC_OP_ADD = 0,
	SC_OP_CONCATENATION = 2,
	SC_OP_CONV = 3,
	SC_OP_DEPTHWISE_CONV = 4,
	SC_OP_DEQUANTIZE = 6,
	SC_OP_FULLY_CONNECTED = 9,
	SC_OP_LOGISTIC = 14,
	SC_OP_MAX_POOL = 17,
	SC_OP_RELU = 19,
	SC_OP_RESHAPE = 22,
	SC_OP_RESIZE_BILINEAR = 23,
	SC_OP_PAD = 34,
	SC_OP_MEAN = 40,
	SC_OP_PRELU = 54,
};

enum {
	SC_DIM_N,
	SC_DIM_H,
	SC_DIM_W,
	SC_DIM_C
};

struct sc_tensor {
	enum sc_tensor_type type;
	int rank;
	int dims[4]; /* Filled with ones from the left. */
	int count;
	const uint8_t *data; /* A constant's bytes in the file, at any alignment; else NULL. */
};

struct sc_node {
	enum sc_operator op;
	int inputs[3]; /* Indices of tensors; -1 for none. */
	int output;
	float low, high;	  /* The fused activation. */
	int kernel[2], stride[2]; /* Down, then across. */
	bool same_padding, half_pixel, align_corners;
};

struct sc_graph {
	int tensor_count, node_count, output_count;
	struct sc_tensor tensors[SC_GRAPH_MAX_TENSORS];
	struct sc_node nodes[SC_GRAPH_MAX_NODES];
	int input, outputs[SC_GRAPH_MAX_OUTPUTS];
};

/* Reads a file's bytes, which the graph goes on pointing into, and checks the result. */
int sc_graph_parse(struct sc_graph *graph, const uint8_t *bytes, size_t size, struct sc_error *err);

/*
 * Proves that every node reads what was written before it and that all shapes agree, so that
 * running the graph stays inside its tensors. The layers take both on trust.
 */
int sc_graph_check(const struct sc_graph *graph, struct sc_error *err);

/*
 * Leaves a checked graph with no RELU or PRELU, and no PAD that only appends channels before a
 * sum. An ADD's second input may then be narrower or absent, and its third holds PReLU's slopes.
 */
void sc_graph_fuse(struct sc_graph *graph);

/* Scales every layer as for an input of this size. Returns false if one does not divide it. */
bool sc_graph_resize(struct sc_graph *graph, int width, int height);

/*
 * Gives the input and each computed tensor of a checked graph a place, in floats, in one
 * workspace; the other tensors get -1. Returns the workspace's size.
 */
int64_t sc_graph_plan(const struct sc_graph *graph, int64_t places[SC_GRAPH_MAX_TENSORS]);

/* One element of a constant. */
float sc_tensor_float(const struct sc_tensor *tensor, int index);
int32_t sc_tensor_int(const struct sc_tensor *tensor, int index);

static inline bool sc_node_is_convolution(const struct sc_node *node)
{
	return node->op == SC_OP_CONV || node->op == SC_OP_DEPTHWISE_CONV ||
	       node->op == SC_OP_FULLY_CONNECTED;
}

/* Whether a node only rearranges the graph's outputs, and computes nothing. */
static inline bool sc_node_is_join(const struct sc_node *node)
{
	return node->op == SC_OP_RESHAPE || node->op == SC_OP_CONCATENATION;
}

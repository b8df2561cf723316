#include "nn/graph.h"

#include <string.h>

#define MAX_WINDOW 16

int32_t sc_tensor_int(const struct sc_tensor *tensor, int index)
{
	const uint8_t *at = tensor->data + 4 * index;

	return (int32_t)(at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24);
}

float sc_tensor_float(const struct sc_tensor *tensor, int index)
{
	float value;

	if (tensor->type != SC_TENSOR_HALF) {
		int32_t bits = sc_tensor_int(tensor, index);

		memcpy(&value, &bits, sizeof(value));
		return value;
	}

	uint32_t half = tensor->data[2 * index] | (uint32_t)tensor->data[2 * index + 1] << 8;
	uint32_t magnitude = half & 0x7fff, bits = (magnitude << 13) + ((127 - 15) << 23);

	memcpy(&value, &bits, sizeof(value));
	if (magnitude < 0x400)
		value = (float)magnitude * 0x1p-24f;
	return half & 0x8000 ? -value : value;
}

static bool same_shape(const struct sc_tensor *a, const struct sc_tensor *b)
{
	return memcmp(a->dims, b->dims, sizeof(a->dims)) == 0;
}

static bool is_weights(const struct sc_tensor *tensor, int64_t count)
{
	return tensor->data && tensor->type != SC_TENSOR_INT && tensor->count == count;
}

static bool is_integers(const struct sc_tensor *tensor, int count)
{
	return tensor->data && tensor->type == SC_TENSOR_INT && tensor->count == count;
}

static bool window_fits(const struct sc_node *node, const struct sc_tensor *in,
			const struct sc_tensor *out)
{
	for (int i = 0; i < 2; i++) {
		int kernel = node->kernel[i], stride = node->stride[i];

		if (kernel < 1 || kernel > MAX_WINDOW || stride < 1 || stride > MAX_WINDOW)
			return false;

		int places = in->dims[SC_DIM_H + i] - (node->same_padding ? 0 : kernel - 1);

		if (places < 1 || out->dims[SC_DIM_H + i] != (places + stride - 1) / stride)
			return false;
	}
	return in->rank == 4 && out->rank == 4;
}

static bool padding_fits(const struct sc_tensor *in, const struct sc_tensor *amounts,
			 const struct sc_tensor *out)
{
	if (in->rank != 4 || out->rank != 4 || !is_integers(amounts, 8))
		return false;
	for (int i = 0; i < 4; i++) {
		int64_t before = sc_tensor_int(amounts, 2 * i);
		int64_t after = sc_tensor_int(amounts, 2 * i + 1);

		if (before < 0 || after < 0 || out->dims[i] != before + in->dims[i] + after)
			return false;
	}
	return true;
}

static bool shapes_fit(const struct sc_graph *graph, const struct sc_node *node)
{
	static const struct sc_tensor absent;
	const struct sc_tensor *in = &graph->tensors[node->inputs[0]];
	const struct sc_tensor *b =
		node->inputs[1] < 0 ? &absent : &graph->tensors[node->inputs[1]];
	const struct sc_tensor *c =
		node->inputs[2] < 0 ? &absent : &graph->tensors[node->inputs[2]];
	const struct sc_tensor *out = &graph->tensors[node->output];
	int64_t from = in->dims[SC_DIM_C], to = out->dims[SC_DIM_C];
	int64_t window = (int64_t)b->dims[SC_DIM_H] * b->dims[SC_DIM_W];

	switch (node->op) {
	case SC_OP_CONV:
		return window_fits(node, in, out) && is_weights(b, to * window * from) &&
		       is_weights(c, to);
	case SC_OP_DEPTHWISE_CONV:
		return window_fits(node, in, out) && from == to && is_weights(b, window * to) &&
		       is_weights(c, to);
	case SC_OP_MAX_POOL:
		return window_fits(node, in, out) && from == to;
	case SC_OP_FULLY_CONNECTED:
		return in->count == from && out->count == to && b->rank == 2 &&
		       b->dims[SC_DIM_C] == from && is_weights(b, to * from) && is_weights(c, to);
	case SC_OP_ADD:
		return same_shape(in, out) && same_shape(b, out) && !b->data;
	case SC_OP_PRELU:
		return same_shape(in, out) && b->dims[SC_DIM_C] == to && is_weights(b, to);
	case SC_OP_RELU:
	case SC_OP_LOGISTIC:
		return same_shape(in, out);
	case SC_OP_PAD:
		return padding_fits(in, b, out);
	case SC_OP_RESIZE_BILINEAR:
		return in->rank == 4 && out->rank == 4 && from == to;
	case SC_OP_MEAN:
		return in->rank == 4 && out->count == from && from == to;
	case SC_OP_RESHAPE:
		return in->count == out->count;
	case SC_OP_CONCATENATION:
		return !b->data && !c->data && in->count + b->count + c->count == out->count;
	default:
		return false;
	}
}

static bool is_variable(const struct sc_tensor *tensor)
{
	return !tensor->data && tensor->type == SC_TENSOR_FLOAT && tensor->dims[SC_DIM_N] == 1;
}

enum origin {
	UNWRITTEN,
	COMPUTED,
	JOINED
};

static bool inputs_are_ready(const struct sc_graph *graph, const struct sc_node *node,
			     const uint8_t *origin)
{
	for (int i = 0; i < 3 && node->inputs[i] >= 0; i++) {
		int index = node->inputs[i];

		if (i > 0 && graph->tensors[index].data)
			continue;
		if (origin[index] == UNWRITTEN ||
		    (origin[index] == JOINED && !sc_node_is_join(node)))
			return false;
	}
	return true;
}

int sc_graph_check(const struct sc_graph *graph, struct sc_error *err)
{
	uint8_t origin[SC_GRAPH_MAX_TENSORS] = { UNWRITTEN };
	const struct sc_tensor *input = &graph->tensors[graph->input];

	if (!is_variable(input) || input->dims[SC_DIM_C] != 3 ||
	    input->dims[SC_DIM_H] != input->dims[SC_DIM_W])
		return sc_refuse(err, EINVAL, NULL, "the model does not take a square picture");
	origin[graph->input] = COMPUTED;
	for (int i = 0; i < graph->node_count; i++) {
		const struct sc_node *node = &graph->nodes[i];

		if (!inputs_are_ready(graph, node, origin) || origin[node->output] != UNWRITTEN ||
		    !is_variable(&graph->tensors[node->output]) || !shapes_fit(graph, node))
			return sc_refuse(err, EINVAL, NULL,
					 "the model's node %d (operator %d) cannot be run", i,
					 (int)node->op);
		origin[node->output] = sc_node_is_join(node) ? JOINED : COMPUTED;
	}
	for (int i = 0; i < graph->output_count; i++)
		if (origin[graph->outputs[i]] == UNWRITTEN)
			return sc_refuse(err, EINVAL, NULL, "the model never writes output %d", i);
	return 0;
}

static bool resize(struct sc_tensor *tensor, int side, int width, int height)
{
	int *dims = tensor->dims, reduction = side / dims[SC_DIM_H];

	if (dims[SC_DIM_H] == 1)
		return true;
	if (reduction * dims[SC_DIM_H] != side || dims[SC_DIM_W] != dims[SC_DIM_H] ||
	    width % reduction || height % reduction)
		return false;
	dims[SC_DIM_W] = width / reduction;
	dims[SC_DIM_H] = height / reduction;
	if (dims[SC_DIM_C] > SC_TENSOR_MAX_COUNT / (dims[SC_DIM_W] * dims[SC_DIM_H]))
		return false;
	tensor->count = dims[SC_DIM_W] * dims[SC_DIM_H] * dims[SC_DIM_C];
	return true;
}

bool sc_graph_resize(struct sc_graph *graph, int width, int height)
{
	int side = graph->tensors[graph->input].dims[SC_DIM_W];

	for (int i = 0; i < graph->node_count; i++)
		if (!sc_node_is_join(&graph->nodes[i]) &&
		    !resize(&graph->tensors[graph->nodes[i].output], side, width, height))
			return false;
	return resize(&graph->tensors[graph->input], side, width, height);
}

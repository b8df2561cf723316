#include <stdlib.h>
#include <xnnpack.h>

#include "build_config.h"
#include "nn/network.h"

#define MAX_EXTERNALS (SC_GRAPH_MAX_NODES + 1)

struct sc_network {
	xnn_runtime_t runtime;
	int side;
	float *input, *outputs[SC_GRAPH_MAX_OUTPUTS];
	/* Convolutions pack a copy of their weights; the other operators may keep a pointer. */
	float *constants[SC_GRAPH_MAX_TENSORS];
};

struct builder {
	const struct sc_graph *graph;
	struct sc_network *network;
	xnn_subgraph_t subgraph;
	uint32_t ids[SC_GRAPH_MAX_TENSORS];
	struct xnn_external_value externals[MAX_EXTERNALS];
	uint32_t external_count;
	bool failed;
};

/* XNNPACK reads a little past the end of every buffer. */
static float *allocate(struct builder *builder, int count)
{
	float *values = calloc(1, (size_t)count * sizeof(float) + XNN_EXTRA_BYTES);

	builder->failed |= !values;
	return values;
}

static uint32_t define_value(struct builder *builder, const struct sc_tensor *tensor,
			     const float *data, uint32_t external_id, uint32_t flags)
{
	size_t dims[4];
	uint32_t id = XNN_INVALID_VALUE_ID;

	for (int i = 0; i < tensor->rank; i++)
		dims[i] = (size_t)tensor->dims[4 - tensor->rank + i];
	builder->failed |=
		xnn_define_tensor_value(builder->subgraph, xnn_datatype_fp32, (size_t)tensor->rank,
					dims, data, external_id, flags, &id) != xnn_status_success;
	return id;
}

/* Defines a tensor on its first use. */
static uint32_t value_of(struct builder *builder, int index)
{
	const struct sc_tensor *tensor = &builder->graph->tensors[index];
	float *data = NULL;

	if (builder->ids[index] != XNN_INVALID_VALUE_ID)
		return builder->ids[index];
	if (tensor->data) {
		data = builder->network->constants[index] = allocate(builder, tensor->count);
		for (int i = 0; data && i < tensor->count; i++)
			data[i] = sc_tensor_float(tensor, i);
	}
	return builder->ids[index] = define_value(builder, tensor, data, XNN_INVALID_VALUE_ID, 0);
}

/* Places a tensor in our memory. The parts of a joined output land side by side, with no copy. */
static void bind(struct builder *builder, int index, float *memory, uint32_t flags)
{
	const struct sc_graph *graph = builder->graph;

	for (int i = 0; i < graph->node_count; i++) {
		const struct sc_node *node = &graph->nodes[i];
		int parts = node->op == SC_OP_RESHAPE ? 1 : 3;

		if (node->output != index || !sc_node_is_join(node))
			continue;
		for (int k = 0; k < parts && node->inputs[k] >= 0 && !builder->failed; k++) {
			bind(builder, node->inputs[k], memory, flags);
			memory += graph->tensors[node->inputs[k]].count;
		}
		return;
	}

	uint32_t id = builder->external_count;

	builder->failed |= id == MAX_EXTERNALS || builder->ids[index] != XNN_INVALID_VALUE_ID;
	if (builder->failed)
		return;
	builder->ids[index] = define_value(builder, &graph->tensors[index], NULL, id, flags);
	builder->externals[builder->external_count++] = (struct xnn_external_value){ id, memory };
}

static enum xnn_status define_window(struct builder *builder, const struct sc_node *node,
				     uint32_t in, uint32_t out)
{
	const struct sc_tensor *tensors = builder->graph->tensors;
	size_t from = (size_t)tensors[node->inputs[0]].dims[SC_DIM_C];
	size_t to = (size_t)tensors[node->output].dims[SC_DIM_C];
	uint32_t kh = (uint32_t)node->kernel[0], kw = (uint32_t)node->kernel[1];
	uint32_t sh = (uint32_t)node->stride[0], sw = (uint32_t)node->stride[1];
	/* A 1x1 window needs no padding, and the flag would cost it the fastest kernel. */
	uint32_t flags = node->same_padding && kh * kw > 1 ? XNN_FLAG_TENSORFLOW_SAME_PADDING : 0;

	if (node->op == SC_OP_MAX_POOL)
		return xnn_define_max_pooling_2d(builder->subgraph, 0, 0, 0, 0, kh, kw, sh, sw, 1,
						 1, node->low, node->high, in, out, flags);

	uint32_t filter = value_of(builder, node->inputs[1]);
	uint32_t bias = value_of(builder, node->inputs[2]);

	if (node->op == SC_OP_CONV)
		return xnn_define_convolution_2d(builder->subgraph, 0, 0, 0, 0, kh, kw, sh, sw, 1,
						 1, 1, from, to, node->low, node->high, in, filter,
						 bias, out, flags);
	return xnn_define_depthwise_convolution_2d(builder->subgraph, 0, 0, 0, 0, kh, kw, sh, sw, 1,
						   1, 1, from, node->low, node->high, in, filter,
						   bias, out, flags);
}

static enum xnn_status define_pad(struct builder *builder, const struct sc_node *node, uint32_t in,
				  uint32_t out)
{
	const struct sc_tensor *amounts = &builder->graph->tensors[node->inputs[1]];
	size_t before[4], after[4];

	for (int i = 0; i < 4; i++) {
		before[i] = (size_t)sc_tensor_int(amounts, 2 * i);
		after[i] = (size_t)sc_tensor_int(amounts, 2 * i + 1);
	}
	return xnn_define_static_constant_pad(builder->subgraph, before, after, 0, in, out, 0);
}

static enum xnn_status define_resize(struct builder *builder, const struct sc_node *node,
				     uint32_t in, uint32_t out)
{
	const int *dims = builder->graph->tensors[node->output].dims;
	uint32_t flags = node->align_corners ? XNN_FLAG_ALIGN_CORNERS
			 : node->half_pixel  ? 0
					     : XNN_FLAG_TENSORFLOW_LEGACY_MODE;

	return xnn_define_static_resize_bilinear_2d(builder->subgraph, (size_t)dims[SC_DIM_H],
						    (size_t)dims[SC_DIM_W], in, out, flags);
}

/* In late 2024 XNNPACK gathered these operators under three general calls. */
#if SC_HAVE_XNNPACK_UNARY
static enum xnn_status define_simple(xnn_subgraph_t subgraph, const struct sc_node *node,
				     uint32_t in, uint32_t other, uint32_t out)
{
	const struct xnn_binary_params range = { node->low, node->high };
	const union xnn_unary_params clamp = { .clamp = { node->low, node->high } };
	const size_t axes[] = { SC_DIM_H, SC_DIM_W };

	switch (node->op) {
	case SC_OP_ADD:
		return xnn_define_binary(subgraph, xnn_binary_add, &range, in, other, out, 0);
	case SC_OP_PRELU:
		return xnn_define_binary(subgraph, xnn_binary_prelu, NULL, in, other, out, 0);
	case SC_OP_RELU:
		return xnn_define_unary(subgraph, xnn_unary_clamp, &clamp, in, out, 0);
	case SC_OP_LOGISTIC:
		return xnn_define_unary(subgraph, xnn_unary_sigmoid, NULL, in, out, 0);
	default:
		return xnn_define_static_reduce(subgraph, xnn_reduce_mean, 2, axes, in, out, 0);
	}
}
#else
static enum xnn_status define_simple(xnn_subgraph_t subgraph, const struct sc_node *node,
				     uint32_t in, uint32_t other, uint32_t out)
{
	switch (node->op) {
	case SC_OP_ADD:
		return xnn_define_add2(subgraph, node->low, node->high, in, other, out, 0);
	case SC_OP_PRELU:
		return xnn_define_prelu(subgraph, in, other, out, 0);
	case SC_OP_RELU:
		return xnn_define_clamp(subgraph, node->low, node->high, in, out, 0);
	case SC_OP_LOGISTIC:
		return xnn_define_sigmoid(subgraph, in, out, 0);
	default:
		return xnn_define_global_average_pooling_2d(subgraph, node->low, node->high, in,
							    out, 0);
	}
}
#endif

static enum xnn_status define_node(struct builder *builder, const struct sc_node *node)
{
	uint32_t in = value_of(builder, node->inputs[0]), out = value_of(builder, node->output);

	switch (node->op) {
	case SC_OP_CONV:
	case SC_OP_DEPTHWISE_CONV:
	case SC_OP_MAX_POOL:
		return define_window(builder, node, in, out);
	case SC_OP_PAD:
		return define_pad(builder, node, in, out);
	case SC_OP_RESIZE_BILINEAR:
		return define_resize(builder, node, in, out);
	case SC_OP_FULLY_CONNECTED:
		return xnn_define_fully_connected(builder->subgraph, node->low, node->high, in,
						  value_of(builder, node->inputs[1]),
						  value_of(builder, node->inputs[2]), out, 0);
	case SC_OP_ADD:
	case SC_OP_PRELU:
		return define_simple(builder->subgraph, node, in,
				     value_of(builder, node->inputs[1]), out);
	default:
		return define_simple(builder->subgraph, node, in, XNN_INVALID_VALUE_ID, out);
	}
}

static void define_graph(struct builder *builder, struct sc_workspace *workspace)
{
	const struct sc_graph *graph = builder->graph;
	struct sc_network *network = builder->network;
	int64_t places[SC_GRAPH_MAX_TENSORS];

	builder->failed = sc_graph_plan(graph, places) > (int64_t)SC_COUNT(workspace->values);
	if (builder->failed)
		return;
	for (int i = 0; i < graph->tensor_count; i++)
		builder->ids[i] = XNN_INVALID_VALUE_ID;
	network->side = graph->tensors[graph->input].dims[SC_DIM_W];
	network->input = workspace->values + places[graph->input];
	bind(builder, graph->input, network->input, XNN_VALUE_FLAG_EXTERNAL_INPUT);
	for (int i = 0; i < graph->output_count; i++) {
		network->outputs[i] = allocate(builder, graph->tensors[graph->outputs[i]].count);
		bind(builder, graph->outputs[i], network->outputs[i],
		     XNN_VALUE_FLAG_EXTERNAL_OUTPUT);
	}
	for (int i = 0; i < graph->node_count && !builder->failed; i++) {
		const struct sc_node *node = &graph->nodes[i];

		if (sc_node_is_join(node))
			continue;
		/* Left to XNNPACK, each network would have a workspace of its own. */
		if (builder->ids[node->output] == XNN_INVALID_VALUE_ID)
			bind(builder, node->output, workspace->values + places[node->output],
			     XNN_VALUE_FLAG_EXTERNAL_OUTPUT);
		builder->failed |= define_node(builder, node) != xnn_status_success;
	}
}

static void free_packed_weights(struct sc_network *network, const struct sc_graph *graph)
{
	for (int i = 0; i < graph->node_count; i++) {
		const struct sc_node *node = &graph->nodes[i];

		if (node->op == SC_OP_CONV || node->op == SC_OP_DEPTHWISE_CONV) {
			free(network->constants[node->inputs[1]]);
			network->constants[node->inputs[1]] = NULL;
		}
	}
}

int sc_network_check_support(struct sc_error *err)
{
	return 0;
}

int sc_network_create(struct sc_network **out, const struct sc_graph *graph,
		      struct sc_workspace *workspace, struct sc_error *err)
{
	if (xnn_initialize(NULL) != xnn_status_success)
		return sc_refuse(err, ENOTSUP, "set gesture.engine to classic",
				 "XNNPACK does not support this processor");

	struct sc_network *network = calloc(1, sizeof(*network));
	struct builder builder = { .graph = graph, .network = network };

	if (!network ||
	    xnn_create_subgraph(MAX_EXTERNALS, 0, &builder.subgraph) != xnn_status_success) {
		free(network);
		return sc_fail_no_memory(err);
	}
	define_graph(&builder, workspace);

	bool ready = !builder.failed &&
		     xnn_create_runtime_v2(builder.subgraph, NULL, 0, &network->runtime) ==
			     xnn_status_success &&
		     xnn_setup_runtime(network->runtime, builder.external_count,
				       builder.externals) == xnn_status_success;

	xnn_delete_subgraph(builder.subgraph);
	if (!ready) {
		sc_network_destroy(network);
		return sc_refuse(err, ENOMEM, "free some memory",
				 "XNNPACK cannot set the model up");
	}
	free_packed_weights(network, graph);
	*out = network;
	return 0;
}

void sc_network_destroy(struct sc_network *network)
{
	if (!network)
		return;
	if (network->runtime)
		xnn_delete_runtime(network->runtime);
	for (int i = 0; i < SC_GRAPH_MAX_TENSORS; i++)
		free(network->constants[i]);
	for (int i = 0; i < SC_GRAPH_MAX_OUTPUTS; i++)
		free(network->outputs[i]);
	free(network);
}

float *sc_network_input(struct sc_network *network, int *side)
{
	*side = network->side;
	return network->input;
}

bool sc_network_run(struct sc_network *network)
{
	return xnn_invoke_runtime(network->runtime) == xnn_status_success;
}

const float *sc_network_output(const struct sc_network *network, int index)
{
	return network->outputs[index];
}

/* The field numbers are those of TensorFlow Lite's schema.fbs. */
#include <math.h>
#include <string.h>

#include "nn/flatbuffer.h"
#include "nn/graph.h"

enum {
	MODEL_CODES = 1,
	MODEL_SUBGRAPHS = 2,
	MODEL_BUFFERS = 4
};
enum {
	SUBGRAPH_TENSORS,
	SUBGRAPH_INPUTS,
	SUBGRAPH_OUTPUTS,
	SUBGRAPH_OPERATORS
};
enum {
	TENSOR_SHAPE,
	TENSOR_TYPE,
	TENSOR_BUFFER
};
enum {
	OPERATOR_CODE,
	OPERATOR_INPUTS,
	OPERATOR_OUTPUTS,
	OPERATOR_OPTIONS = 4
};
enum {
	CODE_OLD_BUILTIN,
	CODE_BUILTIN = 3
};
enum {
	WINDOW_PADDING,
	WINDOW_STRIDE_W,
	WINDOW_STRIDE_H,
	POOL_WIDTH,
	POOL_HEIGHT
};
enum {
	CONV_ACTIVATION = 3,
	DEPTHWISE_ACTIVATION,
	POOL_ACTIVATION
};
enum {
	RESIZE_ALIGN_CORNERS = 2,
	RESIZE_HALF_PIXEL
};
enum {
	ACTIVATION_NONE,
	ACTIVATION_RELU,
	ACTIVATION_RELU6 = 3
};

struct reader {
	struct sc_flatbuffer file;
	struct sc_flat_vector codes, buffers;
	struct sc_graph *graph;
};

static void require(struct reader *reader, bool condition)
{
	reader->file.damaged |= !condition;
}

static void read_tensor(struct reader *reader, uint32_t table, struct sc_tensor *tensor)
{
	struct sc_flatbuffer *file = &reader->file;
	struct sc_flat_vector shape = sc_flat_vector(file, table, TENSOR_SHAPE, 4);
	uint32_t type = sc_flat_scalar(file, table, TENSOR_TYPE, 1, 0);
	uint32_t index = sc_flat_scalar(file, table, TENSOR_BUFFER, 4, 0);
	struct sc_flat_vector data =
		sc_flat_vector(file, sc_flat_table_at(file, reader->buffers, index), 0, 1);

	require(reader, shape.count <= 4 && type <= SC_TENSOR_INT);
	if (file->damaged)
		return;
	*tensor = (struct sc_tensor){ type, (int)shape.count, { 1, 1, 1, 1 }, 1 };
	for (int i = 0; i < tensor->rank; i++) {
		int32_t side = sc_flat_int_at(file, shape, (uint32_t)i);

		require(reader, side > 0 && side <= SC_TENSOR_MAX_COUNT / tensor->count);
		if (file->damaged)
			return;
		tensor->dims[4 - tensor->rank + i] = side;
		tensor->count *= side;
	}
	if (data.count) {
		require(reader, data.count == (type == SC_TENSOR_HALF ? 2u : 4u) * tensor->count);
		tensor->data = file->bytes + data.start;
	}
}

static int read_index(struct reader *reader, struct sc_flat_vector vector, uint32_t i)
{
	int32_t index = sc_flat_int_at(&reader->file, vector, i);

	require(reader, index >= 0 && index < reader->graph->tensor_count);
	return reader->file.damaged ? 0 : index;
}

static void read_activation(struct reader *reader, uint32_t options, int field,
			    struct sc_node *node)
{
	uint32_t kind = sc_flat_scalar(&reader->file, options, field, 1, ACTIVATION_NONE);

	require(reader, kind <= ACTIVATION_RELU || kind == ACTIVATION_RELU6);
	if (kind != ACTIVATION_NONE)
		node->low = 0;
	if (kind == ACTIVATION_RELU6)
		node->high = 6;
}

static void read_window(struct reader *reader, uint32_t options, int activation,
			struct sc_node *node)
{
	struct sc_flatbuffer *file = &reader->file;

	node->same_padding = sc_flat_scalar(file, options, WINDOW_PADDING, 1, 0) == 0;
	node->stride[0] = (int)sc_flat_scalar(file, options, WINDOW_STRIDE_H, 4, 0);
	node->stride[1] = (int)sc_flat_scalar(file, options, WINDOW_STRIDE_W, 4, 0);
	read_activation(reader, options, activation, node);
	if (node->op == SC_OP_MAX_POOL) {
		node->kernel[0] = (int)sc_flat_scalar(file, options, POOL_HEIGHT, 4, 0);
		node->kernel[1] = (int)sc_flat_scalar(file, options, POOL_WIDTH, 4, 0);
	} else if (node->inputs[1] >= 0) {
		node->kernel[0] = reader->graph->tensors[node->inputs[1]].dims[SC_DIM_H];
		node->kernel[1] = reader->graph->tensors[node->inputs[1]].dims[SC_DIM_W];
		/* The two dilations follow the activation. */
		for (int i = 1; i <= 2; i++)
			require(reader, sc_flat_scalar(file, options, activation + i, 4, 1) == 1);
	}
}

static void read_options(struct reader *reader, uint32_t options, struct sc_node *node)
{
	struct sc_flatbuffer *file = &reader->file;

	switch (node->op) {
	case SC_OP_CONV:
		read_window(reader, options, CONV_ACTIVATION, node);
		break;
	case SC_OP_DEPTHWISE_CONV:
		read_window(reader, options, DEPTHWISE_ACTIVATION, node);
		break;
	case SC_OP_MAX_POOL:
		read_window(reader, options, POOL_ACTIVATION, node);
		break;
	case SC_OP_ADD:
	case SC_OP_FULLY_CONNECTED:
		read_activation(reader, options, 0, node);
		break;
	case SC_OP_RELU:
		node->low = 0;
		break;
	case SC_OP_RESIZE_BILINEAR:
		node->align_corners = sc_flat_scalar(file, options, RESIZE_ALIGN_CORNERS, 1, 0);
		node->half_pixel = sc_flat_scalar(file, options, RESIZE_HALF_PIXEL, 1, 0);
		break;
	default:
		break;
	}
}

/* Widening float16 weights needs no node: the result simply shares their bytes. */
static void fold_dequantize(struct reader *reader, const struct sc_node *node)
{
	const struct sc_tensor *from = &reader->graph->tensors[node->inputs[0]];
	struct sc_tensor *to = &reader->graph->tensors[node->output];

	require(reader, from->data && from->type == SC_TENSOR_HALF && from->count == to->count);
	to->type = from->type;
	to->data = from->data;
}

static void read_node(struct reader *reader, uint32_t table)
{
	struct sc_flatbuffer *file = &reader->file;
	struct sc_graph *graph = reader->graph;
	uint32_t code = sc_flat_table_at(file, reader->codes,
					 sc_flat_scalar(file, table, OPERATOR_CODE, 4, 0));
	struct sc_flat_vector inputs = sc_flat_vector(file, table, OPERATOR_INPUTS, 4);
	struct sc_flat_vector outputs = sc_flat_vector(file, table, OPERATOR_OUTPUTS, 4);
	struct sc_node node = { .inputs = { -1, -1, -1 }, .low = -INFINITY, .high = INFINITY };

	require(reader, inputs.count >= 1 && inputs.count <= 3 && outputs.count == 1 &&
				graph->node_count < SC_GRAPH_MAX_NODES);
	if (file->damaged)
		return;
	node.op = sc_max((int)sc_flat_scalar(file, code, CODE_OLD_BUILTIN, 1, 0),
			 (int)sc_flat_scalar(file, code, CODE_BUILTIN, 4, 0));
	for (uint32_t i = 0; i < inputs.count; i++)
		node.inputs[i] = read_index(reader, inputs, i);
	node.output = read_index(reader, outputs, 0);
	read_options(reader, sc_flat_table(file, table, OPERATOR_OPTIONS), &node);
	if (node.op == SC_OP_DEQUANTIZE)
		fold_dequantize(reader, &node);
	else
		graph->nodes[graph->node_count++] = node;
}

static void read_subgraph(struct reader *reader, uint32_t table)
{
	struct sc_flatbuffer *file = &reader->file;
	struct sc_graph *graph = reader->graph;
	struct sc_flat_vector tensors = sc_flat_vector(file, table, SUBGRAPH_TENSORS, 4);
	struct sc_flat_vector inputs = sc_flat_vector(file, table, SUBGRAPH_INPUTS, 4);
	struct sc_flat_vector outputs = sc_flat_vector(file, table, SUBGRAPH_OUTPUTS, 4);
	struct sc_flat_vector nodes = sc_flat_vector(file, table, SUBGRAPH_OPERATORS, 4);

	require(reader, tensors.count <= SC_GRAPH_MAX_TENSORS && inputs.count == 1 &&
				outputs.count >= 1 && outputs.count <= SC_GRAPH_MAX_OUTPUTS);
	for (uint32_t i = 0; i < tensors.count && !file->damaged; i++)
		read_tensor(reader, sc_flat_table_at(file, tensors, i),
			    &graph->tensors[graph->tensor_count++]);
	graph->input = read_index(reader, inputs, 0);
	for (uint32_t i = 0; i < outputs.count && !file->damaged; i++)
		graph->outputs[graph->output_count++] = read_index(reader, outputs, i);
	for (uint32_t i = 0; i < nodes.count && !file->damaged; i++)
		read_node(reader, sc_flat_table_at(file, nodes, i));
}

int sc_graph_parse(struct sc_graph *graph, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	if (size < 8 || size > INT32_MAX || memcmp(bytes + 4, "TFL3", 4) != 0)
		return sc_refuse(err, EINVAL, NULL, "not a TFLite model");

	struct reader reader = { .file = { bytes, (uint32_t)size }, .graph = graph };
	struct sc_flatbuffer *file = &reader.file;
	uint32_t model = sc_flat_root(file);

	memset(graph, 0, sizeof(*graph));
	reader.codes = sc_flat_vector(file, model, MODEL_CODES, 4);
	reader.buffers = sc_flat_vector(file, model, MODEL_BUFFERS, 4);
	read_subgraph(&reader,
		      sc_flat_table_at(file, sc_flat_vector(file, model, MODEL_SUBGRAPHS, 4), 0));
	if (file->damaged)
		return sc_refuse(err, EINVAL, NULL, "the model's tables are damaged");
	return sc_graph_check(graph, err);
}

/* Merges operators, so that a residual block's sum and activation are one pass over memory. */
#include <math.h>

#include "nn/graph.h"

/* The node that writes a tensor which exactly one other reads, or NULL. */
static struct sc_node *sole_source(struct sc_graph *graph, int tensor)
{
	struct sc_node *source = NULL;
	int readers = 0;

	for (int i = 0; i < graph->output_count; i++)
		readers += graph->outputs[i] == tensor;
	for (int i = 0; i < graph->node_count; i++) {
		struct sc_node *node = &graph->nodes[i];

		if (node->output == tensor)
			source = node;
		for (int k = 0; k < 3 && node->output >= 0; k++)
			readers += node->inputs[k] == tensor;
	}
	return readers == 1 ? source : NULL;
}

static bool appends_channels(const struct sc_graph *graph, const struct sc_node *pad)
{
	for (int i = 0; i < 7; i++)
		if (sc_tensor_int(&graph->tensors[pad->inputs[1]], i))
			return false;
	return true;
}

static void absorb_padding(struct sc_graph *graph, struct sc_node *add)
{
	for (int k = 0; k < 2; k++) {
		struct sc_node *pad = sole_source(graph, add->inputs[k]);

		if (pad && pad->op == SC_OP_PAD && appends_channels(graph, pad)) {
			add->inputs[0] = add->inputs[1 - k];
			add->inputs[1] = pad->inputs[0];
			pad->output = -1;
			return;
		}
	}
}

static void fuse_activation(struct sc_graph *graph, struct sc_node *node)
{
	struct sc_node *source = sole_source(graph, node->inputs[0]);
	int slopes = node->op == SC_OP_PRELU ? node->inputs[1] : -1;
	bool linear = source && source->low == -INFINITY;

	if (linear && source->op == SC_OP_ADD && source->inputs[2] < 0) {
		source->inputs[2] = slopes;
	} else if (!linear || !sc_node_is_convolution(source) || slopes >= 0) {
		node->op = SC_OP_ADD;
		node->inputs[1] = -1;
		node->inputs[2] = slopes;
		return;
	}
	source->low = node->low;
	source->output = node->output;
	node->output = -1;
}

void sc_graph_fuse(struct sc_graph *graph)
{
	int kept = 0;

	for (int i = 0; i < graph->node_count; i++) {
		struct sc_node *node = &graph->nodes[i];

		if (node->op == SC_OP_ADD) {
			node->inputs[2] = -1;
			absorb_padding(graph, node);
		} else if (node->op == SC_OP_RELU || node->op == SC_OP_PRELU) {
			fuse_activation(graph, node);
		}
	}
	for (int i = 0; i < graph->node_count; i++)
		if (graph->nodes[i].output >= 0)
			graph->nodes[kept++] = graph->nodes[i];
	graph->node_count = kept;
}

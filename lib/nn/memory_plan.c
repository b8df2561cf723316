/* Where each tensor lies in a workspace, in which those that are never alive together overlap. */
#include "nn/graph.h"

#include "base/util.h"

static int room_for(const struct sc_graph *graph, int tensor)
{
	return sc_round_up(graph->tensors[tensor].count, SC_GRAPH_GRAIN) + SC_GRAPH_GRAIN;
}

/* The lowest place for a node's output that is clear of all that it or a later node will read. */
static int64_t first_fit(const struct sc_graph *graph, int node, const int *last_reader,
			 const int64_t *places)
{
	int room = room_for(graph, graph->nodes[node].output);
	int64_t place = 0;

	for (int other = 0; other < graph->tensor_count; other++) {
		int64_t end = places[other] + room_for(graph, other);

		if (places[other] >= 0 && last_reader[other] >= node && place < end &&
		    places[other] < place + room) {
			place = end;
			other = -1;
		}
	}
	return place;
}

int64_t sc_graph_plan(const struct sc_graph *graph, int64_t places[SC_GRAPH_MAX_TENSORS])
{
	int last_reader[SC_GRAPH_MAX_TENSORS] = { 0 };
	int64_t size = room_for(graph, graph->input);

	/* The outputs, and the parts that they are joined from, are read after the last node. */
	for (int i = 0; i < graph->node_count; i++) {
		const struct sc_node *node = &graph->nodes[i];
		int reader = sc_node_is_join(node) ? graph->node_count : i;

		for (int k = 0; k < 3; k++)
			if (node->inputs[k] >= 0 && last_reader[node->inputs[k]] < reader)
				last_reader[node->inputs[k]] = reader;
	}
	for (int i = 0; i < graph->output_count; i++)
		last_reader[graph->outputs[i]] = graph->node_count;
	for (int i = 0; i < graph->tensor_count; i++)
		places[i] = i == graph->input ? 0 : -1;
	for (int i = 0; i < graph->node_count; i++) {
		if (sc_node_is_join(&graph->nodes[i]))
			continue;

		int output = graph->nodes[i].output;
		int64_t place = first_fit(graph, i, last_reader, places);

		places[output] = place;
		if (size < place + room_for(graph, output))
			size = place + room_for(graph, output);
	}
	return size;
}

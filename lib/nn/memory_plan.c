/* Where each tensor lies in a workspace, in which those that are never alive together overlap. */
#include "nn/graph.h"

#include "base/util.h"

/* Floats. It aligns each tensor, and is the slack that vector kernels read past its end. */
#define GRAIN 32

static int room_for(const struct sc_graph *graph, int tensor)
{
	return sc_round_up(graph->tensors[tensor].count, GRAIN) + GRAIN;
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

	for (int i = 0; i < graph->node_count; i++)
		for (int k = 0; k < 3 && graph->nodes[i].inputs[k] >= 0; k++)
			last_reader[graph->nodes[i].inputs[k]] = i;
	for (int i = 0; i < graph->tensor_count; i++)
		places[i] = i == graph->input ? 0 : -1;
	for (int i = 0; i < graph->node_count; i++) {
		int output = graph->nodes[i].output;
		int64_t place = first_fit(graph, i, last_reader, places);

		places[output] = place;
		if (size < place + room_for(graph, output))
			size = place + room_for(graph, output);
	}
	return size;
}

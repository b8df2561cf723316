#include "nn/graph.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct sc_graph graph;
	int64_t places[SC_GRAPH_MAX_TENSORS];
	struct sc_error err;

	if (sc_graph_parse(&graph, bytes, size, &err) < 0)
		return 0;
	sc_graph_fuse(&graph);
	sc_graph_resize(&graph, 256, 224);
	sc_graph_plan(&graph, places);
	for (int i = 0; i < graph.tensor_count; i++)
		if (graph.tensors[i].data && graph.tensors[i].type != SC_TENSOR_INT)
			sc_tensor_float(&graph.tensors[i], graph.tensors[i].count - 1);
	return 0;
}

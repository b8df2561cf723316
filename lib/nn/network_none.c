/* Stands in for XNNPACK in a build without it. No network can be made, so none is ever run. */
#include "nn/network.h"

int sc_network_check_support(struct sc_error *err)
{
	return sc_refuse(err, ENOTSUP, "install libxnnpack-dev and build again",
			 "this build cannot run the hand and face models");
}

int sc_network_create(struct sc_network **out, const struct sc_graph *graph,
		      struct sc_workspace *workspace, struct sc_error *err)
{
	return sc_network_check_support(err);
}

void sc_network_destroy(struct sc_network *network)
{
}

float *sc_network_input(struct sc_network *network, int *side)
{
	*side = 0;
	return NULL;
}

bool sc_network_run(struct sc_network *network)
{
	return false;
}

const float *sc_network_output(const struct sc_network *network, int index)
{
	return NULL;
}

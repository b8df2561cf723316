/* A user's chain of stages, ready to run. Plain data. */
#pragma once

#include "dsp/dsp.h"

#define SC_CHAIN_MAX_STEPS 16

struct sc_stage;

struct sc_chain {
	int count;
	struct sc_chain_step {
		const struct sc_stage *stage;
		struct sc_convolution kernel; /* For sc_stage_kernel. */
	} steps[SC_CHAIN_MAX_STEPS];
};

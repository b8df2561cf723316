/* Turns elapsed time into whole steps, so that a scene runs alike at any frame rate. */
#pragma once

#include "base/util.h"

/* After a longer stall a scene carries on from about where it was. */
#define SC_TIMESTEP_MAX_NS (5 * SC_NS_PER_S)

/* Zeroed, it is ready. */
struct sc_fixed_timestep {
	int64_t owed; /* In billionths of a step; within half a step either way. */
};

/* Rounds to the nearest, so a sixtieth of a second that is a nanosecond short is still one. */
static inline int sc_fixed_timestep_advance(struct sc_fixed_timestep *timestep, int64_t elapsed_ns,
					    int steps_per_s)
{
	if (elapsed_ns <= 0)
		return 0;
	timestep->owed +=
		(elapsed_ns < SC_TIMESTEP_MAX_NS ? elapsed_ns : SC_TIMESTEP_MAX_NS) * steps_per_s;

	int64_t steps = (timestep->owed + SC_NS_PER_S / 2) / SC_NS_PER_S;

	timestep->owed -= steps * SC_NS_PER_S;
	return (int)steps;
}

/* The engine's time and frame count. The result router moves it, and any thread reads it. */
#pragma once

#include <stdatomic.h>

#include "engine/options.h"

struct sc_frame_clock {
	const struct sc_engine_options *options;
	int64_t start_ns;
	_Atomic int64_t frame_ns; /* Of the newest frame. */
	_Atomic uint64_t frames;  /* How many have ended. */
};

/* The stopwatch's time when live, else the newest frame's. */
static inline int64_t sc_frame_clock_now(const struct sc_frame_clock *clock)
{
	return clock->options->live ? clock->options->stopwatch_ns() : clock->frame_ns;
}

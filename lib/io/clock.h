/* The real clocks. Everything below io/ is told the time instead. */
#pragma once

#include <time.h>

#include "base/util.h"

static inline int64_t sc_clock_read(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SC_NS_PER_S + now.tv_nsec;
}

/* The live engine's clock. It never jumps. */
static inline int64_t sc_now_ns(void)
{
	return sc_clock_read(CLOCK_MONOTONIC);
}

/* For display only. */
static inline int64_t sc_wall_ns(void)
{
	return sc_clock_read(CLOCK_REALTIME);
}

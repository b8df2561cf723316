/* Small arithmetic shared by every layer. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define SC_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SC_CONTAINER_OF(pointer, type, member) \
	((type *)(void *)((char *)(pointer)-offsetof(type, member)))
#define SC_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))

#define SC_NS_PER_US INT64_C(1000)
#define SC_NS_PER_MS INT64_C(1000000)
#define SC_NS_PER_S INT64_C(1000000000)

static inline int sc_min(int a, int b)
{
	return a < b ? a : b;
}

static inline int sc_max(int a, int b)
{
	return a > b ? a : b;
}

static inline int sc_clamp(int value, int low, int high)
{
	return value < low ? low : value > high ? high : value;
}

static inline double sc_clamp_real(double value, double low, double high)
{
	return value < low ? low : value > high ? high : value;
}

/* 0 at from and before it, 1 at to and beyond. */
static inline float sc_ramp(float value, float from, float to)
{
	return (float)sc_clamp_real((value - from) / (to - from), 0, 1);
}

static inline int sc_round_up(int value, int multiple)
{
	return (value + multiple - 1) / multiple * multiple;
}

static inline int64_t sc_later(int64_t a_ns, int64_t b_ns)
{
	return a_ns > b_ns ? a_ns : b_ns;
}

static inline double sc_seconds(int64_t ns)
{
	return (double)ns / SC_NS_PER_S;
}

static inline int64_t sc_nanoseconds(double seconds)
{
	return (int64_t)(seconds * SC_NS_PER_S + (seconds < 0 ? -0.5 : 0.5));
}

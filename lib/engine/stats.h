/* Rates and times over the last few seconds. */
#pragma once

#include <pthread.h>

#include "pipeline/pipeline.h"

#define SC_SAMPLES 256

/* Zeroed, there are none. */
struct sc_samples {
	uint64_t count; /* Ever added; the newest SC_SAMPLES are kept. */
	int64_t values[SC_SAMPLES];
};

enum sc_series {
	SC_SERIES_CAPTURED, /* These three are moments, and the rest durations. */
	SC_SERIES_ENDED,
	SC_SERIES_FLIPPED,
	SC_SERIES_LAG,
	SC_SERIES_SCREEN_LAG,
	SC_SERIES_COMPOSE,
	SC_SERIES_COUNT,
};

struct sc_timings {
	struct sc_samples series[SC_SERIES_COUNT];
	struct sc_stage_timing {
		const char *name; /* NULL after the last. */
		struct sc_samples times;
	} stages[SC_MAX_TIMED];
};

/* Any thread. Zero it, and initialise the lock. */
struct sc_stats {
	_Atomic uint64_t dropped_frames, bad_frames;
	pthread_mutex_t lock;
	struct sc_timings timings;
};

void sc_stats_add(struct sc_stats *stats, enum sc_series series, int64_t value_ns);

/* times has SC_MAX_TIMED entries. NULL forgets every stage. */
void sc_stats_add_stages(struct sc_stats *stats, const struct sc_stage_time *times);

void sc_stats_copy(struct sc_stats *stats, struct sc_timings *out);

/* For samples that are moments: how many came each second, lately. */
double sc_samples_rate(const struct sc_samples *moments, int64_t now_ns);

/* The least value that this share of the samples, 0..1, does not exceed; 0 with none. */
int64_t sc_samples_quantile(const struct sc_samples *samples, double share);

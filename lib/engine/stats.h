/* Rates and times over the last few seconds. Zeroed, they are empty. */
#pragma once

#include <stdint.h>

#define SC_SAMPLES 256

struct sc_samples {
	uint64_t count; /* Ever added; the newest SC_SAMPLES are kept. */
	int64_t values[SC_SAMPLES];
};

static inline void sc_samples_add(struct sc_samples *samples, int64_t value)
{
	samples->values[samples->count++ % SC_SAMPLES] = value;
}

/* For samples that are moments: how many came each second, lately. */
double sc_samples_rate(const struct sc_samples *moments, int64_t now_ns);

/* The least value that this share of the samples, 0..1, does not exceed; 0 with none. */
int64_t sc_samples_quantile(const struct sc_samples *samples, double share);

/* Seeded random numbers (SplitMix64): the same sequence on every machine. Not for secrets. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct sc_rng {
	uint64_t state; /* Any value is a good seed. */
};

static inline uint64_t sc_rng_next(struct sc_rng *rng)
{
	uint64_t z = rng->state += UINT64_C(0x9e3779b97f4a7c15);

	z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
	return z ^ z >> 31;
}

/* From low to high, both included. */
static inline int sc_rng_int(struct sc_rng *rng, int low, int high)
{
	return low + (int)(sc_rng_next(rng) % (uint64_t)((int64_t)high - low + 1));
}

static inline double sc_rng_real(struct sc_rng *rng, double low, double high)
{
	return low + (high - low) * (double)(sc_rng_next(rng) >> 11) / 0x1p53;
}

static inline void sc_rng_fill(struct sc_rng *rng, void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)bytes)[i] = (uint8_t)sc_rng_next(rng);
}

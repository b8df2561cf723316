/* Worker threads that split one job by bands of rows. They sleep between jobs. */
#pragma once

#include <stdint.h>

#include "base/error.h"

#define SC_POOL_MAX_THREADS 64
#define SC_POOL_AUTO 0

struct sc_pool;

/* Does rows first..end-1. */
typedef void sc_band_fn(void *context, int first, int end);

/*
 * threads counts the caller too. With SC_POOL_AUTO there is one for each core, and a job is split
 * only when the stopwatch (nanoseconds) has shown that its work is worth waking them.
 */
int sc_pool_create(struct sc_pool **out, int threads, int64_t (*stopwatch)(void),
		   struct sc_error *err);
void sc_pool_destroy(struct sc_pool *pool);

/* Returns when all rows are done. One caller at a time. A NULL pool uses the caller alone. */
void sc_pool_run(struct sc_pool *pool, sc_band_fn *band, void *context, int rows);

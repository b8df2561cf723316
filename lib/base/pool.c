#include "base/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* About what it takes to wake a thread. Below several times that, one thread is as fast as two. */
#define WAKE_NS (50 * SC_NS_PER_US)
#define WORTH_SPLITTING_NS (3 * WAKE_NS)
#define AUTO_MAX_THREADS 4
#define MIN_BAND_ROWS 8
#define KNOWN_JOBS 16

struct sc_pool {
	int threads;
	pthread_t workers[SC_POOL_MAX_THREADS];

	int64_t (*stopwatch)(void);

	/* Automatic splitting: what each kind of job has lately cost on one thread. */
	bool automatic;
	struct cost {
		sc_band_fn *band;
		int64_t row_ns;
	} costs[KNOWN_JOBS];
	int next_cost;

	pthread_mutex_t lock;
	pthread_cond_t posted, drained;
	bool open, closing;
	unsigned serial;
	atomic_int helping;

	sc_band_fn *band;
	void *context;
	int rows;
	atomic_int next_row;
};

/*
 * Bands go to whoever is free, so a worker that wakes late delays nobody. They shrink as the job
 * goes on, so that all finish together.
 */
static int take_bands(struct sc_pool *pool)
{
	int first = pool->next_row, done = 0;

	while (first < pool->rows) {
		int share = sc_max((pool->rows - first) / (2 * pool->threads), MIN_BAND_ROWS);
		int end = sc_min(first + share, pool->rows);

		if (!atomic_compare_exchange_weak(&pool->next_row, &first, end))
			continue;
		pool->band(pool->context, first, end);
		done += end - first;
		first = end;
	}
	return done;
}

static void *work(void *data)
{
	struct sc_pool *pool = data;
	unsigned seen = 0;

	pthread_mutex_lock(&pool->lock);
	while (!pool->closing) {
		if (!pool->open || pool->serial == seen) {
			pthread_cond_wait(&pool->posted, &pool->lock);
			continue;
		}
		seen = pool->serial;
		pool->helping++;
		pthread_mutex_unlock(&pool->lock);
		take_bands(pool);
		pthread_mutex_lock(&pool->lock);
		if (--pool->helping == 0)
			pthread_cond_signal(&pool->drained);
	}
	pthread_mutex_unlock(&pool->lock);
	return NULL;
}

static int count_cores(void)
{
	cpu_set_t cores;

	return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

int sc_pool_create(struct sc_pool **out, int threads, int64_t (*stopwatch)(void),
		   struct sc_error *err)
{
	struct sc_pool *pool = calloc(1, sizeof(*pool));

	if (!pool)
		return sc_fail_no_memory(err);
	pool->stopwatch = stopwatch;
	pool->automatic = threads == SC_POOL_AUTO;
	if (pool->automatic)
		threads = sc_min(count_cores(), AUTO_MAX_THREADS);
	pthread_mutex_init(&pool->lock, NULL);
	pthread_cond_init(&pool->posted, NULL);
	pthread_cond_init(&pool->drained, NULL);
	for (pool->threads = 1; pool->threads < threads; pool->threads++) {
		int errnum = pthread_create(&pool->workers[pool->threads], NULL, work, pool);

		if (errnum) {
			sc_pool_destroy(pool);
			return sc_fail(err, errnum, "lower pipeline.threads",
				       "cannot start a worker thread");
		}
		pthread_setname_np(pool->workers[pool->threads], "worker");
	}
	*out = pool;
	return 0;
}

void sc_pool_destroy(struct sc_pool *pool)
{
	if (!pool)
		return;
	pthread_mutex_lock(&pool->lock);
	pool->closing = true;
	pthread_cond_broadcast(&pool->posted);
	pthread_mutex_unlock(&pool->lock);
	for (int i = 1; i < pool->threads; i++)
		pthread_join(pool->workers[i], NULL);
	pthread_cond_destroy(&pool->drained);
	pthread_cond_destroy(&pool->posted);
	pthread_mutex_destroy(&pool->lock);
	free(pool);
}

static void post(struct sc_pool *pool, sc_band_fn *band, void *context, int rows)
{
	pthread_mutex_lock(&pool->lock);
	pool->band = band;
	pool->context = context;
	pool->rows = rows;
	pool->next_row = 0;
	pool->serial++;
	pool->open = true;
	pthread_mutex_unlock(&pool->lock);
	pthread_cond_broadcast(&pool->posted);
}

/* The last bands are short, so watching them end is quicker than sleeping and being woken. */
static void drain(struct sc_pool *pool)
{
	int64_t until_ns = pool->stopwatch() + WAKE_NS;

	while (pool->helping && pool->stopwatch() < until_ns)
		;
	pthread_mutex_lock(&pool->lock);
	pool->open = false;
	while (pool->helping)
		pthread_cond_wait(&pool->drained, &pool->lock);
	pthread_mutex_unlock(&pool->lock);
}

static struct cost *find_cost(struct sc_pool *pool, sc_band_fn *band)
{
	struct cost *cost;

	for (cost = pool->costs; cost < pool->costs + KNOWN_JOBS; cost++)
		if (cost->band == band)
			return cost;
	cost = &pool->costs[pool->next_cost];
	pool->next_cost = (pool->next_cost + 1) % KNOWN_JOBS;
	*cost = (struct cost){ .band = band };
	return cost;
}

static void run_measured(struct sc_pool *pool, sc_band_fn *band, void *context, int rows)
{
	struct cost *cost = find_cost(pool, band);
	bool split = cost->row_ns * rows > WORTH_SPLITTING_NS;
	int64_t start_ns, row_ns;
	int done = rows;

	if (split)
		post(pool, band, context, rows);
	start_ns = pool->stopwatch();
	if (split)
		done = take_bands(pool);
	else
		band(context, 0, rows);
	if (done) {
		/* Believes a fall at once and a rise slowly: being pre-empted is not work. */
		row_ns = (pool->stopwatch() - start_ns) / done;
		cost->row_ns = row_ns < 2 * cost->row_ns + 64 ? row_ns : 2 * cost->row_ns + 64;
	}
	if (split)
		drain(pool);
}

void sc_pool_run(struct sc_pool *pool, sc_band_fn *band, void *context, int rows)
{
	if (rows <= 0)
		return;
	if (!pool || pool->threads == 1) {
		band(context, 0, rows);
	} else if (pool->automatic) {
		run_measured(pool, band, context, rows);
	} else {
		post(pool, band, context, rows);
		take_bands(pool);
		drain(pool);
	}
}

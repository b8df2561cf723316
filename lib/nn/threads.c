#include "nn/threads.h"

#include <sys/resource.h>

#include "base/util.h"

/* With a core to itself, the caller is seldom switched out even once in a run. */
#define MAX_SWITCHES 3
#define LEAST_RUNS_ALONE 4
#define MOST_RUNS_ALONE 512

static long count_switches(void)
{
	struct rusage usage = { 0 };

	getrusage(RUSAGE_THREAD, &usage);
	return usage.ru_nvcsw + usage.ru_nivcsw;
}

void sc_nn_threads_begin_run(struct sc_nn_threads *threads)
{
	if (threads->runs_alone > 0) {
		threads->runs_alone--;
	} else if (threads->pool) {
		threads->active = threads->pool;
		threads->switches = count_switches();
	}
}

void sc_nn_threads_end_layer(struct sc_nn_threads *threads)
{
	if (!threads->active || count_switches() - threads->switches <= MAX_SWITCHES)
		return;
	sc_backend_park_threads(threads->active);
	threads->active = NULL;
	threads->runs_alone = sc_max(threads->next_runs_alone, LEAST_RUNS_ALONE);
	threads->next_runs_alone = sc_min(4 * threads->runs_alone, MOST_RUNS_ALONE);
}

void sc_nn_threads_end_run(struct sc_nn_threads *threads)
{
	if (threads->active)
		threads->next_runs_alone /= 2;
	sc_backend_park_threads(threads->active);
	threads->active = NULL;
}

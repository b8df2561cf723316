#include "base/worker.h"

#include <signal.h>

static void *serve(void *context)
{
	struct sc_worker *worker = context;

	pthread_mutex_lock(&worker->lock);
	while (worker->requested || !worker->stopping) {
		if (!worker->requested) {
			pthread_cond_wait(&worker->wake, &worker->lock);
			continue;
		}
		worker->requested = false;
		worker->running = true;
		pthread_mutex_unlock(&worker->lock);
		worker->run(worker->context);
		pthread_mutex_lock(&worker->lock);
		worker->running = false;
	}
	pthread_mutex_unlock(&worker->lock);
	return NULL;
}

int sc_worker_start(struct sc_worker *worker, const char *name, bool threaded,
		    void (*run)(void *context), void *context, struct sc_error *err)
{
	sigset_t all, before;

	*worker = (struct sc_worker){ .run = run,
				      .context = context,
				      .lock = PTHREAD_MUTEX_INITIALIZER,
				      .wake = PTHREAD_COND_INITIALIZER };
	if (!threaded)
		return 0;

	/* Signals belong to the program's own threads. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);

	int errnum = pthread_create(&worker->thread, NULL, serve, worker);

	pthread_sigmask(SIG_SETMASK, &before, NULL);
	if (errnum)
		return sc_fail(err, errnum, "raise the limit on tasks", "cannot start thread %s",
			       name);
	pthread_setname_np(worker->thread, name);
	/* Waking it must not take the processor from the thread that has a picture to finish. */
	pthread_setschedparam(worker->thread, SCHED_BATCH, &(struct sched_param){ 0 });
	worker->threaded = true;
	return 0;
}

static void raise_flag(struct sc_worker *worker, bool *flag)
{
	pthread_mutex_lock(&worker->lock);
	*flag = true;
	pthread_mutex_unlock(&worker->lock);
	pthread_cond_signal(&worker->wake);
}

void sc_worker_stop(struct sc_worker *worker)
{
	if (!worker->threaded)
		return;
	raise_flag(worker, &worker->stopping);
	pthread_join(worker->thread, NULL);
	worker->threaded = false;
}

void sc_worker_request(struct sc_worker *worker)
{
	if (worker->threaded)
		raise_flag(worker, &worker->requested);
	else
		worker->run(worker->context);
}

bool sc_worker_is_idle(struct sc_worker *worker)
{
	pthread_mutex_lock(&worker->lock);

	bool idle = !worker->requested && !worker->running;

	pthread_mutex_unlock(&worker->lock);
	return idle;
}

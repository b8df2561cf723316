/* Runs one function on request: on a thread of its own, or, for repeatable runs, at once. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

#include "base/error.h"

/* Caller's storage. Zeroed, it may be stopped. */
struct sc_worker {
	void (*run)(void *context);
	void *context;
	bool threaded;
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t wake;
	bool requested, running, stopping;
};

/* name has at most 15 characters. */
int sc_worker_start(struct sc_worker *worker, const char *name, bool threaded,
		    void (*run)(void *context), void *context, struct sc_error *err);

/* Completes what has been requested first. */
void sc_worker_stop(struct sc_worker *worker);

/* Asks for one more run, which begins after this call. */
void sc_worker_request(struct sc_worker *worker);

/* While this holds, the requester may touch whatever run does. */
bool sc_worker_is_idle(struct sc_worker *worker);

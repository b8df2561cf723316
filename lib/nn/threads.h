/*
 * The threads that share each layer. They sleep between runs, but within one they wait busily for
 * each other, which is ruinous when one of them has no core. So while the machine is too busy to
 * run them all at once, the caller works alone.
 */
#pragma once

#include "nn/backend.h"

/* Zeroed, it is the calling thread alone. Used by that one thread. */
struct sc_nn_threads {
	struct pthreadpool *pool;
	struct pthreadpool *active; /* The pool, or NULL while working alone. */
	long switches;		    /* The caller's count of context switches when the run began. */
	int runs_alone, next_runs_alone;
};

void sc_nn_threads_begin_run(struct sc_nn_threads *threads);
void sc_nn_threads_end_layer(struct sc_nn_threads *threads);
void sc_nn_threads_end_run(struct sc_nn_threads *threads);

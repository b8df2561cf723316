/*
 * A step that runs again and again, one run at a time, on a thread of its own. While its runs are
 * brief, a thread that has work for it may run it instead: that costs less than waking another.
 */
#pragma once

#include "thread.h"

/* Caller's storage; zeroed, it is stopped. */
struct sc_strand {
	struct sc_thread thread;
	int64_t (*step)(void *context); /* Returns when to run again, or SC_FOREVER. */
	void *context;
	atomic_bool started;

	pthread_mutex_t running; /* Held through each run, and for what follows. */
	int64_t deadline_ns;	 /* When its thread will next wake by itself. */
	int64_t cost_ns;	 /* The longest of its recent runs. */
};

/* The first run is at once. name and watch are as for sc_thread_start. */
int sc_strand_start(struct sc_strand *strand, struct sc_watch *watch, const char *name,
		    int64_t (*step)(void *context), void *context, struct sc_error *err);

/* Call it once nothing wakes or dispatches the strand any more. */
void sc_strand_stop(struct sc_strand *strand);

/* Any thread, and before the start too: a run begins after this call, on the strand's thread. */
void sc_strand_wake(struct sc_strand *strand);

/* Likewise, but the run may be made by the caller, before this returns. */
void sc_strand_dispatch(struct sc_strand *strand);

/* Threads that can be woken, stopped, and seen to make progress. */
#pragma once

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "base/error.h"

#define SC_THREAD_MAX_FDS 4
#define SC_FOREVER INT64_MAX

/* The running threads. Zeroed, it is empty. Control thread only. */
struct sc_watch {
	struct sc_thread *first;
};

/* Caller's storage; zeroed, it is stopped. */
struct sc_thread {
	const char *name;
	void (*run)(void *context);
	void *context;
	pthread_t id;
	int wake_fd;
	atomic_bool stopping;
	_Atomic int64_t progress_ns;
	struct sc_watch *watch;
	struct sc_thread *next;
};

/*
 * run loops on sc_thread_wait until that returns false. name has at most 15 characters. watch is
 * NULL for a thread that may block for ever.
 */
int sc_thread_start(struct sc_thread *thread, struct sc_watch *watch, const char *name,
		    void (*run)(void *context), void *context, struct sc_error *err);

/* Returns when run has. Does nothing to a stopped thread. */
void sc_thread_stop(struct sc_thread *thread);

/* As sc_thread_stop, but returns false, and leaves the thread to itself, if it takes longer. */
bool sc_thread_stop_within(struct sc_thread *thread, int seconds);

/* Ends the thread's present or next wait. Any thread. */
void sc_thread_wake(struct sc_thread *thread);

/*
 * Called by the thread itself: sleeps until one of fds is ready, sc_now_ns() reaches deadline_ns,
 * or a wake. It also counts as progress, and so returns at least once a second. Returns false when
 * it is time to stop.
 */
bool sc_thread_wait(struct sc_thread *thread, struct pollfd *fds, int count, int64_t deadline_ns);

/* The name of a thread that has made no progress since since_ns, or NULL. */
const char *sc_watch_find_stalled(const struct sc_watch *watch, int64_t since_ns);

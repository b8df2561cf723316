#include "strand.h"

#include "io/clock.h"

/* A thirtieth of a frame. The first longer run still holds up its caller, but the next do not. */
#define BRIEF_NS SC_NS_PER_MS

static int64_t run_step(struct sc_strand *strand)
{
	int64_t start_ns = sc_now_ns(), deadline_ns = strand->step(strand->context);

	strand->cost_ns = sc_later(sc_now_ns() - start_ns, strand->cost_ns - strand->cost_ns / 8);
	return deadline_ns;
}

static void repeat_step(void *context)
{
	struct sc_strand *strand = context;
	int64_t deadline_ns;

	strand->started = true;
	do {
		pthread_mutex_lock(&strand->running);
		deadline_ns = strand->deadline_ns = run_step(strand);
		pthread_mutex_unlock(&strand->running);
	} while (sc_thread_wait(&strand->thread, NULL, 0, deadline_ns));
}

int sc_strand_start(struct sc_strand *strand, struct sc_watch *watch, const char *name,
		    int64_t (*step)(void *context), void *context, struct sc_error *err)
{
	strand->step = step;
	strand->context = context;
	strand->running = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	return sc_thread_start(&strand->thread, watch, name, repeat_step, strand, err);
}

void sc_strand_stop(struct sc_strand *strand)
{
	sc_thread_stop(&strand->thread);
	strand->started = false;
}

void sc_strand_wake(struct sc_strand *strand)
{
	if (strand->started)
		sc_thread_wake(&strand->thread);
}

void sc_strand_dispatch(struct sc_strand *strand)
{
	bool is_done = false;

	if (strand->started && pthread_mutex_trylock(&strand->running) == 0) {
		/* Its thread must hear of a deadline that has come nearer. */
		is_done = strand->cost_ns < BRIEF_NS && run_step(strand) >= strand->deadline_ns;
		pthread_mutex_unlock(&strand->running);
	}
	if (!is_done)
		sc_strand_wake(strand);
}

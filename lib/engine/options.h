/* What the engine takes from its runner, in place of threads and clocks of its own. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum sc_wake {
	SC_WAKE_ANALYSE, /* sc_engine_run_analysis has something to do. */
	SC_WAKE_COMPOSE, /* So has sc_engine_run_compositor. */
	SC_WAKE_CONTROL, /* sc_engine_next_event has an event. */
};

struct sc_engine_options {
	const char *state_directory; /* Or NULL. */
	/* Monotonic, for statistics. A live engine also takes it for the present time. */
	int64_t (*stopwatch_ns)(void);

	/* Live only, with both wake and dispatch. Any thread may wake; that must not call back. */
	bool live;
	int64_t (*wall_clock_ns)(void);
	void (*wake)(void *context, enum sc_wake whom);
	/* As wake, for a frame or its result. It may run that step itself, before it returns. */
	void (*dispatch)(void *context, enum sc_wake whom);
	void *context;

	const char *board; /* Batch only: whose speed the models run at, or NULL. */
};

static inline void sc_engine_wake(const struct sc_engine_options *options, enum sc_wake whom)
{
	if (options->wake)
		options->wake(options->context, whom);
}

static inline void sc_engine_dispatch(const struct sc_engine_options *options, enum sc_wake whom)
{
	if (options->dispatch)
		options->dispatch(options->context, whom);
}

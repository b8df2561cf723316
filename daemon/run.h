/* The two ways to run the engine. */
#pragma once

#include "engine_settings.h"

enum sc_exit {
	SC_EXIT_OK = 0,
	SC_EXIT_FAILURE = 1,
	SC_EXIT_USAGE = 2,
};

struct sc_run_options {
	int64_t frames;	    /* --frames, or 0. */
	const char *output; /* --output, or NULL. */
	const char *events; /* --events, or NULL. */
	const char *board;  /* --board, or NULL. */
};

/* Both log their own failures. */
enum sc_exit sc_run_batch(struct sc_config *config, const struct sc_run_options *options);
enum sc_exit sc_run_live(struct sc_config *config, const struct sc_run_options *options);

/* saccaded's command line. */
#pragma once

#include <stdio.h>

#include "run.h"

enum sc_task {
	SC_TASK_RUN,
	SC_TASK_CHECK,
	SC_TASK_PRINT_CONFIG,
	SC_TASK_DOCTOR,
	SC_TASK_RELEASE_SERVOS,
	SC_TASK_LIST_MODES,
	/* These need no settings. */
	SC_TASK_HAS_CAMERA,
	SC_TASK_HELP,
	SC_TASK_VERSION,
};

struct sc_options {
	enum sc_task task;
	bool batch;
	const char *config; /* Or NULL. */
	struct sc_run_options run;
	char **settings; /* "KEY=VALUE", from --set, --source and --mode, in order. */
	int setting_count;
};

/* Borrows argv's strings. Finish options even after a failure. */
int sc_options_init(struct sc_options *options, int argc, char **argv, struct sc_error *err);
void sc_options_finish(struct sc_options *options);

void sc_options_print_help(FILE *out);

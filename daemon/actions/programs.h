/* The programs that actions have started. Control thread only. */
#pragma once

#include <sys/types.h>

#include "actions/trigger.h"

#define SC_MAX_PROGRAMS 32

/* Zeroed, none is running. */
struct sc_programs {
	int count;
	struct sc_child {
		pid_t pid; /* Also its process group's. */
		char action[SC_NAME_SIZE];
		int64_t deadline_ns;
		bool overdue; /* It has been asked to end; at the next deadline it is killed. */
	} children[SC_MAX_PROGRAMS];
};

/* Starts the action's program, unless limit are running. */
int sc_programs_start(struct sc_programs *programs, const struct sc_trigger *trigger,
		      const char *mode, int limit, int64_t now_ns, struct sc_error *err);

/* Collects those that have ended, logging failures, and ends those that are overdue. */
void sc_programs_tend(struct sc_programs *programs, int64_t now_ns);

/* Ends them all, which may take a moment. */
void sc_programs_finish(struct sc_programs *programs);

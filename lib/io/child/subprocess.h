/* A helper program: started apart from the daemon's signals and files, and always collected. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#include "base/error.h"

#define SC_SUBPROCESS_MAX_FDS 8

/* Zeroed, it is stopped. */
struct sc_subprocess {
	pid_t pid;
	int errors_fd;	   /* Its standard error. */
	char errors[1024]; /* The end of what it wrote there. */
	int status;	   /* As from waitpid, once it is stopped. */
};

bool sc_program_is_on_path(const char *name);

/*
 * Starts a program in a session of its own, out of reach of Ctrl-C, with ordinary signals, no files
 * but fds (as below), and NAME=VALUE entries added to its environment. Returns an errno.
 */
int sc_spawn(pid_t *pid, char *const argv[], char *const added[], size_t added_count,
	     const int *fds, int count);

/* fds[i] becomes its descriptor i, where -1 is /dev/null. Its standard error is kept here. */
int sc_subprocess_start(struct sc_subprocess *process, char *const argv[], const int *fds,
			int count, struct sc_error *err);

/* Takes in its standard error, which is lost if this is not done now and then. */
void sc_subprocess_read_errors(struct sc_subprocess *process);

/* Sends the signal, unless it is 0, and kills what is left of it after grace_ms. */
void sc_subprocess_stop(struct sc_subprocess *process, int signal_number, int grace_ms);

/* Why a stopped program ended: its last line of errors, or else its signal or status. */
void sc_subprocess_describe_end(const struct sc_subprocess *process, char *text, size_t size);

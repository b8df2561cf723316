/* Where a run leaves its results: --output, --events and the log. */
#pragma once

#include <stdio.h>

#include "engine/event.h"
#include "io/sink/sink.h"
#include "run.h"

/* Zeroed, it records nothing. */
struct sc_record {
	struct sc_sink *sink;
	FILE *events;
	const char *events_name;
	bool prompt; /* Somebody is waiting for each line. */
};

/* Logs a failure, and returns the exit status that goes with it. */
enum sc_exit sc_record_open(struct sc_record *record, const struct sc_run_options *options,
			    bool prompt);

/* Logs a change of a device. */
void sc_log_event(const struct sc_event *event);

/* Writes whole lines past the stream's buffer, so that it is never locked while this blocks. */
int sc_record_lines(const struct sc_record *record, const char *lines, size_t size,
		    struct sc_error *err);

/* Writes the event's line. */
int sc_record_event(struct sc_record *record, const struct sc_event *event, struct sc_error *err);

/* Finishes the files. Returns status, unless that was success and they could not be written. */
enum sc_exit sc_record_close(struct sc_record *record, enum sc_exit status);

/* Logs the error and returns status. */
enum sc_exit sc_exit_with(enum sc_exit status, const struct sc_error *err);

#include "output/run_outputs.h"

#include <string.h>
#include <unistd.h>

#include "io/sink/output_file.h"
#include "log.h"

enum sc_exit sc_exit_with(enum sc_exit status, const struct sc_error *err)
{
	sc_log(LOG_ERR, "%s", err->message);
	return status;
}

static int events_failed(const struct sc_record *record, struct sc_error *err)
{
	const char *remedy = errno == EPIPE    ? "keep the reading program running"
			     : errno == ENOSPC ? "free some disk space"
					       : "check the path given to --events";

	return sc_fail(err, errno, remedy, "cannot write events to %s", record->events_name);
}

static FILE *create_events(const char *path, struct sc_error *err)
{
	int fd = sc_output_file_create(path, err);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	if (fd >= 0 && !file) {
		sc_fail_no_memory(err);
		close(fd);
	}
	return file;
}

enum sc_exit sc_record_open(struct sc_record *record, const struct sc_run_options *options,
			    bool prompt)
{
	bool to_stdout = options->events && strcmp(options->events, "-") == 0;
	struct sc_error err;

	*record = (struct sc_record){ .prompt = prompt };
	if (to_stdout && options->output && strcmp(options->output, "-") == 0) {
		sc_log(LOG_ERR, "--output and --events cannot both be standard output; "
				"give one of them a file");
		return SC_EXIT_USAGE;
	}
	if (options->output && sc_sink_open(&record->sink, options->output, &err) < 0)
		return sc_exit_with(err.code == -EINVAL ? SC_EXIT_USAGE : SC_EXIT_FAILURE, &err);
	if (!options->events)
		return SC_EXIT_OK;
	record->events_name = to_stdout ? "standard output" : options->events;
	record->events = to_stdout ? stdout : create_events(options->events, &err);
	return record->events ? SC_EXIT_OK : sc_exit_with(SC_EXIT_FAILURE, &err);
}

void sc_log_event(const struct sc_event *event)
{
	if (event->type == SC_EVENT_DEVICE)
		sc_log(event->state == SC_DEVICE_MISSING ? LOG_WARNING : LOG_INFO, "%s: %s",
		       event->name,
		       *event->detail ? event->detail : sc_device_state_name(event->state));
}

int sc_record_lines(const struct sc_record *record, const char *lines, size_t size,
		    struct sc_error *err)
{
	errno = -sc_file_write_all(fileno(record->events), lines, size);
	return errno ? events_failed(record, err) : 0;
}

int sc_record_event(struct sc_record *record, const struct sc_event *event, struct sc_error *err)
{
	if (record->events && (fprintf(record->events, "%s\n", event->json) < 0 ||
			       (record->prompt && fflush(record->events) != 0)))
		return events_failed(record, err);
	return 0;
}

enum sc_exit sc_record_close(struct sc_record *record, enum sc_exit status)
{
	struct sc_error err;
	int ret = record->sink ? sc_sink_flush(record->sink, &err) : 0;

	sc_sink_close(record->sink);
	if (record->events && (record->events == stdout ? fflush : fclose)(record->events) != 0)
		ret = events_failed(record, &err);
	*record = (struct sc_record){ 0 };
	return ret < 0 && status == SC_EXIT_OK ? sc_exit_with(SC_EXIT_FAILURE, &err) : status;
}

#include "output/recorder.h"

#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>

#include "io/clock.h"
#include "log.h"
#include "thread.h"

#define BACKLOG_BYTES (512 * 1024) /* Of unwritten lines. Frames may use half. */
#define PATIENCE_S 2		   /* For a last write, on the way out. */

struct sc_recorder {
	struct sc_engine *engine;
	struct sc_record record;
	int wake_fd;
	int64_t limit; /* --frames, or 0. */
	atomic_int outcome;
	atomic_bool is_abandoned; /* The engine is about to go. */

	struct sc_thread pictures;
	struct sc_buffer canvas;
	unsigned offered;
	int64_t written, written_ns;

	/* The control thread fills one batch while the other is written. */
	struct sc_thread lines;
	pthread_mutex_t lock;
	int filling;
	size_t length;
	char batches[2][BACKLOG_BYTES];
};

static void end_run(struct sc_recorder *recorder, enum sc_exit status)
{
	if (recorder->outcome <= SC_EXIT_OK)
		recorder->outcome = (int)status;
	if (!recorder->is_abandoned)
		eventfd_write(recorder->wake_fd, 1);
}

static int write_newest(struct sc_recorder *recorder, struct sc_error *err)
{
	struct sc_output_offer offer = sc_engine_output_offer(recorder->engine);
	struct sc_sink *sink = recorder->record.sink;
	struct sc_size size = sink->size.width ? sink->size : offer.size;
	int64_t now_ns = sc_now_ns();
	int64_t interval_ns = now_ns - recorder->written_ns;
	int ret;

	if (offer.frames == recorder->offered)
		return 0;
	/* A clip plays at the true speed, but leaves out a pause or a spell of privacy. */
	if (!recorder->written || interval_ns > offer.interval_ns + SC_NS_PER_S)
		interval_ns = offer.interval_ns;
	recorder->offered = offer.frames;
	recorder->written_ns = now_ns;
	ret = sc_buffer_shape(&recorder->canvas, SC_FORMAT_XRGB, size.width, size.height, err);
	if (ret < 0)
		return ret;
	sc_engine_copy_output(recorder->engine, &recorder->canvas.image);
	ret = sc_sink_write(sink, &recorder->canvas.image, interval_ns, err);
	if (ret == 0 && ++recorder->written == recorder->limit)
		end_run(recorder, SC_EXIT_OK);
	return ret;
}

static void write_pictures(void *context)
{
	struct sc_recorder *recorder = context;
	struct sc_error err;

	for (bool running = true; running && recorder->outcome < 0;) {
		running = sc_thread_wait(&recorder->pictures, NULL, 0, SC_FOREVER);
		if (!recorder->is_abandoned && write_newest(recorder, &err) < 0)
			end_run(recorder, sc_exit_with(SC_EXIT_FAILURE, &err));
	}
}

static void on_frame(void *context)
{
	struct sc_recorder *recorder = context;

	if (recorder->record.sink)
		sc_thread_wake(&recorder->pictures);
	else if (sc_engine_output_offer(recorder->engine).frames >= recorder->limit)
		end_run(recorder, SC_EXIT_OK);
}

static void write_lines(void *context)
{
	struct sc_recorder *recorder = context;
	struct sc_error err;

	for (bool running = true; running;) {
		const char *batch;
		size_t length;

		running = sc_thread_wait(&recorder->lines, NULL, 0, SC_FOREVER);
		pthread_mutex_lock(&recorder->lock);
		batch = recorder->batches[recorder->filling];
		length = recorder->length;
		recorder->filling = !recorder->filling;
		recorder->length = 0;
		pthread_mutex_unlock(&recorder->lock);
		if (sc_record_lines(&recorder->record, batch, length, &err) < 0) {
			end_run(recorder, sc_exit_with(SC_EXIT_FAILURE, &err));
			return;
		}
	}
}

void sc_recorder_event(struct sc_recorder *recorder, const struct sc_event *event)
{
	size_t room = BACKLOG_BYTES / (SC_EVENTS_ON_REQUEST & 1u << event->type ? 2 : 1);
	size_t length = strlen(event->json);
	bool fits;

	if (!recorder->record.events ||
	    (recorder->limit && (int64_t)event->frame >= recorder->limit))
		return;
	pthread_mutex_lock(&recorder->lock);
	fits = recorder->length + length < room;
	if (fits) {
		char *line = recorder->batches[recorder->filling] + recorder->length;

		memcpy(line, event->json, length);
		line[length] = '\n';
		recorder->length += length + 1;
	}
	pthread_mutex_unlock(&recorder->lock);
	sc_engine_events(recorder->engine)->lost += !fits;
	sc_thread_wake(&recorder->lines);
}

int sc_recorder_outcome(const struct sc_recorder *recorder)
{
	return recorder->outcome;
}

int sc_recorder_create(struct sc_recorder **out, const struct sc_host *host,
		       struct sc_record *record, int wake_fd, struct sc_error *err)
{
	struct sc_recorder *recorder = calloc(1, sizeof(*recorder));
	int ret = 0;

	if (!recorder)
		return sc_fail_no_memory(err);
	recorder->engine = host->engine;
	recorder->record = *record;
	*record = (struct sc_record){ 0 };
	recorder->wake_fd = wake_fd;
	recorder->limit = host->options->frames;
	recorder->outcome = -1;
	pthread_mutex_init(&recorder->lock, NULL);
	/* Unwatched: a reader that has stopped is no reason for systemd to restart the daemon. */
	if (recorder->record.sink)
		ret = sc_thread_start(&recorder->pictures, NULL, "output", write_pictures, recorder,
				      err);
	if (ret == 0 && recorder->record.events)
		ret = sc_thread_start(&recorder->lines, NULL, "events", write_lines, recorder, err);
	if (ret < 0) {
		sc_recorder_destroy(recorder, SC_EXIT_FAILURE);
		return ret;
	}
	if (recorder->record.sink || recorder->limit)
		sc_engine_watch_picture(recorder->engine, on_frame, recorder);
	*out = recorder;
	return 0;
}

enum sc_exit sc_recorder_destroy(struct sc_recorder *recorder, enum sc_exit status)
{
	bool has_pictures, has_lines;

	if (!recorder)
		return status;
	sc_engine_watch_picture(recorder->engine, NULL, recorder);
	has_pictures = sc_thread_stop_within(&recorder->pictures, PATIENCE_S);
	has_lines = sc_thread_stop_within(&recorder->lines, PATIENCE_S);
	if (status == SC_EXIT_OK && recorder->outcome > SC_EXIT_OK)
		status = (enum sc_exit)recorder->outcome;
	if (!has_pictures || !has_lines) {
		/* What a blocked thread uses is left to it, until the process ends. */
		struct sc_record finished = { has_pictures ? recorder->record.sink : NULL,
					      has_lines ? recorder->record.events : NULL,
					      recorder->record.events_name };

		recorder->is_abandoned = true;
		sc_log(LOG_WARNING, "nothing is reading %s, so its end is lost",
		       has_lines ? "--output" : "--events");
		return sc_record_close(&finished, status);
	}
	status = sc_record_close(&recorder->record, status);
	sc_buffer_finish(&recorder->canvas);
	pthread_mutex_destroy(&recorder->lock);
	free(recorder);
	return status;
}

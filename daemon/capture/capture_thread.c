#include "capture/capture_thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>

#include "capture/input.h"
#include "io/clock.h"
#include "log.h"
#include "run.h"

#define RECHECK_NS (20 * SC_NS_PER_MS)
#define FIRST_RETRY_NS (125 * SC_NS_PER_MS)
#define RETRY_DOUBLINGS 3

struct sc_capture_thread {
	struct sc_capture *capture;
	int eye;
	struct sc_camera_settings settings;
	char own_output[SC_PATH_SIZE];
	unsigned revision;

	/* Of the source that the settings name. */
	struct sc_capture_input input;
	enum sc_device_state state; /* As last reported. */
	struct sc_size size;	    /* Likewise. */
	bool is_from_start;	    /* It was named at the start, and has yet to give a frame. */
	bool has_opened;	    /* With these settings, so its notices have been logged. */
	bool has_ended;
	bool has_stalled; /* And has given no frame since. */
	int failures;	  /* Since its last frame. */
	int64_t attempt_ns, retry_ns, last_start_ns;

	/* One that blocks, and so is kept open and drained while it is not wanted. */
	struct sc_capture_input parked;
	char parked_name[SC_PATH_SIZE];
	bool has_parked_ended;
};

/* What to sleep on after a step. */
struct wait {
	int fd;
	int64_t until_ns;
};

static const struct wait forever = { -1, SC_FOREVER };

static const char *own_name(const struct sc_capture_thread *thread)
{
	return sc_camera_source(&thread->settings, thread->eye);
}

static void report(struct sc_capture_thread *thread, enum sc_device_state state, const char *detail)
{
	thread->state = state;
	sc_engine_report_device(thread->capture->engine,
				thread->eye ? SC_DEVICE_SECOND_CAMERA : SC_DEVICE_CAMERA, state,
				detail);
}

static void log_notice(void *context, const char *message)
{
	const struct sc_capture_thread *thread = context;

	if (!thread->has_opened || thread->input.source)
		sc_log(LOG_WARNING, "%s", message);
}

static struct sc_source_request make_request(struct sc_capture_thread *thread)
{
	return (struct sc_source_request){ .name = own_name(thread),
					   .size = thread->settings.size,
					   .loop = !sc_is_standard_input(own_name(thread)),
					   .eye = thread->eye,
					   .camera = &thread->settings,
					   .own_output = thread->own_output,
					   .last_start_ns = thread->last_start_ns,
					   .failures = thread->failures,
					   .notice = log_notice,
					   .context = thread };
}

static void wake_other_thread(const struct sc_capture_thread *thread)
{
	eventfd_write(thread->capture->wake_fds[!thread->eye], 1);
}

static struct wait wait_for(const struct sc_capture_input *input)
{
	return (struct wait){ input->source->fd, sc_capture_input_due_ns(input) };
}

static int open_source(struct sc_capture_thread *thread, struct sc_error *err)
{
	struct sc_source_request request = make_request(thread);
	int ret;

	thread->attempt_ns = sc_now_ns();
	if (thread->parked.source && strcmp(thread->parked_name, request.name) == 0) {
		thread->input = thread->parked;
		thread->parked.source = NULL;
		thread->input.source->ops->flush(thread->input.source);
		sc_capture_input_expect_start(&thread->input);
		return 0;
	}
	ret = sc_capture_input_open(&thread->input, sc_source_find(&request), &request, err);
	if (sc_capture_input_is(&thread->input, SC_SOURCE_PACED)) {
		sc_playback_clock_join(&thread->capture->clock, thread->eye);
		wake_other_thread(thread);
	}
	thread->has_opened |= ret == 0;
	return ret;
}

static void close_source(struct sc_capture_thread *thread)
{
	sc_capture_input_close(&thread->input);
	thread->size = (struct sc_size){ 0 };
	if (sc_playback_clock_leave(&thread->capture->clock, thread->eye))
		wake_other_thread(thread);
}

/* The source of that name is no longer wanted. */
static void release_source(struct sc_capture_thread *thread, const char *name)
{
	if (sc_capture_input_is(&thread->input, SC_SOURCE_BLOCKS)) {
		sc_capture_input_close(&thread->parked);
		thread->parked = thread->input;
		thread->input.source = NULL;
		thread->has_parked_ended = false;
		snprintf(thread->parked_name, sizeof(thread->parked_name), "%s", name);
	}
	close_source(thread);
	thread->failures = 0;
	thread->retry_ns = 0;
}

/* failure is NULL for a good end. */
static void end_daemon(struct sc_capture_thread *thread, const struct sc_error *failure)
{
	if (failure)
		sc_log(LOG_ERR, "%s", failure->message);
	thread->has_ended = true;
	thread->capture->exit_status = failure ? SC_EXIT_FAILURE : SC_EXIT_OK;
	eventfd_write(thread->capture->exit_fd, 1);
}

/* A stall says less than whatever made the source go missing, and so does not replace that. */
static void report_missing(struct sc_capture_thread *thread, const struct sc_error *err)
{
	if (thread->state != SC_DEVICE_MISSING || err->code != -ETIMEDOUT || !thread->failures)
		report(thread, SC_DEVICE_MISSING, err->message);
}

static struct wait fail(struct sc_capture_thread *thread, const struct sc_error *err)
{
	int64_t rest_ns = thread->input.source ? thread->input.source->retry_ns : 0;
	int64_t backoff_ns = FIRST_RETRY_NS << sc_min(thread->failures, RETRY_DOUBLINGS);
	/* A file that was named at the start is at fault, unless its decoder was slow or died. */
	bool is_bad_file = thread->is_from_start && err->code != -ETIMEDOUT &&
			   err->code != -ECHILD &&
			   sc_capture_input_is(&thread->input, SC_SOURCE_PACED);

	if (is_bad_file || sc_is_standard_input(own_name(thread)))
		end_daemon(thread, err);
	else
		report_missing(thread, err);
	thread->has_stalled =
		err->code == -ETIMEDOUT && !sc_capture_input_is(&thread->input, SC_SOURCE_PACED);
	close_source(thread);
	thread->failures++;
	/* From the last attempt's start: one that took long to fail is followed at once. */
	thread->retry_ns = rest_ns ? sc_now_ns() + rest_ns : thread->attempt_ns + backoff_ns;
	return (struct wait){ -1, thread->retry_ns };
}

static int deliver(struct sc_capture_thread *thread, struct sc_frame frame, struct sc_error *err)
{
	struct sc_capture *capture = thread->capture;
	const struct sc_source *source = thread->input.source;
	struct sc_size size = { frame.image.width, frame.image.height };
	char detail[sizeof(err->message)];

	if (thread->eye == 0 && capture->unsettled > 0) {
		capture->unsettled--;
		return 0;
	}
	/* A stalled camera may give its last frame again when it is opened, and then no more. */
	if (thread->has_stalled) {
		thread->has_stalled = false;
		return 0;
	}
	/* Only a frame shows that it works: a stalled camera opens as well as any. */
	if (thread->state != SC_DEVICE_OK || !thread->size.width ||
	    (!frame.file && memcmp(&size, &thread->size, sizeof(size)) != 0)) {
		snprintf(detail, sizeof(detail), "%s, %dx%d %s", source->label, size.width,
			 size.height, source->format_name);
		report(thread, SC_DEVICE_OK, detail);
	}
	thread->size = size;
	thread->is_from_start = false;
	thread->failures = 0;
	thread->last_start_ns = thread->input.start_ns;
	if (source->ops->traits & SC_SOURCE_PACED)
		frame.time_ns = sc_now_ns();
	return sc_engine_submit(capture->engine, thread->eye, &frame, err);
}

/* Returns an sc_read_result, but never the end of a source that should go on. A stall fails. */
static int read_frame(struct sc_capture_thread *thread, struct sc_frame *frame,
		      struct sc_error *err)
{
	struct sc_source *source = thread->input.source;
	uint64_t bad_frames;
	int ret;

	if (source->ops->aim && thread->capture->has_virtual_mount) {
		struct sc_aim aim = sc_engine_aim(thread->capture->engine, sc_now_ns());

		source->ops->aim(source, aim.pan_deg, aim.tilt_deg);
	}
	ret = sc_capture_input_read(&thread->input, frame, &bad_frames, err);
	if (bad_frames)
		sc_engine_count_bad_frames(thread->capture->engine, bad_frames);
	if (ret == SC_READ_AGAIN && sc_capture_input_check(&thread->input, err) < 0)
		return err->code;
	if (ret != SC_READ_END)
		return ret;
	if (!sc_is_standard_input(own_name(thread)))
		return sc_refuse(err, EPIPE, "restart the program that writes it", "%s has ended",
				 source->label);
	end_daemon(thread, NULL);
	return ret;
}

static struct wait play_paced(struct sc_capture_thread *thread)
{
	struct sc_playback_clock *clock = &thread->capture->clock;
	int64_t now_ns = sc_now_ns(), due_ns = sc_playback_clock_due_ns(clock, thread->eye, now_ns);
	struct sc_frame frame;
	struct sc_error err;
	int ret;

	if (due_ns > now_ns)
		return (struct wait){ -1, due_ns };
	ret = read_frame(thread, &frame, &err);
	if (ret == SC_READ_AGAIN)
		return wait_for(&thread->input);
	if (ret == SC_READ_FRAME) {
		ret = deliver(thread, frame, &err);
		if (sc_playback_clock_advance(clock, thread->eye,
					      frame.time_ns + frame.interval_ns))
			wake_other_thread(thread);
	}
	if (ret < 0)
		return fail(thread, &err);
	return (struct wait){ -1, sc_playback_clock_due_ns(clock, thread->eye, sc_now_ns()) };
}

static struct wait follow_live(struct sc_capture_thread *thread)
{
	struct sc_frame frame;
	struct sc_error err;
	int ret = read_frame(thread, &frame, &err);

	if (ret == SC_READ_FRAME)
		ret = deliver(thread, frame, &err);
	if (ret == -EAGAIN ||
	    (ret == -ETIMEDOUT && !sc_capture_input_is(&thread->input, SC_SOURCE_RECONNECTS)))
		report_missing(thread, &err);
	else if (ret < 0)
		return fail(thread, &err);
	return wait_for(&thread->input);
}

/* Its end, or its fault, is met again when it is next wanted. */
static struct wait drain_parked(struct sc_capture_thread *thread)
{
	struct sc_frame frame;
	struct sc_error err;
	uint64_t bad_frames;
	int ret;

	if (!thread->parked.source || thread->has_parked_ended)
		return forever;
	ret = sc_capture_input_read(&thread->parked, &frame, &bad_frames, &err);
	thread->parked.stall_ns = SC_FOREVER;
	if (ret == SC_READ_FRAME || ret == SC_READ_AGAIN)
		return wait_for(&thread->parked);
	thread->has_parked_ended = true;
	if (!sc_is_standard_input(thread->parked_name))
		sc_capture_input_close(&thread->parked);
	else if (strcmp(thread->parked_name, own_name(thread)) == 0)
		end_daemon(thread, ret < 0 ? &err : NULL);
	return forever;
}

static void take_settings(struct sc_capture_thread *thread)
{
	struct sc_capture *capture = thread->capture;
	struct sc_camera_settings before = thread->settings;
	char name[SC_PATH_SIZE];

	snprintf(name, sizeof(name), "%s", own_name(thread));
	pthread_mutex_lock(&capture->lock);
	thread->settings = capture->settings;
	memcpy(thread->own_output, capture->own_output, sizeof(thread->own_output));
	thread->revision = capture->revision;
	pthread_mutex_unlock(&capture->lock);

	/* A change of the second source alone is nothing to the first. */
	memcpy(before.second, thread->settings.second, sizeof(before.second));
	if (strcmp(name, own_name(thread)) != 0 ||
	    (!sc_capture_input_is(&thread->input, SC_SOURCE_BLOCKS) &&
	     sc_setting_group_differs(&sc_camera_group, &before, &thread->settings, SC_REOPEN))) {
		release_source(thread, name);
		thread->is_from_start = thread->has_opened = false;
		thread->last_start_ns = 0;
	}
	if (strcmp(thread->parked_name, sc_camera_source(&thread->settings, !thread->eye)) == 0)
		sc_capture_input_close(&thread->parked);
}

static struct wait step(struct sc_capture_thread *thread)
{
	enum sc_capture_need need = sc_engine_capture_need(thread->capture->engine, thread->eye);
	struct wait recheck = { -1, sc_now_ns() + RECHECK_NS };
	struct sc_error err;

	if (thread->revision != thread->capture->revision)
		take_settings(thread);
	if (thread->has_ended)
		return forever;
	if (need == SC_CAPTURE_STOP || !*own_name(thread)) {
		release_source(thread, own_name(thread));
		report(thread, SC_DEVICE_OFF, "");
		return *own_name(thread) ? recheck : forever;
	}
	if (sc_playback_clock_must_restart(&thread->capture->clock, thread->eye))
		sc_capture_input_close(&thread->input);
	if (!thread->input.source && sc_now_ns() < thread->retry_ns)
		return (struct wait){ -1, thread->retry_ns };
	if (!thread->input.source && open_source(thread, &err) < 0)
		return fail(thread, &err);
	if (sc_capture_input_is(&thread->input, SC_SOURCE_LIVE))
		return follow_live(thread);
	return need == SC_CAPTURE_HOLD ? recheck : play_paced(thread);
}

void sc_capture_thread_run(void *context)
{
	struct sc_capture_thread *thread = context;
	struct pollfd fds[] = {
		{ thread->capture->wake_fds[thread->eye], POLLIN },
		{ -1, POLLIN },
		{ -1, POLLIN },
	};
	int64_t until_ns = 0;

	while (sc_thread_wait(&thread->capture->threads[thread->eye], fds, SC_COUNT(fds),
			      until_ns)) {
		struct wait wanted, parked;
		eventfd_t wakes;

		if (fds[0].revents)
			eventfd_read(fds[0].fd, &wakes);
		wanted = step(thread);
		parked = drain_parked(thread);
		fds[1].fd = wanted.fd;
		fds[2].fd = parked.fd;
		until_ns = wanted.until_ns < parked.until_ns ? wanted.until_ns : parked.until_ns;
	}
}

int sc_capture_thread_create(struct sc_capture_thread **out, struct sc_capture *capture, int eye,
			     struct sc_error *err)
{
	struct sc_capture_thread *thread = calloc(1, sizeof(*thread));
	struct sc_source_request request;
	int ret = 0;

	if (!thread)
		return sc_fail_no_memory(err);
	thread->capture = capture;
	thread->eye = eye;
	thread->settings = capture->settings;
	thread->is_from_start = true;
	request = make_request(thread);
	if (*request.name && !(sc_source_find(&request)->traits & SC_SOURCE_RECONNECTS))
		ret = open_source(thread, err);
	if (ret < 0) {
		sc_capture_thread_destroy(thread);
		return ret;
	}
	*out = thread;
	return 0;
}

void sc_capture_thread_destroy(struct sc_capture_thread *thread)
{
	if (!thread)
		return;
	close_source(thread);
	sc_capture_input_close(&thread->parked);
	free(thread);
}

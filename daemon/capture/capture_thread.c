#include "capture/capture_thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>

#include "io/clock.h"
#include "io/source/v4l2/camera.h"
#include "log.h"
#include "run.h"

#define RECHECK_NS (20 * SC_NS_PER_MS)
#define FIRST_RETRY_NS (125 * SC_NS_PER_MS)
#define LAST_RETRY_NS SC_NS_PER_S
#define START_PATIENCE_NS (5 * SC_NS_PER_S) /* Some webcams take three seconds to wake. */
#define STALL_PATIENCE_NS (1500 * SC_NS_PER_MS)
#define EXPOSURE_UNIT_NS (100 * SC_NS_PER_US)

enum kind {
	CAMERA, /* Keeps its own time, and may come and go. */
	PIPE,	/* Keeps its own time, but cannot be reopened in mid-stream. */
	CLIP,	/* Is played by sc_playback_clock. */
};

struct sc_capture_thread {
	struct sc_capture *capture;
	int index;
	struct sc_camera_settings settings;
	unsigned revision;
	bool is_from_start; /* The source was named at the start, and has yet to give a frame. */
	bool has_opened;    /* With these settings, so its notices have been logged. */
	bool has_ended;
	int64_t retry_ns, backoff_ns;

	/* Of the open source. */
	struct sc_source *source;
	enum kind kind;
	bool is_working;
	uint64_t bad_frames; /* Those that the engine has been told of. */
	bool is_damaged;     /* There were some since the last good one. */
	int64_t stall_ns;    /* When, without a frame, it counts as stalled. */
	int64_t pipe_zero_ns, pipe_due_ns;
};

/* What to sleep on after a step. */
struct wait {
	int fd;
	int64_t until_ns;
};

static const char *source_name(const struct sc_capture_thread *eye)
{
	return eye->index ? eye->settings.second : eye->settings.source;
}

static bool is_standard_input(const struct sc_capture_thread *eye)
{
	return strcmp(source_name(eye), "-") == 0 || strcmp(source_name(eye), "/dev/stdin") == 0;
}

static void report(const struct sc_capture_thread *eye, enum sc_device_state state,
		   const char *detail)
{
	sc_engine_report_device(eye->capture->engine,
				eye->index ? SC_DEVICE_SECOND_CAMERA : SC_DEVICE_CAMERA, state,
				detail);
}

static void log_notice(void *context, const char *message)
{
	const struct sc_capture_thread *eye = context;

	if (!eye->has_opened || eye->source)
		sc_log(LOG_WARNING, "%s", message);
}

static struct sc_source_request make_request(struct sc_capture_thread *eye)
{
	return (struct sc_source_request){ .name = source_name(eye),
					   .size = eye->settings.size,
					   .loop = !is_standard_input(eye),
					   .eye = eye->index,
					   .camera = &eye->settings,
					   .notice = log_notice,
					   .context = eye };
}

static void wake_other_eye(const struct sc_capture_thread *eye)
{
	eventfd_write(eye->capture->wake_fds[!eye->index], 1);
}

static void expect_frame(struct sc_capture_thread *eye, int64_t patience_ns, int64_t interval_ns)
{
	int64_t exposure_ns = eye->settings.exposure * EXPOSURE_UNIT_NS;

	eye->is_damaged = false;
	eye->stall_ns = sc_now_ns() + patience_ns +
			3 * (exposure_ns > interval_ns ? exposure_ns : interval_ns);
}

static int open_source(struct sc_capture_thread *eye, struct sc_error *err)
{
	struct sc_source_request request = make_request(eye);
	int ret;

	eye->kind = sc_source_camera.claims(&request) ? CAMERA : PIPE;
	ret = sc_source_open(&eye->source, &request, err);
	if (ret < 0)
		return ret;
	if (eye->source->fd < 0) {
		eye->kind = CLIP;
		sc_playback_clock_join(&eye->capture->clock, eye->index);
		wake_other_eye(eye);
	}
	eye->has_opened = true;
	eye->is_working = false;
	eye->bad_frames = 0;
	eye->pipe_zero_ns = eye->pipe_due_ns = 0;
	expect_frame(eye, START_PATIENCE_NS, 0);
	return 0;
}

static void close_source(struct sc_capture_thread *eye)
{
	sc_source_close(eye->source);
	eye->source = NULL;
	if (sc_playback_clock_leave(&eye->capture->clock, eye->index))
		wake_other_eye(eye);
}

static void end_daemon(struct sc_capture_thread *eye, enum sc_exit status)
{
	eye->has_ended = true;
	eye->capture->exit_status = (int)status;
	eventfd_write(eye->capture->exit_fd, 1);
}

static struct wait fail(struct sc_capture_thread *eye, const struct sc_error *err)
{
	close_source(eye);
	if (is_standard_input(eye) || (eye->is_from_start && eye->kind == CLIP)) {
		sc_log(LOG_ERR, "%s", err->message);
		end_daemon(eye, SC_EXIT_FAILURE);
	} else {
		report(eye, SC_DEVICE_MISSING, err->message);
	}
	eye->backoff_ns = eye->backoff_ns ? 2 * eye->backoff_ns : FIRST_RETRY_NS;
	if (eye->backoff_ns > LAST_RETRY_NS)
		eye->backoff_ns = LAST_RETRY_NS;
	eye->retry_ns = sc_now_ns() + eye->backoff_ns;
	return (struct wait){ -1, eye->retry_ns };
}

static int deliver(struct sc_capture_thread *eye, struct sc_frame frame, struct sc_error *err)
{
	struct sc_capture *capture = eye->capture;
	char detail[sizeof(err->message)];

	if (eye->index == 0 && capture->unsettled > 0) {
		capture->unsettled--;
		return 0;
	}
	/* Only a frame shows that it works: a stalled camera opens as well as any. */
	if (!eye->is_working) {
		snprintf(detail, sizeof(detail), "%s, %dx%d %s", eye->source->label,
			 frame.image.width, frame.image.height, eye->source->format_name);
		report(eye, SC_DEVICE_OK, detail);
	}
	eye->is_working = true;
	eye->is_from_start = false;
	eye->backoff_ns = 0;
	if (eye->kind != CAMERA)
		frame.time_ns = sc_now_ns();
	return sc_engine_submit(capture->engine, eye->index, &frame, err);
}

/* Returns an sc_read_result, but never the end of a source that should go on. */
static int read_frame(struct sc_capture_thread *eye, struct sc_frame *frame, struct sc_error *err)
{
	struct sc_source *source = eye->source;
	int ret;

	if (source->ops->aim && eye->capture->has_virtual_mount) {
		struct sc_aim aim = sc_engine_aim(eye->capture->engine, sc_now_ns());

		source->ops->aim(source, aim.pan_deg, aim.tilt_deg);
	}
	ret = source->ops->read(source, frame, err);
	if (source->bad_frames > eye->bad_frames) {
		sc_engine_count_bad_frames(eye->capture->engine,
					   source->bad_frames - eye->bad_frames);
		eye->bad_frames = source->bad_frames;
		eye->is_damaged = true;
	}
	if (ret != SC_READ_END)
		return ret;
	if (!is_standard_input(eye))
		return sc_refuse(err, EPIPE, "restart the program that writes it", "%s has ended",
				 source->label);
	end_daemon(eye, SC_EXIT_OK);
	return ret;
}

static struct wait play_clip(struct sc_capture_thread *eye)
{
	struct sc_playback_clock *clock = &eye->capture->clock;
	int64_t now_ns = sc_now_ns(), due_ns = sc_playback_clock_due_ns(clock, eye->index, now_ns);
	struct sc_frame frame;
	struct sc_error err;
	int ret;

	if (due_ns > now_ns)
		return (struct wait){ -1, due_ns };
	ret = read_frame(eye, &frame, &err);
	if (ret == SC_READ_FRAME) {
		ret = deliver(eye, frame, &err);
		if (sc_playback_clock_advance(clock, eye->index, frame.time_ns + frame.interval_ns))
			wake_other_eye(eye);
	}
	return ret < 0 ? fail(eye, &err) : (struct wait){ -1, 0 };
}

/*
 * A Y4M file poured through a pipe is held to its rate. The schedule runs a little fast and never
 * slips, so a live stream is always behind it and is never delayed. MJPEG states no rate.
 */
static void pace_pipe(struct sc_capture_thread *eye, const struct sc_frame *frame)
{
	int64_t next_ns = frame->time_ns + frame->interval_ns;

	if (!eye->pipe_zero_ns)
		eye->pipe_zero_ns = sc_now_ns() - frame->time_ns;
	if (strcmp(eye->source->format_name, "Y4M") == 0)
		eye->pipe_due_ns = eye->pipe_zero_ns + next_ns - next_ns / 100;
}

static struct wait stall(struct sc_capture_thread *eye)
{
	const char *remedy = eye->kind == CAMERA ? "check its cable and power, or lower camera.size"
						 : "check the program that writes it";
	struct sc_error err;

	sc_refuse(&err, ETIMEDOUT, remedy, "%s sends %s frames", eye->source->label,
		  eye->is_damaged ? "only damaged" : "no");
	if (eye->kind == CAMERA)
		return fail(eye, &err);
	report(eye, SC_DEVICE_MISSING, err.message);
	eye->is_working = false;
	eye->stall_ns = SC_FOREVER;
	return (struct wait){ eye->source->fd, SC_FOREVER };
}

static struct wait follow_stream(struct sc_capture_thread *eye, bool is_wanted, bool was_ready)
{
	struct sc_frame frame;
	struct sc_error err;
	int ret;

	if (sc_now_ns() < eye->pipe_due_ns)
		return (struct wait){ -1, eye->pipe_due_ns };
	ret = read_frame(eye, &frame, &err);
	if (ret == SC_READ_FRAME) {
		expect_frame(eye, STALL_PATIENCE_NS, frame.interval_ns);
		if (is_wanted && deliver(eye, frame, &err) < 0)
			return fail(eye, &err);
		if (eye->kind == CAMERA)
			return (struct wait){ eye->source->fd, eye->stall_ns };
		/* The next frame may be in the source's own buffer, where poll cannot see it. */
		pace_pipe(eye, &frame);
		return (struct wait){ -1, eye->pipe_due_ns };
	}
	if (ret < 0)
		return fail(eye, &err);
	if (is_wanted && sc_now_ns() >= eye->stall_ns)
		return stall(eye);
	/* A camera in trouble can poll as ready for ever, with nothing to give. */
	if (eye->kind == CAMERA && was_ready)
		return (struct wait){ -1, sc_now_ns() + RECHECK_NS / 4 };
	return (struct wait){ eye->source->fd, is_wanted ? eye->stall_ns : SC_FOREVER };
}

static void take_settings(struct sc_capture_thread *eye)
{
	struct sc_capture *capture = eye->capture;
	struct sc_camera_settings before = eye->settings;
	bool renamed;

	pthread_mutex_lock(&capture->lock);
	eye->settings = capture->settings;
	eye->revision = capture->revision;
	pthread_mutex_unlock(&capture->lock);

	renamed = strcmp(source_name(eye), eye->index ? before.second : before.source) != 0;
	/* A change of the second source alone is nothing to the first. */
	memcpy(before.second, eye->settings.second, sizeof(before.second));
	if (!renamed && (eye->kind == PIPE || !sc_setting_group_differs(&sc_camera_group, &before,
									&eye->settings, SC_REOPEN)))
		return;
	close_source(eye);
	eye->is_from_start = eye->has_opened = false;
	eye->retry_ns = eye->backoff_ns = 0;
}

static struct wait step(struct sc_capture_thread *eye, bool was_ready)
{
	enum sc_capture_need need = sc_engine_capture_need(eye->capture->engine, eye->index);
	struct wait recheck = { -1, sc_now_ns() + RECHECK_NS };
	struct sc_error err;

	if (eye->revision != eye->capture->revision)
		take_settings(eye);
	if (eye->has_ended)
		return (struct wait){ -1, SC_FOREVER };
	if (need == SC_CAPTURE_STOP || !*source_name(eye)) {
		report(eye, SC_DEVICE_OFF, "");
		eye->is_working = false;
		eye->retry_ns = eye->backoff_ns = 0;
		if (eye->source && eye->kind == PIPE)
			return follow_stream(eye, false, was_ready);
		close_source(eye);
		return *source_name(eye) ? recheck : (struct wait){ -1, SC_FOREVER };
	}
	if (eye->source && sc_playback_clock_must_restart(&eye->capture->clock, eye->index)) {
		sc_source_close(eye->source);
		eye->source = NULL;
	}
	if (!eye->source && sc_now_ns() < eye->retry_ns)
		return (struct wait){ -1, eye->retry_ns };
	if (!eye->source && open_source(eye, &err) < 0)
		return fail(eye, &err);
	if (eye->kind != CLIP)
		return follow_stream(eye, true, was_ready);
	return need == SC_CAPTURE_HOLD ? recheck : play_clip(eye);
}

void sc_capture_thread_run(void *context)
{
	struct sc_capture_thread *eye = context;
	struct pollfd fds[] = { { -1, POLLIN }, { eye->capture->wake_fds[eye->index], POLLIN } };
	struct wait wait = { -1, 0 };
	eventfd_t wakes;

	while (sc_thread_wait(&eye->capture->threads[eye->index], fds, SC_COUNT(fds),
			      wait.until_ns)) {
		if (fds[1].revents)
			eventfd_read(fds[1].fd, &wakes);
		wait = step(eye, fds[0].revents);
		fds[0].fd = wait.fd;
	}
}

int sc_capture_thread_create(struct sc_capture_thread **out, struct sc_capture *capture, int index,
			     struct sc_error *err)
{
	struct sc_capture_thread *eye = calloc(1, sizeof(*eye));
	struct sc_source_request request;
	int ret = 0;

	if (!eye)
		return sc_fail_no_memory(err);
	eye->capture = capture;
	eye->index = index;
	eye->settings = capture->settings;
	eye->is_from_start = true;
	request = make_request(eye);
	if (*request.name && !sc_source_camera.claims(&request))
		ret = open_source(eye, err);
	if (ret < 0) {
		sc_capture_thread_destroy(eye);
		return ret;
	}
	*out = eye;
	return 0;
}

void sc_capture_thread_destroy(struct sc_capture_thread *eye)
{
	if (eye)
		close_source(eye);
	free(eye);
}

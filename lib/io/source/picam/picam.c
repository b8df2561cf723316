#include "io/source/picam/picam.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/text.h"
#include "io/child/subprocess.h"
#include "io/clock.h"
#include "io/source/byte_stream.h"
#include "io/source/picam/command.h"
#include "io/source/v4l2/enumerate.h"

#define NAME "picam"
#define START_NS (10 * SC_NS_PER_S) /* It runs twice, and a Pi Zero is slow to load it. */
#define ABSENT_RETRY_NS (2 * SC_NS_PER_S)
#define STOP_MS 500
#define QUEUE_FRAMES 8
#define LISTING_SIZE 16384

/* A run of rpicam-vid. Zeroed, it is stopped. */
struct run {
	struct sc_subprocess process;
	struct sc_byte_stream output;
};

/* It first runs rpicam-vid to list the modes, and then again for frames. */
struct picam {
	struct sc_source source;
	struct sc_source_request request; /* Its name does not outlive opening. */
	int number;
	bool automatic, is_streaming;
	struct run run;
	struct sc_picam_plan plan;
	uint64_t sequence;
};

bool sc_picam_is_installed(void)
{
	return sc_program_is_on_path(SC_PICAM_PROGRAM);
}

int sc_picam_number(const char *name)
{
	const char *rest = strncasecmp(name, NAME, strlen(NAME)) == 0 ? name + strlen(NAME) : NULL;

	if (rest && !*rest)
		return 0;
	if (!rest || rest[0] != ':' || !rest[1] || strlen(rest) > 3 ||
	    rest[1 + strspn(rest + 1, "0123456789")])
		return -1;
	return (int)strtol(rest + 1, NULL, 10);
}

static int start_run(struct run *run, char *const argv[], struct sc_error *err)
{
	int ends[2], ret;

	if (!sc_picam_is_installed())
		return sc_refuse(err, ENOENT, "sudo apt-get install rpicam-apps-lite",
				 "a Pi camera module needs " SC_PICAM_PROGRAM);
	if (pipe2(ends, O_CLOEXEC) < 0)
		return sc_fail(err, errno, "raise the limit on open files",
			       "cannot run " SC_PICAM_PROGRAM);
	ret = sc_subprocess_start(&run->process, argv, (int[]){ -1, ends[1] }, 2, err);
	close(ends[1]);
	if (ret < 0)
		close(ends[0]);
	else
		sc_byte_stream_adopt_pipe(&run->output, ends[0]);
	return ret;
}

/* The pipe is closed first, since it may be blocked on that. */
static void stop_run(struct run *run, int signal_number)
{
	if (!run->process.pid)
		return;
	sc_byte_stream_finish(&run->output);
	sc_subprocess_stop(&run->process, signal_number, STOP_MS);
}

/* It says why it stopped as "ERROR: *** cause ***". */
static int explain_end(struct run *run, struct sc_error *err)
{
	char line[200], *cause, *end;

	stop_run(run, 0);
	sc_subprocess_describe_end(&run->process, line, sizeof(line));
	cause = strstr(line, "*** ") ? strstr(line, "*** ") + strlen("*** ") : line;
	end = strstr(cause, " ***");
	if (end)
		*end = '\0';
	if (strstr(cause, "failed to acquire") || strstr(run->process.errors, "busy"))
		return sc_refuse(err, EBUSY, "stop the other program that is using it",
				 "the Pi camera is busy");
	return sc_refuse(err, EIO, "check its ribbon cable, and try 'rpicam-hello'",
			 SC_PICAM_PROGRAM " stopped (%s)", cause);
}

static int start_listing(struct run *run, struct sc_error *err)
{
	return start_run(run, (char *[]){ SC_PICAM_PROGRAM, "--list-cameras", NULL }, err);
}

/* Returns 1 once the listing is whole, 0 until then, or a failure. */
static int read_listing(struct run *run, char listing[LISTING_SIZE], struct sc_error *err)
{
	int ret = sc_byte_stream_drain(&run->output, LISTING_SIZE, err);

	if (ret < 0 || (!run->output.is_all && run->output.size < LISTING_SIZE))
		return ret;
	snprintf(listing, LISTING_SIZE, "%.*s", (int)run->output.size,
		 run->output.size ? (const char *)run->output.bytes : "");
	stop_run(run, 0);
	/* Old releases list on standard error. */
	if (!*listing && run->process.status == 0)
		sc_text_copy(listing, LISTING_SIZE, run->process.errors);
	return *listing || strcasestr(run->process.errors, "no cameras") ? 1
									 : explain_end(run, err);
}

int sc_picam_list(struct sc_picam_module *modules, struct sc_error *err)
{
	char listing[LISTING_SIZE];
	struct run run = { 0 };
	int ret = start_listing(&run, err), count = 0;

	while (ret == 0 && (ret = read_listing(&run, listing, err)) == 0)
		if (poll(&(struct pollfd){ run.output.fd, POLLIN }, 1, START_NS / SC_NS_PER_MS) ==
		    0)
			ret = sc_refuse(err, ETIMEDOUT, sc_source_picam.stall_remedy,
					SC_PICAM_PROGRAM " does not answer");
	stop_run(&run, SIGKILL);
	while (ret > 0 && count < SC_PICAM_MAX_MODULES &&
	       sc_picam_find_module(&modules[count], listing, count))
		count++;
	return ret < 0 ? ret : count;
}

static void note_unknown_control(const struct picam *picam, const char *name)
{
	char message[200];

	snprintf(message, sizeof(message), "a Pi camera has no control %s; use", name);
	for (const char *const *known = sc_picam_controls; *known; known++)
		sc_text_append(message, sizeof(message), " %s%s", *known, known[1] ? "," : "");
	if (picam->request.notice && !picam->request.failures)
		picam->request.notice(picam->request.context, message);
}

static int start_streaming(struct picam *picam, const char *listing, struct sc_error *err)
{
	const struct sc_source_request *request = &picam->request;
	struct sc_picam_command command;
	struct sc_picam_module module;

	if (!sc_picam_find_module(&module, listing, picam->number)) {
		picam->source.retry_ns = ABSENT_RETRY_NS;
		if (picam->automatic)
			return sc_camera_found_none(err);
		return sc_refuse(
			err, ENOENT,
			"power off and check its ribbon cable; 'saccaded --doctor' lists them",
			"there is no Pi camera %d", picam->number);
	}
	picam->plan = sc_picam_plan(&module, request->size, request->camera->rate_hz);
	if (sc_image_check_size(picam->plan.size.width, picam->plan.size.height, err) < 0)
		return sc_error_prefix(err, "camera.size");
	sc_picam_command_init(&command, picam->number, &picam->plan, request->camera);
	if (*command.unknown_control)
		note_unknown_control(picam, command.unknown_control);
	snprintf(picam->source.label, sizeof(picam->source.label), "%s at " NAME ":%d",
		 module.model, picam->number);
	if (picam->plan.fov_deg > 0)
		sc_text_append(picam->source.label, sizeof(picam->source.label), " (%.0f degrees)",
			       picam->plan.fov_deg);
	picam->is_streaming = true;
	return start_run(&picam->run, command.argv, err);
}

static int read_frame(struct picam *picam, struct sc_frame *frame, struct sc_error *err)
{
	const struct sc_camera_settings *settings = picam->request.camera;
	struct sc_byte_stream *output = &picam->run.output;
	struct sc_size size = picam->plan.size;
	size_t bytes = sc_image_size(SC_FORMAT_YUV420, size.width, size.height), stale;
	int ret = sc_byte_stream_drain(output, QUEUE_FRAMES * bytes, err);

	if (ret < 0)
		return ret;
	sc_subprocess_read_errors(&picam->run.process);
	if (output->is_all)
		return explain_end(&picam->run, err);
	if (output->size < bytes)
		return SC_READ_AGAIN;
	stale = output->size / bytes - 1;
	sc_byte_stream_drop(output, stale * bytes);
	picam->sequence += stale;
	*frame = (struct sc_frame){
		.image = sc_image_wrap(SC_FORMAT_YUV420, size.width, size.height,
				       (void *)output->bytes),
		.time_ns = sc_now_ns(),
		.interval_ns = SC_NS_PER_S / settings->rate_hz,
		.sequence = picam->sequence++,
		.fov_deg = picam->plan.fov_deg,
	};
	frame->image.full_range = settings->range != SC_CAMERA_RANGE_LIMITED;
	sc_byte_stream_drop(output, bytes);
	return SC_READ_FRAME;
}

static int picam_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct picam *picam = SC_CONTAINER_OF(source, struct picam, source);
	char listing[LISTING_SIZE];
	int ret;

	if (picam->is_streaming)
		return read_frame(picam, frame, err);
	ret = read_listing(&picam->run, listing, err);
	if (ret > 0)
		ret = start_streaming(picam, listing, err);
	source->fd = picam->run.output.fd;
	return ret < 0 ? ret : SC_READ_AGAIN;
}

static void picam_close(struct sc_source *source)
{
	struct picam *picam = SC_CONTAINER_OF(source, struct picam, source);

	stop_run(&picam->run, SIGINT);
	free(picam);
}

/* Two eyes on auto take two modules, unless the first has a webcam. */
static int choose_number(const struct sc_source_request *request)
{
	struct sc_source_request first = *request;
	int number = sc_picam_number(request->name);

	if (number >= 0)
		return number;
	first.name = request->camera->source;
	first.eye = 0;
	if (request->eye == 0)
		return sc_picam_number(request->camera->second) == 0;
	return sc_source_picam.claims(&first) && sc_picam_number(first.name) <= 0;
}

static int picam_open(struct sc_source **out, const struct sc_source_request *request,
		      struct sc_error *err)
{
	struct picam *picam = calloc(1, sizeof(*picam));
	int ret;

	if (!picam)
		return sc_fail_no_memory(err);
	picam->request = *request;
	picam->automatic = sc_picam_number(request->name) < 0;
	picam->number = choose_number(request);
	ret = start_listing(&picam->run, err);
	if (ret < 0) {
		free(picam);
		return ret;
	}
	picam->source = (struct sc_source){
		.ops = &sc_source_picam,
		.label = SC_PICAM_PROGRAM,
		.format_name = sc_format_name(SC_FORMAT_YUV420),
		.fd = picam->run.output.fd,
		.start_ns = START_NS,
	};
	*out = &picam->source;
	return 0;
}

static bool picam_claims(const struct sc_source_request *request)
{
	return sc_picam_number(request->name) >= 0 ||
	       (strcmp(request->name, "auto") == 0 && sc_picam_is_installed() &&
		sc_camera_leaves_it_to_picam(request));
}

const struct sc_source_ops sc_source_picam = {
	.name = NAME,
	.traits = SC_SOURCE_LIVE | SC_SOURCE_RECONNECTS,
	.stall_remedy = "power off and check the camera's ribbon cable",
	.claims = picam_claims,
	.open = picam_open,
	.read = picam_read,
	.close = picam_close,
};

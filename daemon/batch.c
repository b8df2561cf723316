/* Runs the engine on a virtual clock: every frame once, in order, as fast as it can. */
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#include "actions/dry_run.h"
#include "engine/engine.h"
#include "io/clock.h"
#include "io/source/source.h"
#include "log.h"
#include "output/run_outputs.h"

/* How long a mode that makes its own frames runs when nothing else ends it: a minute. */
#define DEFAULT_FRAMES (60 * SC_SCENE_RATE_HZ)

struct input {
	struct sc_source *source;
	struct sc_frame frame;
	bool started;
	int64_t first_ns; /* A camera's clock does not start at 0. */
};

struct batch {
	const struct sc_settings *settings;
	struct sc_engine *engine;
	struct input inputs[2];
	struct sc_record record;
	struct sc_dispatcher *actions;
	int64_t frames_left; /* Negative for no limit. */
};

static volatile sig_atomic_t interrupted;

static void interrupt(int number)
{
	interrupted = 1;
}

static void log_notice(void *context, const char *message)
{
	sc_log(LOG_WARNING, "%s", message);
}

static int open_input(struct batch *batch, int index, const char *name, int64_t frames,
		      struct sc_error *err)
{
	struct stat info;
	/* One picture shown many times over is a steady clip; a folder's are always unrelated. */
	bool stills = frames <= 1 || (stat(name, &info) == 0 && S_ISDIR(info.st_mode));

	return sc_source_open(&batch->inputs[index].source,
			      &(struct sc_source_request){ .name = name,
							   .size = batch->settings->camera.size,
							   .loop = frames > 0 || index > 0,
							   .stills = stills,
							   .hurry = true,
							   .eye = index,
							   .camera = &batch->settings->camera,
							   .notice = log_notice },
			      err);
}

/* Returns SC_READ_FRAME, SC_READ_END or a failure. */
static int read_input(struct input *input, struct sc_error *err)
{
	int ret;

	while ((ret = input->source->ops->read(input->source, &input->frame, err)) ==
	       SC_READ_AGAIN) {
		if (interrupted)
			return SC_READ_END;
		ret = sc_source_wait(input->source, err);
		if (ret < 0)
			return ret;
	}
	if (ret != SC_READ_FRAME)
		return ret;
	if (!input->started)
		input->first_ns = input->frame.time_ns;
	input->started = true;
	input->frame.time_ns -= input->first_ns;
	return ret;
}

/* The second source's frame nearest in time, or NULL once that source is gone. */
static const struct sc_frame *find_partner(struct batch *batch, int64_t time_ns)
{
	struct input *input = &batch->inputs[1];
	struct sc_error err = { .message = "the second source has ended" };

	while (input->source &&
	       (!input->started || input->frame.time_ns + input->frame.interval_ns / 2 < time_ns)) {
		if (read_input(input, &err) == SC_READ_FRAME)
			continue;
		sc_engine_report_device(batch->engine, SC_DEVICE_SECOND_CAMERA, SC_DEVICE_MISSING,
					err.message);
		sc_source_close(input->source);
		input->source = NULL;
	}
	return input->source ? &input->frame : NULL;
}

static void analyse(struct batch *batch)
{
	const struct sc_frame *frame = &batch->inputs[0].frame;
	struct sc_aim aim;

	sc_engine_analyse(batch->engine, frame, find_partner(batch, frame->time_ns));
	if (batch->settings->servo.driver != SC_SERVO_SIM)
		return;
	aim = sc_engine_aim(batch->engine, frame->time_ns);
	for (int i = 0; i < 2; i++) {
		struct sc_source *source = batch->inputs[i].source;

		if (source && source->ops->aim)
			source->ops->aim(source, aim.pan_deg, aim.tilt_deg);
	}
}

static int drain_events(struct batch *batch, struct sc_error *err)
{
	struct sc_event event;
	int ret = 0;

	while (ret == 0 && sc_engine_next_event(batch->engine, &event)) {
		sc_log_event(&event);
		sc_dispatcher_feed(batch->actions, &event, event.time_ns);
		ret = sc_record_event(&batch->record, &event, err);
	}
	return ret;
}

/* The picture goes first, so that whoever reads a frame's line can find its file. */
static int record_frame(struct batch *batch, int64_t time_ns, int64_t interval_ns,
			struct sc_error *err)
{
	int ret = 0;

	if (batch->record.sink)
		ret = sc_sink_write(batch->record.sink, sc_engine_output_in_place(batch->engine),
				    interval_ns, err);
	if (ret == 0)
		ret = drain_events(batch, err);
	sc_dispatcher_advance(batch->actions, time_ns);
	if (ret == 0)
		ret = drain_events(batch, err);
	batch->frames_left -= batch->frames_left > 0;
	return ret;
}

static int follow_source(struct batch *batch, struct sc_error *err)
{
	int ret = 0;

	while (ret == 0 && batch->frames_left && !interrupted) {
		ret = read_input(&batch->inputs[0], err);
		if (ret != SC_READ_FRAME)
			break;
		analyse(batch);
		ret = record_frame(batch, batch->inputs[0].frame.time_ns,
				   batch->inputs[0].frame.interval_ns, err);
	}
	return ret;
}

/* The mode makes its own frames; a source, if there is one, is analysed as its time comes. */
static int follow_clock(struct batch *batch, struct sc_error *err)
{
	struct input *input = &batch->inputs[0];
	int ret = input->source ? read_input(input, err) : SC_READ_FRAME;

	for (int64_t tick = 0; ret == 0 && batch->frames_left && !interrupted; tick++) {
		int64_t now_ns = tick * SC_NS_PER_S / SC_SCENE_RATE_HZ;

		while (ret == SC_READ_FRAME && input->source && input->frame.time_ns <= now_ns) {
			analyse(batch);
			ret = read_input(input, err);
		}
		if (ret < 0)
			break;
		sc_engine_tick(batch->engine, now_ns);
		if (record_frame(batch, now_ns, SC_NS_PER_S / SC_SCENE_RATE_HZ, err) < 0)
			return err->code;
	}
	return ret;
}

static enum sc_exit run(struct batch *batch, const struct sc_run_options *options)
{
	const struct sc_settings *settings = batch->settings;
	const struct sc_mode *mode = sc_engine_mode(batch->engine);
	const char *source = settings->camera.source, *second = sc_second_source(settings);
	unsigned flags = sc_mode_flags(mode, &settings->modes);
	bool follows = sc_mode_follows_camera(flags);
	bool has_source = follows || strcmp(source, "auto") != 0;
	enum sc_exit status;
	struct sc_error err;

	if (flags & SC_MODE_BOTH_EYES && !sc_has_second_eye(settings)) {
		sc_log(LOG_ERR,
		       "mode %s needs two pictures; set camera.second to a source or to %s",
		       settings->pipeline.mode, SC_CAMERA_SIDE_BY_SIDE);
		return SC_EXIT_USAGE;
	}
	if (has_source && open_input(batch, 0, source, options->frames, &err) < 0)
		return sc_exit_with(SC_EXIT_FAILURE, &err);
	if (second && flags & (SC_MODE_SECOND_EYE | SC_MODE_BOTH_EYES) &&
	    open_input(batch, 1, second, options->frames, &err) < 0)
		return sc_exit_with(SC_EXIT_FAILURE, &err);
	status =
		sc_record_open(&batch->record, options,
			       has_source && batch->inputs[0].source->ops->traits & SC_SOURCE_LIVE);
	if (status != SC_EXIT_OK)
		return status;

	if (sc_dry_run_create(&batch->actions, batch->engine, settings->pipeline.mode,
			      &settings->actions, &err) < 0)
		return sc_exit_with(SC_EXIT_FAILURE, &err);
	sc_engine_want(batch->engine,
		       (options->events ? SC_WANT_FRAMES : 0) |
			       (options->output ? SC_WANT_OUTPUT : 0) |
			       (sc_dispatcher_wants_hands(batch->actions, flags & SC_MODE_TARGETS)
					? SC_WANT_GESTURES
					: 0));
	batch->frames_left = options->frames ? options->frames : has_source ? -1 : DEFAULT_FRAMES;
	if ((follows ? follow_source : follow_clock)(batch, &err) < 0)
		return sc_exit_with(SC_EXIT_FAILURE, &err);
	if (has_source && batch->inputs[0].source->bad_frames)
		sc_log(LOG_WARNING, "%s: skipped %ju bad frames", batch->inputs[0].source->label,
		       (uintmax_t)batch->inputs[0].source->bad_frames);
	return SC_EXIT_OK;
}

enum sc_exit sc_run_batch(struct sc_config *config, const struct sc_run_options *options)
{
	/* The first signal ends the run tidily; a second one ends it at once. */
	struct sigaction action = { .sa_handler = interrupt,
				    .sa_flags = SA_RESETHAND | SA_RESTART };
	struct sc_engine_options engine = { sc_config_state_directory(config), sc_now_ns,
					    .board = options->board };
	struct batch batch = { .settings = sc_config_settings(config) };
	struct sc_engine_settings settings;
	enum sc_exit status;
	struct sc_error err;

	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGINT, &action, NULL);
	sc_engine_settings_init(&settings, batch.settings);
	settings.pipeline.privacy = false; /* Whoever names a source wants it read. */
	if (sc_engine_create(&batch.engine, &settings, &engine, &err) < 0)
		return sc_exit_with(err.code == -ENOMEM ? SC_EXIT_FAILURE : SC_EXIT_USAGE, &err);
	status = sc_record_close(&batch.record, run(&batch, options));
	sc_source_close(batch.inputs[0].source);
	sc_source_close(batch.inputs[1].source);
	sc_dispatcher_destroy(batch.actions);
	sc_engine_destroy(batch.engine);
	return status;
}

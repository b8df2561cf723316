/* The calibrate command: takes the mount through a calibration, and applies what that finds. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/pan_tilt.h"
#include "pantilt/calibration.h"
#include "protocol/command.h"
#include "service.h"

#define FRAME_TIMEOUT_US 3000000
#define SCALE (SC_PICTURE_WIDTH / SC_THUMBNAIL_WIDTH)

/* It exists only while the mount is being calibrated. */
struct run {
	struct sc_calibration calibration;
	struct sc_calibration_frame frame;
	uint32_t pixels[SC_THUMBNAIL_HEIGHT][SC_THUMBNAIL_WIDTH];
	sd_event_source *timeout;
	bool was_held;
	struct sc_aim before;
};

struct calibrator {
	struct sc_service service;
	const struct sc_host *host;
	struct run *run;
	json_t *report;		 /* Of the last run, or NULL. */
	struct sc_error failure; /* Of the last run; its code is 0 for none. */
};

static const char *const axis_names[SC_AXIS_COUNT] = { "pan", "tilt" };

static struct calibrator *calibrator_of(const struct sc_service *service)
{
	return SC_CONTAINER_OF(service, struct calibrator, service);
}

static void hold(const struct calibrator *calibrator, const double *angles_deg)
{
	struct sc_engine *engine = calibrator->host->engine;

	sc_pan_tilt_hold(sc_engine_pan_tilt(engine), angles_deg, sc_engine_now(engine));
}

/* Gives the mount back as it was found. */
static void stop(struct calibrator *calibrator)
{
	struct run *run = calibrator->run;

	if (!run)
		return;
	hold(calibrator,
	     run->was_held ? (const double[]){ run->before.pan_deg, run->before.tilt_deg } : NULL);
	sd_event_source_disable_unref(run->timeout);
	free(run);
	calibrator->run = NULL;
}

static json_t *describe(const struct sc_calibration_result *result,
			const struct sc_settings *settings)
{
	static const char *const outcomes[] = { "still", "right", "reversed", "unclear" };
	json_t *reversed = json_array(), *advice = json_array();
	json_t *report = json_pack("{sfsi}", "fov", settings->modes.vision.view.fov_deg, "delay",
				   result->delay_ms);

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		json_object_set_new(report, axis_names[axis],
				    json_string(outcomes[result->axes[axis]]));
		if (result->axes[axis] != SC_AXIS_REVERSED)
			continue;
		json_array_append_new(reversed, json_string(axis_names[axis]));
		json_array_append_new(
			advice, json_sprintf("put \"%s_invert = %s\" under [servo] in the settings "
					     "file, and reload",
					     axis_names[axis],
					     settings->servo.axes[axis].invert ? "off" : "on"));
	}
	json_array_append_new(advice,
			      json_string("camera.fov and camera.delay are set; save keeps them"));
	json_object_set_new(report, "reversed", reversed);
	json_object_set_new(report, "advice", advice);
	return report;
}

static void apply(struct calibrator *calibrator, const struct sc_calibration_result *result)
{
	struct sc_config *config = calibrator->host->config;
	char fov[16], delay[16];

	snprintf(fov, sizeof(fov), "%.1f", result->fov_deg);
	snprintf(delay, sizeof(delay), "%d", result->delay_ms);
	if (sc_config_set(config, "camera.fov", fov, &calibrator->failure) == 0 &&
	    sc_config_set(config, "camera.delay", delay, &calibrator->failure) == 0)
		calibrator->report = describe(result, sc_config_settings(config));
}

static bool sample_frame(const struct sc_host *host, struct run *run)
{
	struct sc_image canvas =
		sc_image_wrap(SC_FORMAT_XRGB, SC_THUMBNAIL_WIDTH, SC_THUMBNAIL_HEIGHT, run->pixels);
	struct sc_calibration_frame *frame = &run->frame;
	struct sc_camera_sample about;

	if (!sc_engine_sample_camera(host->engine, &canvas, &about) ||
	    about.time_ns == frame->time_ns)
		return false;
	for (int y = 0; y < SC_THUMBNAIL_HEIGHT; y++)
		for (int x = 0; x < SC_THUMBNAIL_WIDTH; x++)
			frame->thumbnail.gray[y][x] =
				(uint8_t)(run->pixels[y][x] >> 8); /* Green. */
	frame->thumbnail.content = (struct sc_box){ (about.content.x0 + SCALE - 1) / SCALE,
						    (about.content.y0 + SCALE - 1) / SCALE,
						    (about.content.x1 + 1) / SCALE - 1,
						    (about.content.y1 + 1) / SCALE - 1 };
	frame->time_ns = about.time_ns;
	frame->mirrored = about.mirrored;
	frame->sideways = sc_config_settings(host->config)->modes.vision.view.quarter_turns % 2;
	return true;
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct calibrator *calibrator = calibrator_of(service);
	struct sc_engine *engine = calibrator->host->engine;
	struct run *run = calibrator->run;
	int ret;

	if (!run || event->type != SC_EVENT_FRAME || !sample_frame(calibrator->host, run))
		return;
	sd_event_source_set_time_relative(run->timeout, FRAME_TIMEOUT_US);
	if (sc_pan_tilt_is_held(sc_engine_pan_tilt(engine))) {
		ret = sc_calibration_step(&run->calibration, &run->frame, sc_engine_now(engine),
					  &calibrator->failure);
	} else {
		ret = sc_refuse(&calibrator->failure, EAGAIN, NULL,
				"\"servo auto\" ended the calibration");
		run->was_held = false;
	}
	if (ret == -EINPROGRESS) {
		hold(calibrator, run->calibration.aim_deg);
		return;
	}
	if (ret == 0)
		apply(calibrator, &run->calibration.result);
	stop(calibrator);
}

static int refuse_without_frames(struct sc_error *err)
{
	return sc_refuse(
		err, EAGAIN,
		"connect the camera, choose a mode that shows it, and end any pause or privacy",
		"there are no camera frames to calibrate by");
}

static int time_out(sd_event_source *source, uint64_t now_us, void *context)
{
	struct calibrator *calibrator = context;

	refuse_without_frames(&calibrator->failure);
	stop(calibrator);
	return 0;
}

static int start(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct calibrator *calibrator = calibrator_of(request->service);
	const struct sc_settings *settings = sc_config_settings(request->config);
	int64_t now_ns = sc_engine_now(request->engine);
	struct run *run;

	json_object_set_new(reply, "running", json_true());
	if (calibrator->run)
		return 0;
	if (settings->pipeline.privacy)
		return refuse_without_frames(err);
	run = calloc(1, sizeof(*run));
	if (!run || sd_event_add_time_relative(request->host->loop, &run->timeout, CLOCK_MONOTONIC,
					       FRAME_TIMEOUT_US, 0, time_out, calibrator) < 0) {
		free(run);
		return sc_fail_no_memory(err);
	}
	run->was_held = sc_pan_tilt_is_held(sc_engine_pan_tilt(request->engine));
	run->before = sc_engine_aim(request->engine, now_ns);
	sc_calibration_start(&run->calibration, &settings->mount, &run->before,
			     settings->modes.vision.view.delay_ms * SC_NS_PER_MS, now_ns);
	json_decref(calibrator->report);
	*calibrator = (struct calibrator){ calibrator->service, calibrator->host, run };
	hold(calibrator, run->calibration.aim_deg);
	return 0;
}

static int finish(struct sc_service *service, json_t *reply, struct sc_error *err)
{
	const struct calibrator *calibrator = calibrator_of(service);

	if (calibrator->run)
		return -EINPROGRESS;
	if (calibrator->report) {
		json_object_update(reply, calibrator->report);
		return 0;
	}
	*err = calibrator->failure;
	return err->code;
}

static void add_status(struct sc_service *service, json_t *status)
{
	const struct calibrator *calibrator = calibrator_of(service);

	if (calibrator->run)
		json_object_set_new(status, "calibration", json_pack("{sb}", "running", true));
	else if (calibrator->report)
		json_object_set(status, "calibration", calibrator->report);
	else if (calibrator->failure.code)
		json_object_set_new(status, "calibration",
				    json_pack("{ss}", "error", calibrator->failure.message));
}

static unsigned wants(const struct sc_service *service)
{
	return calibrator_of(service)->run ? SC_WANT_FRAMES : 0;
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct calibrator *calibrator = calloc(1, sizeof(*calibrator));

	if (!calibrator)
		return sc_fail_no_memory(err);
	*calibrator = (struct calibrator){ { &sc_service_calibrate }, host };
	*out = &calibrator->service;
	return 0;
}

static void close_service(struct sc_service *service)
{
	struct calibrator *calibrator = calibrator_of(service);

	stop(calibrator);
	json_decref(calibrator->report);
	free(calibrator);
}

static const struct sc_command commands[] = {
	{ "calibrate", "calibrate",
	  "Turns the mount a little, to find the camera's angle and delay.", .run = start,
	  .finish = finish },
	{ 0 },
};

const struct sc_service_ops sc_service_calibrate = {
	.name = "calibrate",
	.open = open_service,
	.event = take_event,
	.wants = wants,
	.status = add_status,
	.commands = commands,
	.close = close_service,
};

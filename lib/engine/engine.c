/* Joins the engine's parts, and sends each call to the part that owns its subject. */
#include "engine/engine.h"

#include <stdlib.h>

#include "engine/catalog_cache.h"

struct sc_engine {
	struct sc_engine_options options;
	struct sc_frame_clock clock;
	struct sc_event_queue events;
	struct sc_device_status devices;
	struct sc_stats stats;
	struct sc_pan_tilt pan_tilt;
	struct sc_frame_input input;
	struct sc_analyser analyser;
	struct sc_result_router router;

	/* The configuring thread's. */
	struct sc_engine_settings settings;
	unsigned generation;
	struct sc_recognizer *recognizer; /* The analyser's, which only this thread replaces. */
	struct sc_catalog_cache catalog;

	/* What it has decided, for the others. */
	const struct sc_mode *_Atomic mode;
	atomic_bool reads[2], paused, outputs_camera;
	_Atomic struct sc_size output_size;
};

static int to_router(struct sc_engine *engine, struct sc_router_message *message)
{
	return sc_message_send(&engine->router.messages, message, NULL);
}

int sc_engine_instruct(struct sc_engine *engine, struct sc_analyser_message *message,
		       struct sc_error *err)
{
	return sc_message_send(&engine->analyser.messages, message, err);
}

static void adopt(struct sc_engine *engine, const struct sc_engine_settings *settings)
{
	const struct sc_size picture = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT };

	sc_catalog_cache_clear(&engine->catalog);
	engine->settings = *settings;
	engine->mode = settings->mode;
	engine->reads[0] = !settings->pipeline.privacy;
	engine->reads[1] = !settings->pipeline.privacy && sc_engine_settings_pair(settings);
	engine->outputs_camera = settings->output.view != SC_VIEW_PICTURE;
	engine->output_size = engine->outputs_camera ? settings->output.size : picture;
	sc_pan_tilt_configure(&engine->pan_tilt, &settings->mount);
}

static struct sc_recognizer_options recognizer_options(const struct sc_engine *engine,
						       const struct sc_engine_settings *settings)
{
	return (struct sc_recognizer_options){ .settings = &settings->modes.gesture,
					       .state_directory = engine->options.state_directory,
					       .board = engine->options.board,
					       .background = engine->options.live,
					       .stopwatch_ns = engine->options.stopwatch_ns };
}

int sc_engine_create(struct sc_engine **out, const struct sc_engine_settings *settings,
		     const struct sc_engine_options *options, struct sc_error *err)
{
	struct sc_engine *engine = calloc(1, sizeof(*engine));
	struct sc_recognizer_options hands;
	int ret;

	if (!engine)
		return sc_fail_no_memory(err);
	engine->options = *options;
	engine->clock.options = &engine->options;
	engine->clock.frame_ns = engine->clock.start_ns = sc_engine_now(engine);
	pthread_mutex_init(&engine->stats.lock, NULL);
	sc_device_status_init(&engine->devices, &engine->events);
	sc_pan_tilt_init(&engine->pan_tilt);
	sc_frame_input_init(&engine->input);
	engine->router = (struct sc_result_router){ &engine->clock,   &engine->events,
						    &engine->devices, &engine->pan_tilt,
						    &engine->stats,   &engine->input.session };
	engine->analyser = (struct sc_analyser){ &engine->clock, &engine->input, &engine->devices,
						 &engine->stats, &engine->router.messages };
	adopt(engine, settings);
	hands = recognizer_options(engine, settings);

	ret = sc_event_queue_init(&engine->events, &engine->clock, err);
	if (ret == 0)
		ret = sc_result_router_init(&engine->router, settings, err);
	if (ret == 0)
		ret = sc_analyser_init(&engine->analyser, settings, &hands, err);
	if (ret < 0) {
		sc_engine_destroy(engine);
		return ret;
	}
	engine->recognizer = sc_pipeline_recognizer(engine->analyser.pipeline);
	*out = engine;
	return 0;
}

void sc_engine_destroy(struct sc_engine *engine)
{
	if (!engine)
		return;
	sc_analyser_finish(&engine->analyser);
	sc_result_router_finish(&engine->router);
	sc_frame_input_finish(&engine->input);
	sc_pan_tilt_finish(&engine->pan_tilt);
	sc_device_status_finish(&engine->devices);
	sc_event_queue_finish(&engine->events);
	pthread_mutex_destroy(&engine->stats.lock);
	sc_catalog_cache_clear(&engine->catalog);
	free(engine);
}

int sc_engine_check_files(const struct sc_mode_settings *settings, struct sc_error *err)
{
	struct sc_scene_set *scenes = NULL;
	int ret = sc_scene_set_create(&scenes, settings, err);

	sc_scene_set_destroy(scenes);
	return ret;
}

/* Privacy waits for the Analyse thread only when there is a lesson to end. */
static void end_lesson(struct sc_engine *engine)
{
	struct sc_analyser_message cancel = {
		SC_ANALYSER_CANCEL_LESSON, "privacy was turned on; turn it off and teach again"
	};
	struct sc_engine_status status;

	sc_engine_status(engine, &status);
	if (status.recognizer.lesson.state == SC_LESSON_RUNNING)
		sc_engine_instruct(engine, &cancel, NULL);
}

int sc_engine_configure(struct sc_engine *engine, const struct sc_engine_settings *settings,
			struct sc_error *err)
{
	const struct sc_mode_settings *old = &engine->settings.modes, *next = &settings->modes;
	struct sc_recognizer_options hands = recognizer_options(engine, settings);
	struct sc_router_message to_show = { SC_ROUTER_CONFIGURE, .settings = settings };
	struct sc_analyser_message to_recognize = { SC_ANALYSER_RECOGNIZER };
	bool new_engine = old->gesture.engine != next->gesture.engine;
	int ret = 0;

	if (sc_setting_group_differs(&sc_scene_group, &old->scene, &next->scene, SC_REOPEN))
		ret = sc_scene_set_create(&to_show.scenes, next, err);
	if (ret == 0 &&
	    sc_setting_group_differs(&sc_gesture_group, &old->gesture, &next->gesture, SC_REOPEN))
		ret = sc_recognizer_create(&to_recognize.recognizer, &hands, err);
	if (ret == 0) {
		engine->input.session +=
			engine->settings.pipeline.privacy != settings->pipeline.privacy;
		adopt(engine, settings);
		/* The router first, so that no result reaches it before its settings. */
		to_show.generation = ++engine->generation;
		to_router(engine, &to_show);
		sc_analyser_configure(&engine->analyser, settings, engine->generation);
		if (to_recognize.recognizer)
			engine->recognizer = to_recognize.recognizer;
		if (to_recognize.recognizer || new_engine)
			sc_engine_instruct(engine, &to_recognize, NULL);
		if (settings->pipeline.privacy)
			end_lesson(engine);
	}
	sc_recognizer_destroy(to_recognize.recognizer);
	sc_scene_set_destroy(to_show.scenes);
	return ret;
}

json_t *sc_engine_catalog(struct sc_engine *engine)
{
	struct sc_engine_status now;

	sc_engine_status(engine, &now);
	return sc_catalog_cache_get(&engine->catalog, &engine->analyser.messages, &now.recognizer);
}

void sc_engine_want(struct sc_engine *engine, unsigned wants)
{
	engine->router.wants_frames = wants & SC_WANT_FRAMES;
	engine->analyser.wants = wants;
}

int64_t sc_engine_run_analysis(struct sc_engine *engine)
{
	return sc_analyser_run(&engine->analyser);
}

int64_t sc_engine_run_compositor(struct sc_engine *engine)
{
	return sc_result_router_run(&engine->router, sc_engine_now(engine));
}

void sc_engine_analyse(struct sc_engine *engine, const struct sc_frame *frame,
		       const struct sc_frame *second)
{
	sc_analyser_take(&engine->analyser, frame, second);
}

void sc_engine_tick(struct sc_engine *engine, int64_t now_ns)
{
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_TICK, now_ns });
}

const struct sc_image *sc_engine_output_in_place(struct sc_engine *engine)
{
	return sc_compositor_picture(&engine->router.compositor, engine->outputs_camera);
}

enum sc_capture_need sc_engine_capture_need(struct sc_engine *engine, int camera)
{
	if (!engine->reads[camera])
		return SC_CAPTURE_STOP;
	return engine->paused && sc_mailbox_has_unread(&engine->input.mailboxes[camera])
		       ? SC_CAPTURE_HOLD
		       : SC_CAPTURE_RUN;
}

int sc_engine_submit(struct sc_engine *engine, int camera, const struct sc_frame *frame,
		     struct sc_error *err)
{
	int replaced = sc_mailbox_put(&engine->input.mailboxes[camera], frame, err);

	if (replaced < 0)
		return replaced;
	if (camera == 0) {
		sc_stats_add(&engine->stats, SC_SERIES_CAPTURED, frame->time_ns);
		engine->stats.dropped_frames += replaced && !engine->paused;
	}
	sc_engine_dispatch(&engine->options, SC_WAKE_ANALYSE);
	return 0;
}

void sc_engine_count_bad_frames(struct sc_engine *engine, uint64_t count)
{
	engine->stats.bad_frames += count;
}

static void end_session(struct sc_engine *engine)
{
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_INTERRUPT });
	sc_engine_wake(&engine->options, SC_WAKE_ANALYSE);
}

void sc_engine_report_device(struct sc_engine *engine, enum sc_device device,
			     enum sc_device_state state, const char *detail)
{
	bool lost = device == SC_DEVICE_CAMERA && state == SC_DEVICE_MISSING && !engine->paused;

	/* Before the event, so that no gesture can follow it. */
	engine->input.session += lost;
	sc_device_status_set(&engine->devices, device, state, detail);
	if (lost)
		end_session(engine);
}

void sc_engine_pause(struct sc_engine *engine, bool paused)
{
	engine->paused = paused;
	to_router(engine,
		  &(struct sc_router_message){ paused ? SC_ROUTER_PAUSE : SC_ROUTER_RESUME });
	sc_engine_instruct(
		engine,
		&(struct sc_analyser_message){ paused ? SC_ANALYSER_PAUSE : SC_ANALYSER_RESUME },
		NULL);
	if (!paused && sc_device_is_missing(&engine->devices, SC_DEVICE_CAMERA)) {
		engine->input.session++;
		end_session(engine);
	}
}

void sc_engine_step(struct sc_engine *engine)
{
	engine->paused = true;
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_STEP });
	sc_engine_instruct(engine, &(struct sc_analyser_message){ SC_ANALYSER_STEP }, NULL);
}

void sc_engine_watch_picture(struct sc_engine *engine, void (*changed)(void *context),
			     void *context)
{
	to_router(engine,
		  &(struct sc_router_message){ SC_ROUTER_WATCH, .watcher = { changed, context } });
}

uint64_t sc_engine_advance(struct sc_engine *engine, int64_t now_ns)
{
	if (engine->router.compositor.animated)
		to_router(engine, &(struct sc_router_message){ SC_ROUTER_ADVANCE, now_ns });
	return sc_compositor_version(&engine->router.compositor);
}

int64_t sc_engine_compose(struct sc_engine *engine, const struct sc_image *canvas)
{
	struct sc_router_message copy = { SC_ROUTER_COPY, .canvas = canvas };

	sc_analyser_watch(&engine->analyser);
	to_router(engine, &copy);
	return copy.time_ns;
}

void sc_engine_refresh(struct sc_engine *engine)
{
	if (engine->analyser.published != engine->generation)
		sc_engine_instruct(engine, &(struct sc_analyser_message){ SC_ANALYSER_REFRESH },
				   NULL);
}

bool sc_engine_sample_camera(struct sc_engine *engine, const struct sc_image *canvas,
			     struct sc_camera_sample *about)
{
	struct sc_analyser_message copy = { SC_ANALYSER_COPY_CAMERA, .canvas = canvas,
					    .about = about };

	/* Privacy may have come while the copy was being made. */
	if (sc_engine_instruct(engine, &copy, NULL) && engine->reads[0])
		return true;
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_CARD, .canvas = canvas });
	return false;
}

struct sc_output_offer sc_engine_output_offer(struct sc_engine *engine)
{
	unsigned frames = engine->router.outputs;

	return (struct sc_output_offer){ frames, engine->router.output_interval_ns,
					 engine->output_size };
}

void sc_engine_copy_output(struct sc_engine *engine, const struct sc_image *canvas)
{
	if (!engine->outputs_camera)
		sc_analyser_watch(&engine->analyser);
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_COPY, .canvas = canvas,
						       .camera_view = engine->outputs_camera });
}

int sc_engine_hold_input(struct sc_engine *engine, const struct sc_input *input, int64_t hold_ns,
			 struct sc_error *err)
{
	struct sc_router_message message = { SC_ROUTER_INPUT, hold_ns, .input = input };

	return sc_message_send(&engine->router.messages, &message, err);
}

int sc_engine_input(struct sc_engine *engine, const struct sc_input *input, struct sc_error *err)
{
	return sc_engine_hold_input(engine, input, 0, err);
}

void sc_engine_status(struct sc_engine *engine, struct sc_engine_status *status)
{
	to_router(engine, &(struct sc_router_message){ SC_ROUTER_STATUS, .status = status });
}

const struct sc_mode *sc_engine_mode(struct sc_engine *engine)
{
	return engine->mode;
}

int64_t sc_engine_now(const struct sc_engine *engine)
{
	return sc_frame_clock_now(&engine->clock);
}

bool sc_engine_is_stalled(struct sc_engine *engine, int64_t since_ns)
{
	return sc_recognizer_is_stalled(engine->recognizer, since_ns);
}

bool sc_engine_next_event(struct sc_engine *engine, struct sc_event *event)
{
	return sc_event_queue_pop(&engine->events, event);
}

struct sc_aim sc_engine_aim(struct sc_engine *engine, int64_t now_ns)
{
	return sc_pan_tilt_aim(&engine->pan_tilt, now_ns);
}

struct sc_device_status *sc_engine_devices(struct sc_engine *engine)
{
	return &engine->devices;
}

struct sc_event_queue *sc_engine_events(struct sc_engine *engine)
{
	return &engine->events;
}

struct sc_pan_tilt *sc_engine_pan_tilt(struct sc_engine *engine)
{
	return &engine->pan_tilt;
}

struct sc_stats *sc_engine_stats(struct sc_engine *engine)
{
	return &engine->stats;
}

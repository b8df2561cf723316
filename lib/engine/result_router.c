#include "engine/result_router.h"

#include <string.h>

#define TICK_NS (SC_NS_PER_S / SC_SCENE_RATE_HZ)
#define DIAL_SHOWN_NS (2 * SC_NS_PER_S)
#define OCCUPIED_NS (10 * SC_NS_PER_S) /* A face that looks away is still there. */

static void notify_watchers(const struct sc_result_router *router)
{
	for (int i = 0; i < SC_MAX_PICTURE_WATCHERS; i++)
		if (router->watchers[i].changed)
			router->watchers[i].changed(router->watchers[i].context);
}

static void offer_output(struct sc_result_router *router, int64_t interval_ns)
{
	router->output_interval_ns = interval_ns;
	router->outputs++;
}

static void send_frame_event(struct sc_result_router *router, const struct sc_result *result)
{
	unsigned flags = router->settings.mode_flags;
	struct sc_event_draft draft;
	struct sc_json *json = &draft.json;

	sc_event_begin(router->events, &draft, SC_EVENT_FRAME, NULL);
	if (result && result->file[0])
		sc_json_string(json, "file", result->file);
	sc_json_string(json, "mode", router->settings.pipeline.mode);
	sc_analysis_report(&router->shown.analysis, flags, json);
	if (flags & SC_MODE_STEERS) {
		struct sc_aim aim = sc_pan_tilt_aim(router->pan_tilt, router->clock->frame_ns);

		sc_json_begin_object(json, "servo");
		sc_json_real(json, "pan", aim.pan_deg, 2);
		sc_json_real(json, "tilt", aim.tilt_deg, 2);
		sc_json_end_object(json);
	}
	if (result && result->has_skew)
		sc_json_real(json, "skew", sc_seconds(result->skew_ns), 6);
	sc_compositor_report(&router->compositor, json);
	sc_event_queue_push(router->events, &draft, SC_ROOM_STREAM);
}

/* result is NULL in a mode that makes its own frames. */
static void end_frame(struct sc_result_router *router, const struct sc_result *result)
{
	if (router->wants_frames)
		send_frame_event(router, result);
	sc_stats_add(router->stats, SC_SERIES_ENDED, router->clock->frame_ns);
	router->clock->frames++;
	if (router->settings.output.view == SC_VIEW_PICTURE)
		offer_output(router, result ? result->interval_ns : TICK_NS);
}

static void tick(struct sc_result_router *router, int64_t now_ns)
{
	router->clock->frame_ns = now_ns;
	sc_compositor_update(&router->compositor, now_ns, false);
	end_frame(router, NULL);
	notify_watchers(router);
}

static void report_recognizer(struct sc_result_router *router)
{
	const struct sc_recognizer_status *status = &router->shown.recognizer.status;
	char detail[sizeof(((struct sc_event *)0)->detail)] = "";
	const char *problem = *status->file_problem ? status->file_problem : status->engine_problem;

	if (!*problem && (router->settings.modes.vision.track.target == SC_TRACK_FACE ||
			  router->settings.output.view == SC_VIEW_FRAMED))
		problem = status->face_problem;
	sc_text_append(detail, sizeof(detail), "%s engine%s%s", status->engine,
		       *problem ? ": " : "", problem);
	/* In batch, only trouble is worth an event. */
	if (*problem || router->clock->options->live)
		sc_device_status_set(router->devices, SC_DEVICE_HANDS,
				     *problem ? SC_DEVICE_MISSING : SC_DEVICE_OK, detail);
}

static void take_recognizer(struct sc_result_router *router, const struct sc_result *result)
{
	struct sc_recognizer_snapshot *known = &router->shown.recognizer;
	const struct sc_recognizer_snapshot *next = &result->recognizer;
	bool turned = known->status.engine && known->status.dial != next->status.dial;

	if (turned)
		router->compositor.dial_until_ns =
			sc_frame_clock_now(router->clock) + DIAL_SHOWN_NS;
	router->compositor.serial += turned || known->lesson.serial != next->lesson.serial;
	*known = *next;
	if (router->clock->options->live || result->analysis.recognized ||
	    result->analysis.sought_faces)
		report_recognizer(router);
	if (result->restarted)
		sc_result_events_interrupt(&router->reporter);
}

static void send_changes(struct sc_result_router *router, bool interrupted)
{
	const struct sc_analysis *analysis = &router->shown.analysis;
	bool has_targets = router->settings.mode_flags & SC_MODE_TARGETS;

	/* In a mode with no targets of its own, a hand is one. */
	sc_result_events_targets(&router->reporter,
				 has_targets ? &analysis->found.targets : &analysis->found.hands,
				 interrupted || (!has_targets && !analysis->recognized));
	sc_result_events_gestures(&router->reporter, &analysis->events, interrupted);
	if (!analysis->recognized)
		sc_result_events_interrupt(&router->reporter);
}

static void show(struct sc_result_router *router, const struct sc_result *result)
{
	const struct sc_analysis *analysis = &result->analysis;
	struct sc_compositor *compositor = &router->compositor;
	bool live = router->clock->options->live;
	bool interrupted = result->restarted || router->shown.generation < router->mode_generation;

	if (result->stepped)
		sc_compositor_move(compositor, TICK_NS, false);
	router->shown.analysis = *analysis;
	router->shown.generation = result->generation;
	compositor->serial++;
	if (!result->repeat)
		router->clock->frame_ns = analysis->found.time_ns;
	if (analysis->active)
		compositor->active_ns = analysis->found.time_ns;
	if (analysis->has_person)
		router->occupied_until_ns = analysis->found.time_ns + OCCUPIED_NS;
	if (analysis->found.still) {
		router->reporter = (struct sc_result_events){
			router->events, .lesson_serial = router->reporter.lesson_serial
		};
		sc_compositor_enter(compositor);
	}
	send_changes(router, interrupted);
	sc_result_events_lesson(&router->reporter, &result->recognizer.lesson);
	sc_compositor_update(compositor, sc_frame_clock_now(router->clock), true);
	if (result->repeat)
		return;
	sc_pan_tilt_observe(router->pan_tilt, result, &router->settings);
	sc_stats_add_stages(router->stats, analysis->times);
	if (live)
		sc_stats_add(router->stats, SC_SERIES_LAG,
			     sc_frame_clock_now(router->clock) - analysis->found.time_ns);
	if (analysis->camera_view.width)
		offer_output(router, result->interval_ns);
	if (sc_mode_follows_camera(router->settings.mode_flags))
		end_frame(router, result);
}

static bool take_result(struct sc_result_router *router, const struct sc_result *result)
{
	bool current = result->analysis.mode && result->session == *router->session &&
		       !router->settings.pipeline.privacy;

	take_recognizer(router, result);
	if (current && result->generation >= router->mode_generation) {
		show(router, result);
		notify_watchers(router);
		return true;
	}
	/* The picture of the old mode is of no use, but the hands in it were real. */
	if (current || !result->analysis.mode)
		sc_result_events_gestures(&router->reporter, &result->analysis.events, false);
	sc_result_events_lesson(&router->reporter, &result->recognizer.lesson);
	return false;
}

static void interrupt(struct sc_result_router *router)
{
	router->shown.analysis = (struct sc_analysis){ 0 };
	router->occupied_until_ns = 0;
	router->compositor.serial++;
	send_changes(router, true);
	sc_compositor_move(&router->compositor, 0, true);
	notify_watchers(router);
}

static void configure(struct sc_result_router *router, struct sc_router_message *message)
{
	const char *mode = message->settings->pipeline.mode;
	bool new_mode = strcmp(router->settings.pipeline.mode, mode) != 0;
	struct sc_compositor *compositor = &router->compositor;
	struct sc_scene_set *scenes = message->scenes;
	struct sc_event_draft draft;

	router->settings = *message->settings;
	if (scenes) {
		message->scenes = compositor->scenes;
		compositor->scenes = scenes;
	}
	if (new_mode) {
		router->mode_generation = message->generation;
		/* The old picture stays up until the next frame, but without its marks. */
		router->shown.analysis.found.targets.count = 0;
		sc_stats_add_stages(router->stats, NULL);
		sc_event_begin(router->events, &draft, SC_EVENT_MODE, mode);
		sc_json_string(&draft.json, "mode", mode);
		sc_event_queue_push(router->events, &draft, SC_ROOM_USUAL);
	}
	compositor->active_ns = sc_frame_clock_now(router->clock);
	compositor->serial++;
	if (new_mode || scenes || compositor->idle) {
		compositor->idle = false;
		sc_compositor_enter(compositor);
	}
	if (router->settings.pipeline.privacy)
		interrupt(router);
}

static void step(struct sc_result_router *router)
{
	router->compositor.paused = true;
	if (sc_mode_follows_camera(router->settings.mode_flags))
		return;
	router->clock->frame_ns = sc_frame_clock_now(router->clock);
	sc_compositor_move(&router->compositor, TICK_NS, false);
	end_frame(router, NULL);
	notify_watchers(router);
}

static void read_status(const struct sc_result_router *router, struct sc_engine_status *status)
{
	const struct sc_analysis *analysis = &router->shown.analysis;

	*status = (struct sc_engine_status){
		.paused = router->compositor.paused,
		.idle = router->compositor.idle,
		.recognizing = analysis->recognized,
		.occupied = sc_frame_clock_now(router->clock) < router->occupied_until_ns,
		.uptime_ns = sc_frame_clock_now(router->clock) - router->clock->start_ns,
		.frames = router->clock->frames,
		.targets = analysis->found.targets.count,
		.recognizer = router->shown.recognizer,
	};
	memcpy(status->gesture, analysis->found.gesture, sizeof(status->gesture));
}

static void watch(struct sc_result_router *router, struct sc_picture_watcher watcher)
{
	for (int i = 0; i < SC_MAX_PICTURE_WATCHERS; i++) {
		if (router->watchers[i].context == (watcher.changed ? NULL : watcher.context)) {
			router->watchers[i] =
				watcher.changed ? watcher : (struct sc_picture_watcher){ 0 };
			return;
		}
	}
}

static int handle(void *owner, void *data, struct sc_error *err)
{
	struct sc_result_router *router = owner;
	struct sc_router_message *message = data;
	struct sc_compositor *compositor = &router->compositor;

	switch (message->type) {
	case SC_ROUTER_RESULT:
		return take_result(router, message->result);
	case SC_ROUTER_CONFIGURE:
		configure(router, message);
		break;
	case SC_ROUTER_INTERRUPT:
		interrupt(router);
		break;
	case SC_ROUTER_PAUSE:
	case SC_ROUTER_RESUME:
		sc_compositor_update(compositor, sc_frame_clock_now(router->clock), false);
		compositor->paused = message->type == SC_ROUTER_PAUSE;
		break;
	case SC_ROUTER_STEP:
		step(router);
		break;
	case SC_ROUTER_TICK:
		tick(router, message->time_ns);
		break;
	case SC_ROUTER_ADVANCE:
		/* Sinks that ask at about the same time share one picture. */
		if (message->time_ns - compositor->scene_ns > TICK_NS / 4 ||
		    compositor->composed != sc_compositor_version(compositor))
			sc_compositor_update(compositor, message->time_ns, false);
		break;
	case SC_ROUTER_INPUT:
		return sc_compositor_input(compositor, message->input, message->time_ns, err);
	case SC_ROUTER_COPY:
		message->time_ns = compositor->paused ? 0 : router->shown.analysis.found.time_ns;
		sc_compositor_copy(compositor,
				   sc_compositor_picture(compositor, message->camera_view),
				   message->canvas);
		break;
	case SC_ROUTER_CARD:
		sc_compositor_copy(compositor, sc_compositor_card(compositor), message->canvas);
		break;
	case SC_ROUTER_STATUS:
		read_status(router, message->status);
		break;
	case SC_ROUTER_WATCH:
		watch(router, message->watcher);
		break;
	}
	return 0;
}

int64_t sc_result_router_run(struct sc_result_router *router, int64_t now_ns)
{
	sc_message_queue_serve(&router->messages);
	if (sc_mode_follows_camera(router->settings.mode_flags) || router->compositor.paused)
		return INT64_MAX;
	if (now_ns >= router->next_tick_ns) {
		router->next_tick_ns += TICK_NS;
		if (router->next_tick_ns <= now_ns)
			router->next_tick_ns = now_ns + TICK_NS;
		tick(router, now_ns);
	}
	return router->next_tick_ns;
}

int sc_result_router_init(struct sc_result_router *router,
			  const struct sc_engine_settings *settings, struct sc_error *err)
{
	struct sc_compositor *compositor = &router->compositor;
	int ret;

	router->messages = (struct sc_message_queue){ router->clock->options, SC_WAKE_COMPOSE,
						      handle, router };
	sc_message_queue_init(&router->messages);
	router->settings = *settings;
	router->reporter.queue = router->events;
	*compositor =
		(struct sc_compositor){ &router->settings, &router->shown,
					router->devices,   router->events,
					router->stats,	   .active_ns = router->clock->start_ns };
	ret = sc_buffer_shape(&compositor->picture, SC_FORMAT_XRGB, SC_PICTURE_WIDTH,
			      SC_PICTURE_HEIGHT, err);
	if (ret == 0)
		ret = sc_scene_set_create(&compositor->scenes, &settings->modes, err);
	if (ret == 0)
		sc_compositor_enter(compositor);
	return ret;
}

void sc_result_router_finish(struct sc_result_router *router)
{
	sc_compositor_finish(&router->compositor);
	sc_message_queue_finish(&router->messages);
}

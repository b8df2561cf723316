/* The engine's life, its settings, and what devices tell it. */
#include <stdlib.h>
#include <string.h>

#include "engine/state.h"

int64_t sc_engine_now(const struct sc_engine *engine)
{
	return engine->options.live ? engine->options.stopwatch_ns() : engine->now_ns;
}

void sc_engine_wake(const struct sc_engine *engine, enum sc_wake whom)
{
	if (engine->options.wake)
		engine->options.wake(engine->options.context, whom);
}

static void take_settings(struct sc_engine *engine, const struct sc_engine_settings *settings)
{
	engine->settings.pipeline = settings->pipeline;
	engine->settings.modes = settings->modes;
	engine->settings.mount = settings->mount;
	engine->settings.side_by_side = settings->side_by_side;
	engine->settings.has_second_source = settings->has_second_source;
	engine->settings.serial++;
	engine->mode = sc_mode_find(settings->pipeline.mode);
	engine->flags = sc_mode_flags(engine->mode, &settings->modes);
	engine->picture_serial++;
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

/* Batch composes each picture before it starts the next, so one is enough, and stays in cache. */
static int make_pictures(struct sc_engine *engine, struct sc_error *err)
{
	int count = engine->options.live ? 2 : 1, ret = 0;

	for (int i = 0; ret == 0 && i < count; i++)
		ret = sc_buffer_shape(&engine->pictures[i], SC_FORMAT_XRGB, SC_PICTURE_WIDTH,
				      SC_PICTURE_HEIGHT, err);
	engine->shown.picture = engine->pictures[0].image;
	engine->draft.picture = engine->pictures[count - 1].image;
	return ret;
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
	sc_fair_lock_init(&engine->analysis_lock);
	pthread_mutex_init(&engine->lock, NULL);
	sc_mailbox_init(&engine->mailboxes[0]);
	sc_mailbox_init(&engine->mailboxes[1]);
	sc_mount_init(&engine->mount);
	engine->start_ns = engine->now_ns = engine->active_ns = sc_engine_now(engine);
	take_settings(engine, settings);
	hands = recognizer_options(engine, settings);

	engine->queue = malloc(SC_EVENT_QUEUE_SIZE * sizeof(*engine->queue));
	ret = engine->queue ? make_pictures(engine, err) : sc_fail_no_memory(err);
	if (ret == 0)
		ret = sc_scene_set_create(&engine->scenery, &settings->modes, err);
	if (ret == 0)
		ret = sc_pipeline_create(&engine->analyser, settings->pipeline.threads, &hands,
					 err);
	if (ret < 0) {
		sc_engine_destroy(engine);
		return ret;
	}
	sc_engine_enter_scene(engine);
	if (options->live)
		sc_engine_report_hands(engine);
	*out = engine;
	return 0;
}

void sc_engine_destroy(struct sc_engine *engine)
{
	if (!engine)
		return;
	sc_pipeline_destroy(engine->analyser);
	sc_scene_set_destroy(engine->scenery);
	for (int i = 0; i < 2; i++) {
		sc_mailbox_finish(&engine->mailboxes[i]);
		sc_buffer_finish(&engine->pictures[i]);
	}
	pthread_mutex_destroy(&engine->lock);
	sc_fair_lock_finish(&engine->analysis_lock);
	free(engine->queue);
	free(engine);
}

int sc_engine_check_files(const struct sc_mode_settings *settings, struct sc_error *err)
{
	struct sc_scene_set *scenery = NULL;
	int ret = sc_scene_set_create(&scenery, settings, err);

	sc_scene_set_destroy(scenery);
	return ret;
}

/* Puts the settings in force, with scenery if it is not NULL. Returns the scenery it replaced. */
static struct sc_scene_set *publish(struct sc_engine *engine,
				    const struct sc_engine_settings *settings,
				    struct sc_scene_set *scenery)
{
	const struct sc_mode *old_mode;
	struct sc_scene_set *old_scenery = NULL;

	pthread_mutex_lock(&engine->lock);
	old_mode = engine->mode;
	take_settings(engine, settings);
	if (scenery) {
		old_scenery = engine->scenery;
		engine->scenery = scenery;
	}
	engine->idle = false;
	engine->active_ns = sc_engine_now(engine);
	if (engine->mode != old_mode) {
		/* The old picture stays up until the next frame, but without its marks. */
		engine->shown.findings.targets.count = 0;
		memset(engine->stats.stages, 0, sizeof(engine->stats.stages));
		sc_tell_mode(engine);
	}
	if (engine->mode != old_mode || scenery)
		sc_engine_enter_scene(engine);
	if (settings->pipeline.privacy)
		sc_engine_forget_findings(engine);
	pthread_mutex_unlock(&engine->lock);
	sc_engine_wake(engine, SC_WAKE_ANALYSE);
	return old_scenery;
}

int sc_engine_configure(struct sc_engine *engine, const struct sc_engine_settings *settings,
			struct sc_error *err)
{
	/* Only this thread writes the settings, so it needs no lock to read them. */
	const struct sc_mode_settings *old = &engine->settings.modes, *next = &settings->modes;
	struct sc_recognizer_options hands = recognizer_options(engine, settings);
	struct sc_recognizer *recognizer = NULL;
	struct sc_scene_set *scenery = NULL;
	int ret = 0;

	if (sc_setting_group_differs(&sc_scene_group, &old->scene, &next->scene, SC_REOPEN))
		ret = sc_scene_set_create(&scenery, next, err);
	if (ret == 0 &&
	    sc_setting_group_differs(&sc_gesture_group, &old->gesture, &next->gesture, SC_REOPEN))
		ret = sc_recognizer_create(&recognizer, &hands, err);
	if (ret == 0)
		scenery = publish(engine, settings, scenery);
	if (ret == 0) {
		sc_fair_lock_take(&engine->analysis_lock);
		if (recognizer)
			recognizer = sc_pipeline_swap_recognizer(engine->analyser, recognizer);
		sc_recognizer_configure(sc_pipeline_recognizer(engine->analyser), &next->gesture);
		sc_engine_report_hands(engine);
		sc_fair_lock_release(&engine->analysis_lock);
	}
	sc_recognizer_destroy(recognizer);
	sc_scene_set_destroy(scenery);
	return ret;
}

void sc_engine_want(struct sc_engine *engine, bool frames, bool gestures)
{
	pthread_mutex_lock(&engine->lock);
	engine->wants_frames = frames;
	engine->wants_gestures = gestures;
	pthread_mutex_unlock(&engine->lock);
}

void sc_engine_report_device(struct sc_engine *engine, enum sc_device device,
			     enum sc_device_state state, const char *detail)
{
	struct sc_device_report report = { .state = state }, *known = &engine->devices[device];

	sc_text_copy_printable(report.detail, sizeof(report.detail), detail ? detail : "");
	pthread_mutex_lock(&engine->lock);
	if (known->state != state || strcmp(known->detail, report.detail) != 0) {
		*known = report;
		engine->picture_serial++;
		sc_tell_device(engine, device);
		if (device == SC_DEVICE_CAMERA && state == SC_DEVICE_MISSING && !engine->paused)
			sc_engine_forget_findings(engine);
	}
	pthread_mutex_unlock(&engine->lock);
}

struct sc_aim sc_engine_aim(struct sc_engine *engine, int64_t now_ns)
{
	struct sc_aim aim;

	pthread_mutex_lock(&engine->lock);
	aim = sc_mount_advance(&engine->mount, &engine->settings.mount, now_ns);
	pthread_mutex_unlock(&engine->lock);
	return aim;
}

const struct sc_mode *sc_engine_mode(struct sc_engine *engine)
{
	const struct sc_mode *mode;

	pthread_mutex_lock(&engine->lock);
	mode = engine->mode;
	pthread_mutex_unlock(&engine->lock);
	return mode;
}

bool sc_engine_is_stalled(struct sc_engine *engine, int64_t since_ns)
{
	return sc_recognizer_is_stalled(sc_pipeline_recognizer(engine->analyser), since_ns);
}

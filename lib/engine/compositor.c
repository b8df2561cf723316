/* Moves scenes and composes the picture. */
#include <time.h>

#include "engine/state.h"

/* A longer gap, such as a stopped process, is not played out. */
#define LONGEST_STEP_NS (5 * SC_NS_PER_S)

static const struct sc_mode *mode_on_screen(const struct sc_engine *engine)
{
	return engine->idle ? sc_mode_idle : engine->mode;
}

struct sc_scene_io sc_engine_scene_io(const struct sc_engine *engine)
{
	return (struct sc_scene_io){ &engine->settings.modes, &engine->shown.findings };
}

void sc_engine_enter_scene(struct sc_engine *engine)
{
	const struct sc_mode *mode = mode_on_screen(engine);
	const struct sc_scene *scene = sc_mode_scene(mode);

	if (scene->enter)
		scene->enter(sc_scene_set_state(engine->scenery, mode), &engine->settings.modes);
	engine->scene_started = false;
	engine->picture_serial++;
}

void sc_engine_move_scene(struct sc_engine *engine, int64_t elapsed_ns, bool fresh)
{
	const struct sc_mode *mode = mode_on_screen(engine);
	const struct sc_scene *scene = sc_mode_scene(mode);
	struct sc_scene_io io = sc_engine_scene_io(engine);

	io.elapsed_ns = elapsed_ns;
	io.fresh = fresh;
	if (scene->update)
		sc_tell_news(engine, scene->update(sc_scene_set_state(engine->scenery, mode), &io));
	if (elapsed_ns && mode->flags & SC_MODE_ANIMATED)
		engine->picture_serial++;
}

static void check_idle(struct sc_engine *engine, int64_t now_ns)
{
	int idle_s = engine->settings.pipeline.idle_s;
	bool idle = idle_s && engine->shown.mode && !engine->paused &&
		    sc_mode_follows_camera(engine->flags) &&
		    now_ns - engine->active_ns >= idle_s * SC_NS_PER_S;

	if (idle != engine->idle) {
		engine->idle = idle;
		sc_engine_enter_scene(engine);
	}
}

void sc_engine_update_scene(struct sc_engine *engine, int64_t now_ns, bool fresh)
{
	int64_t elapsed_ns = now_ns - engine->scene_ns;

	check_idle(engine, now_ns);
	if (elapsed_ns > 0 || !engine->scene_started)
		engine->scene_ns = now_ns;
	if (elapsed_ns < 0 || elapsed_ns > LONGEST_STEP_NS || !engine->scene_started ||
	    engine->paused || (engine->flags & SC_MODE_CAMERA && !engine->shown.mode))
		elapsed_ns = 0;
	engine->scene_started = true;
	sc_engine_move_scene(engine, elapsed_ns, fresh);
}

void sc_engine_forget_findings(struct sc_engine *engine)
{
	engine->shown = (struct sc_analysis){ .picture = engine->shown.picture };
	engine->steps_owed = 0;
	sc_tell_changes(engine);
	sc_engine_move_scene(engine, 0, true);
}

void sc_engine_watch_picture(struct sc_engine *engine, void (*changed)(void *context),
			     void *context)
{
	pthread_mutex_lock(&engine->lock);
	engine->picture_changed = changed;
	engine->picture_watcher = context;
	pthread_mutex_unlock(&engine->lock);
}

uint64_t sc_engine_advance(struct sc_engine *engine, int64_t now_ns)
{
	uint64_t serial;

	pthread_mutex_lock(&engine->lock);
	sc_engine_update_scene(engine, now_ns, false);
	serial = engine->picture_serial;
	pthread_mutex_unlock(&engine->lock);
	return serial;
}

int sc_engine_input(struct sc_engine *engine, const struct sc_input *input, struct sc_error *err)
{
	const struct sc_scene *scene;
	int ret = 0;

	pthread_mutex_lock(&engine->lock);
	engine->active_ns = sc_engine_now(engine);
	check_idle(engine, engine->active_ns);
	scene = sc_mode_scene(engine->mode);
	if (scene->input)
		ret = scene->input(sc_scene_set_state(engine->scenery, engine->mode), input, err);
	engine->picture_serial++;
	pthread_mutex_unlock(&engine->lock);
	return ret;
}

/* Draws a card if the mode lacks a picture that it needs, and returns whether it did. */
static bool draw_card(const struct sc_engine *engine, const struct sc_image *canvas)
{
	const struct sc_device_report *camera = &engine->devices[SC_DEVICE_CAMERA];
	const struct sc_device_report *second = &engine->devices[SC_DEVICE_SECOND_CAMERA];

	if (!(engine->flags & SC_MODE_CAMERA) || (engine->shown.mode && engine->shown.complete))
		return false;
	if (engine->settings.pipeline.privacy)
		sc_overlay_draw_card(canvas, "Camera off",
				     "Privacy is on. 'saccadectl privacy off' starts the camera.");
	else if (camera->state == SC_DEVICE_MISSING)
		sc_overlay_draw_card(canvas, "No camera", camera->detail);
	else if (engine->shown.mode)
		sc_overlay_draw_card(canvas, "No second camera",
				     second->state == SC_DEVICE_MISSING
					     ? second->detail
					     : "This mode needs two pictures; set camera.second.");
	else
		sc_overlay_draw_card(canvas, "Starting", "Waiting for the camera's first frame.");
	return true;
}

static void write_notice(const struct sc_engine *engine, char *notice, size_t size)
{
	const struct sc_lesson *lesson = &engine->shown.lesson;

	if (lesson->state == SC_LESSON_RUNNING) {
		sc_text_append(notice, size, "learning %s %d%%", lesson->name,
			       (int)(lesson->progress * 100));
		return;
	}
	/* A fault that leaves the picture whole is named over it. */
	for (enum sc_device device = SC_DEVICE_SECOND_CAMERA; device <= SC_DEVICE_KNOB; device++)
		if (device != SC_DEVICE_DISPLAY && !*notice &&
		    engine->devices[device].state == SC_DEVICE_MISSING)
			sc_text_append(notice, size, "%s missing", sc_device_name(device));
}

/* In batch the caption's clock starts at the epoch, so that every run gives the same bytes. */
static void read_wall_time(const struct sc_engine *engine, struct tm *out)
{
	int64_t (*wall_clock_ns)(void) = engine->options.wall_clock_ns;
	time_t seconds = (time_t)((wall_clock_ns ? wall_clock_ns() : engine->now_ns) / SC_NS_PER_S);

	if (wall_clock_ns)
		localtime_r(&seconds, out);
	else
		gmtime_r(&seconds, out);
}

static void compose(struct sc_engine *engine, const struct sc_image *canvas)
{
	static const struct sc_frame_result nothing = { 0 };
	const struct sc_mode *mode = mode_on_screen(engine);
	const struct sc_scene *scene = sc_mode_scene(mode);
	struct sc_scene_io scene_io = sc_engine_scene_io(engine);
	char notice[SC_NAME_SIZE + 32] = "";
	struct sc_overlay_io io = { .settings = scene_io.settings,
				    .findings = engine->idle ? &nothing : scene_io.findings,
				    .mode_name = mode->name,
				    .mode_flags = sc_mode_flags(mode, scene_io.settings) };

	if (!engine->idle && draw_card(engine, canvas))
		return;
	if (!(io.mode_flags & SC_MODE_OPAQUE)) {
		/* For a frame after a change of mode, the stages may not have painted yet. */
		if (!engine->shown.mode || engine->shown.mode->flags & SC_MODE_OPAQUE)
			sc_overlay_draw_card(canvas, mode->name, "");
		else if (canvas != &engine->shown.picture)
			sc_image_copy(canvas, &engine->shown.picture);
		sc_overlay_draw_marks(&io, canvas);
	}
	if (scene->draw)
		scene->draw(sc_scene_set_state(engine->scenery, mode), &scene_io, canvas);
	write_notice(engine, notice, sizeof(notice));
	io.notice = *notice ? notice : NULL;
	read_wall_time(engine, &io.wall_time);
	sc_overlay_draw(engine->scenery->overlay, &io, canvas);
}

int64_t sc_engine_compose(struct sc_engine *engine, const struct sc_image *canvas)
{
	int64_t start_ns, arrival_ns;

	pthread_mutex_lock(&engine->lock);
	start_ns = engine->options.stopwatch_ns();
	compose(engine, canvas);
	sc_samples_add(&engine->stats.compose, engine->options.stopwatch_ns() - start_ns);
	arrival_ns = engine->paused ? 0 : engine->shown.findings.time_ns;
	pthread_mutex_unlock(&engine->lock);
	return arrival_ns;
}

const struct sc_image *sc_engine_compose_in_place(struct sc_engine *engine)
{
	sc_engine_compose(engine, &engine->shown.picture);
	return &engine->shown.picture;
}

void sc_engine_count_flip(struct sc_engine *engine, int64_t arrival_ns, int64_t now_ns)
{
	pthread_mutex_lock(&engine->lock);
	sc_samples_add(&engine->stats.flipped, now_ns);
	/* An animated scene shows one frame on several flips; its lag is to the first. */
	if (arrival_ns && arrival_ns != engine->stats.flipped_arrival_ns)
		sc_samples_add(&engine->stats.screen_lag, now_ns - arrival_ns);
	engine->stats.flipped_arrival_ns = arrival_ns;
	pthread_mutex_unlock(&engine->lock);
}

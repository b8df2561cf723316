#include "engine/compositor.h"

#include <libyuv/scale_argb.h>
#include <time.h>

#include "draw/canvas.h"

/* A longer gap, such as a stopped process, is not played out. */
#define LONGEST_STEP_NS (5 * SC_NS_PER_S)

void sc_compositor_finish(struct sc_compositor *compositor)
{
	sc_scene_set_destroy(compositor->scenes);
	sc_buffer_finish(&compositor->picture);
}

static const struct sc_mode *mode_on_screen(const struct sc_compositor *compositor)
{
	return compositor->idle ? sc_mode_idle : compositor->settings->mode;
}

static struct sc_scene_io scene_io(const struct sc_compositor *compositor)
{
	return (struct sc_scene_io){ &compositor->settings->modes,
				     &compositor->result->analysis.found };
}

void sc_compositor_enter(struct sc_compositor *compositor)
{
	const struct sc_mode *mode = mode_on_screen(compositor);
	const struct sc_scene *scene = sc_mode_scene(mode);

	if (scene->enter)
		scene->enter(sc_scene_set_state(compositor->scenes, mode),
			     &compositor->settings->modes);
	compositor->scene_started = false;
	compositor->animated = mode->flags & SC_MODE_ANIMATED;
	compositor->serial++;
}

void sc_compositor_move(struct sc_compositor *compositor, int64_t elapsed_ns, bool fresh)
{
	const struct sc_mode *mode = mode_on_screen(compositor);
	const struct sc_scene *scene = sc_mode_scene(mode);
	void *state = sc_scene_set_state(compositor->scenes, mode);
	struct sc_scene_io io = scene_io(compositor);
	struct sc_event_draft draft;
	unsigned happened;

	io.elapsed_ns = elapsed_ns;
	io.fresh = fresh;
	happened = scene->update ? scene->update(state, &io) : 0;
	for (enum sc_event_type type = SC_EVENT_REMATCH; happened; type++, happened >>= 1) {
		if (!(happened & 1))
			continue;
		sc_event_begin(compositor->events, &draft, type, NULL);
		scene->announce(state, &draft.json);
		sc_event_queue_push(compositor->events, &draft, SC_ROOM_USUAL);
	}
	compositor->serial += elapsed_ns && compositor->animated;
}

static void check_idle(struct sc_compositor *compositor, int64_t now_ns)
{
	int idle_s = compositor->settings->pipeline.idle_s;
	bool idle = idle_s && compositor->result->analysis.mode && !compositor->paused &&
		    sc_mode_follows_camera(compositor->settings->mode_flags) &&
		    now_ns - compositor->active_ns >= idle_s * SC_NS_PER_S;

	if (idle != compositor->idle) {
		compositor->idle = idle;
		sc_compositor_enter(compositor);
	}
}

int sc_compositor_input(struct sc_compositor *compositor, const struct sc_input *input,
			int64_t hold_ns, struct sc_error *err)
{
	const struct sc_mode *mode = compositor->settings->mode;
	const struct sc_scene *scene = sc_mode_scene(mode);

	compositor->active_ns = sc_frame_clock_now(compositor->events->clock);
	check_idle(compositor, compositor->active_ns);
	if (input->type == SC_INPUT_STICK)
		compositor->release_ns[input->player != 0] =
			hold_ns ? compositor->active_ns + hold_ns : 0;
	compositor->serial++;
	return scene->input ? scene->input(sc_scene_set_state(compositor->scenes, mode), input, err)
			    : 0;
}

void sc_compositor_update(struct sc_compositor *compositor, int64_t now_ns, bool fresh)
{
	int64_t elapsed_ns = now_ns - compositor->scene_ns;
	bool waits = compositor->settings->mode_flags & SC_MODE_CAMERA &&
		     !compositor->result->analysis.mode;

	for (int player = 0; player < 2; player++)
		if (compositor->release_ns[player] && now_ns >= compositor->release_ns[player])
			sc_compositor_input(compositor,
					    &(struct sc_input){ SC_INPUT_STICK, .player = player },
					    0, NULL);
	check_idle(compositor, now_ns);
	if (elapsed_ns > 0 || !compositor->scene_started)
		compositor->scene_ns = now_ns;
	if (elapsed_ns < 0 || elapsed_ns > LONGEST_STEP_NS || !compositor->scene_started ||
	    compositor->paused || waits)
		elapsed_ns = 0;
	compositor->scene_started = true;
	sc_compositor_move(compositor, elapsed_ns, fresh);
}

void sc_compositor_report(const struct sc_compositor *compositor, struct sc_json *json)
{
	const struct sc_mode *mode = compositor->settings->mode;
	const struct sc_scene *scene = sc_mode_scene(mode);
	struct sc_scene_io io = scene_io(compositor);

	if (scene->report)
		scene->report(sc_scene_set_state(compositor->scenes, mode), &io, json);
}

static void draw_card(const struct sc_compositor *compositor, const struct sc_image *canvas)
{
	const struct sc_analysis *analysis = &compositor->result->analysis;
	struct sc_device_report camera =
		sc_device_status_get(compositor->devices, SC_DEVICE_CAMERA);
	struct sc_device_report second =
		sc_device_status_get(compositor->devices, SC_DEVICE_SECOND_CAMERA);

	if (compositor->settings->pipeline.privacy)
		sc_overlay_draw_card(canvas, "Camera off",
				     "Privacy is on. 'saccadectl privacy off' starts the camera.");
	else if (camera.state == SC_DEVICE_MISSING)
		sc_overlay_draw_card(canvas, "No camera", camera.detail);
	else if (analysis->mode && !analysis->complete)
		sc_overlay_draw_card(canvas, "No second camera",
				     second.state == SC_DEVICE_MISSING
					     ? second.detail
					     : "This mode needs two pictures; set camera.second.");
	else
		sc_overlay_draw_card(canvas, "Starting", "Waiting for the camera's first frame.");
}

static void write_notice(const struct sc_compositor *compositor, char *notice, size_t size)
{
	const struct sc_recognizer_snapshot *recognizer = &compositor->result->recognizer;

	if (recognizer->lesson.state == SC_LESSON_RUNNING)
		sc_text_append(notice, size, "learning %s %d%%", recognizer->lesson.name,
			       (int)(recognizer->lesson.progress * 100));
	/* A fault that leaves the picture whole is named over it. */
	for (enum sc_device device = SC_DEVICE_SECOND_CAMERA; device <= SC_DEVICE_KNOB; device++)
		if (device != SC_DEVICE_DISPLAY && !*notice &&
		    sc_device_is_missing(compositor->devices, device))
			sc_text_append(notice, size, "%s missing", sc_device_name(device));
}

/* In batch the caption's clock starts at the epoch, so that every run gives the same bytes. */
static void read_wall_time(const struct sc_frame_clock *clock, struct tm *out)
{
	int64_t (*wall_clock_ns)(void) = clock->options->wall_clock_ns;
	time_t seconds =
		(time_t)((wall_clock_ns ? wall_clock_ns() : clock->frame_ns) / SC_NS_PER_S);

	if (wall_clock_ns)
		localtime_r(&seconds, out);
	else
		gmtime_r(&seconds, out);
}

static void compose(const struct sc_compositor *compositor, const struct sc_image *canvas)
{
	static const struct sc_frame_result nothing = { 0 };
	const struct sc_engine_settings *settings = compositor->settings;
	const struct sc_recognizer_status *recognizer = &compositor->result->recognizer.status;
	const struct sc_analysis *analysis = &compositor->result->analysis;
	const struct sc_mode *mode = mode_on_screen(compositor);
	const struct sc_scene *scene = sc_mode_scene(mode);
	struct sc_scene_io io = scene_io(compositor);
	char notice[SC_NAME_SIZE + 32] = "";
	struct sc_overlay_io overlay = {
		.settings = io.settings,
		.result = compositor->idle ? &nothing : &analysis->found,
		.mode_name = compositor->idle ? mode->name : settings->pipeline.mode,
		.mode_flags = sc_mode_flags(mode, io.settings),
		.notice = notice,
		.shows_waking =
			analysis->recognized && sc_gesture_needs_waking(&settings->modes.gesture),
		.awake = recognizer->awake,
		.shows_dial = compositor->scene_ns < compositor->dial_until_ns,
		.dial = recognizer->dial,
	};

	if (!compositor->idle && settings->mode_flags & SC_MODE_CAMERA && !analysis->complete) {
		draw_card(compositor, canvas);
		return;
	}
	if (!(overlay.mode_flags & SC_MODE_OPAQUE)) {
		/* For a frame after a change of mode, the stages may not have painted yet. */
		if (!analysis->mode || analysis->mode->flags & SC_MODE_OPAQUE)
			sc_overlay_draw_card(canvas, overlay.mode_name, "");
		else if (canvas != &analysis->picture)
			sc_image_copy(canvas, &analysis->picture);
		sc_overlay_draw_marks(&overlay, canvas);
	}
	if (scene->draw)
		scene->draw(sc_scene_set_state(compositor->scenes, mode), &io, canvas);
	write_notice(compositor, notice, sizeof(notice));
	read_wall_time(compositor->events->clock, &overlay.wall_time);
	sc_overlay_draw(compositor->scenes->overlay, &overlay, canvas);
}

const struct sc_image *sc_compositor_card(struct sc_compositor *compositor)
{
	draw_card(compositor, &compositor->picture.image);
	compositor->composed = sc_compositor_version(compositor) - 1;
	return &compositor->picture.image;
}

const struct sc_image *sc_compositor_picture(struct sc_compositor *compositor, bool camera_view)
{
	const struct sc_engine_options *options = compositor->events->clock->options;
	const struct sc_analysis *analysis = &compositor->result->analysis;
	unsigned version = sc_compositor_version(compositor);
	int64_t start_ns = options->stopwatch_ns();
	const struct sc_image *canvas =
		options->live || !analysis->mode ? &compositor->picture.image : &analysis->picture;

	if (camera_view)
		return analysis->camera_view.width ? &analysis->camera_view
						   : sc_compositor_card(compositor);
	if (version != compositor->composed || !options->live) {
		compose(compositor, canvas);
		sc_stats_add(compositor->stats, SC_SERIES_COMPOSE,
			     options->stopwatch_ns() - start_ns);
	}
	compositor->composed = version;
	return canvas;
}

void sc_compositor_copy(const struct sc_compositor *compositor, const struct sc_image *picture,
			const struct sc_image *canvas)
{
	struct sc_size size = { picture->width, picture->height };
	struct sc_image fitted = sc_image_crop(
		canvas, sc_box_fit(size, (struct sc_size){ canvas->width, canvas->height }));

	/* A card's ground carries on to the edges. */
	if (fitted.width != canvas->width || fitted.height != canvas->height)
		sc_draw_fill(canvas, sc_canvas_box(canvas),
			     compositor->result->analysis.mode ? SC_BLACK
							       : *sc_image_pixels(picture, 0));
	if (fitted.width == size.width && fitted.height == size.height)
		sc_image_copy(&fitted, picture);
	else
		ARGBScale(picture->plane[0], picture->stride[0], size.width, size.height,
			  fitted.plane[0], fitted.stride[0], fitted.width, fitted.height,
			  kFilterBilinear);
}

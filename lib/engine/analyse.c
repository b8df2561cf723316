/* Analyses one frame, shows the result, and ends the frame. */
#include "engine/state.h"

void sc_engine_report_hands(struct sc_engine *engine)
{
	struct sc_recognizer_status status;
	char detail[sizeof(engine->devices[0].detail)] = "";
	const char *problem = status.file_problem;

	sc_recognizer_status(sc_pipeline_recognizer(engine->analyser), &status);
	if (!*problem)
		problem = status.engine_problem;
	if (!*problem && engine->analysed.modes.vision.track.target == SC_TRACK_FACE)
		problem = status.face_problem;
	sc_text_append(detail, sizeof(detail), "%s engine%s%s", status.engine, *problem ? ": " : "",
		       problem);
	/* In batch, only trouble is news. */
	if (*problem || engine->options.live)
		sc_engine_report_device(engine, SC_DEVICE_HANDS,
					*problem ? SC_DEVICE_MISSING : SC_DEVICE_OK, detail);
}

static void observe(struct sc_engine *engine)
{
	const struct sc_view_settings *view = &engine->settings.modes.vision.view;
	const struct sc_frame_result *findings = &engine->shown.findings;
	const struct sc_target *target = &findings->targets.items[0];
	struct sc_box content = engine->shown.content;
	double x = target->center.x - (SC_PICTURE_WIDTH - 1) / 2.0;

	sc_mount_observe(&engine->mount, &engine->settings.mount,
			 &(struct sc_target_observation){
				 .time_ns = findings->time_ns,
				 .delay_ns = view->delay_ms * SC_NS_PER_MS,
				 .seen = engine->flags & SC_MODE_STEERS && findings->targets.count,
				 .id = target->id,
				 .x = findings->mirrored ? -x : x,
				 .y = target->center.y - (SC_PICTURE_HEIGHT - 1) / 2.0,
				 .width_px = view->quarter_turns % 2 ? sc_box_height(content)
								     : sc_box_width(content),
				 .fov_deg = view->fov_deg,
			 });
}

void sc_engine_end_frame(struct sc_engine *engine, const struct sc_frame *frame,
			 const struct sc_frame *second)
{
	sc_tell_frame(engine, frame, second);
	sc_samples_add(&engine->stats.ended, engine->now_ns);
	engine->frame_count++;
}

static void record_times(struct sc_engine *engine)
{
	const struct sc_stage_time *times = engine->shown.times;

	for (int i = 0; i < SC_MAX_TIMED; i++) {
		struct sc_stage_stats *stage = &engine->stats.stages[i];

		if (stage->name != times[i].name)
			stage->times.count = 0;
		stage->name = times[i].name;
		if (stage->name)
			sc_samples_add(&stage->times, times[i].ns);
	}
	if (engine->options.live)
		sc_samples_add(&engine->stats.lag,
			       sc_engine_now(engine) - engine->shown.findings.time_ns);
}

/* Returns whether this ended a frame. */
static bool show_draft(struct sc_engine *engine, const struct sc_pipeline_job *job)
{
	struct sc_image spare = engine->shown.picture;

	/* The mode changed while the frame was being analysed; the next one will do. */
	if (job->mode != engine->mode || engine->settings.pipeline.privacy)
		return false;
	engine->shown = engine->draft;
	engine->draft.picture = spare;
	engine->picture_serial++;
	if (engine->picture_changed)
		engine->picture_changed(engine->picture_watcher);
	if (!engine->options.live || !job->repeat)
		engine->now_ns = job->time_ns;
	if (engine->shown.active)
		engine->active_ns = job->time_ns;
	if (job->frame->still) {
		engine->told = (struct sc_told){ 0 };
		sc_mount_init(&engine->mount);
		sc_engine_enter_scene(engine);
	}
	sc_tell_changes(engine);
	sc_engine_update_scene(engine, sc_engine_now(engine), true);
	if (job->repeat)
		return false;
	observe(engine);
	record_times(engine);
	if (!sc_mode_follows_camera(engine->flags))
		return false;
	sc_engine_end_frame(engine, job->frame, job->second);
	return true;
}

bool sc_engine_run(struct sc_engine *engine, const struct sc_frame *frame,
		   const struct sc_frame *second, int64_t time_ns, bool repeat)
{
	struct sc_pipeline_job job = {
		&engine->analysed.pipeline, &engine->analysed.modes, .frame = frame,
		.second = second,	    .time_ns = time_ns,	     .repeat = repeat
	};
	bool ended;

	pthread_mutex_lock(&engine->lock);
	if (engine->analysed.serial != engine->settings.serial)
		engine->analysed = engine->settings;
	job.mode = engine->mode;
	job.wants_gestures = engine->wants_gestures;
	job.side_by_side = engine->settings.side_by_side;
	pthread_mutex_unlock(&engine->lock);

	sc_pipeline_run(engine->analyser, &job, &engine->draft);
	if (engine->draft.recognized || sc_mode_flags(job.mode, job.settings) & SC_MODE_FACES)
		sc_engine_report_hands(engine);

	pthread_mutex_lock(&engine->lock);
	ended = show_draft(engine, &job);
	pthread_mutex_unlock(&engine->lock);
	return ended;
}

void sc_engine_analyse(struct sc_engine *engine, const struct sc_frame *frame,
		       const struct sc_frame *second)
{
	sc_fair_lock_take(&engine->analysis_lock);
	sc_engine_run(engine, frame, second, frame->time_ns, false);
	sc_fair_lock_release(&engine->analysis_lock);
}

void sc_engine_tick(struct sc_engine *engine, int64_t now_ns)
{
	pthread_mutex_lock(&engine->lock);
	engine->now_ns = now_ns;
	sc_engine_update_scene(engine, now_ns, false);
	sc_engine_end_frame(engine, NULL, NULL);
	pthread_mutex_unlock(&engine->lock);
}

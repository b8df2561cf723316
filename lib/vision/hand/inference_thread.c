#include "vision/hand/inference_thread.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/worker.h"

#define IDLE INT64_MAX
/* Where one run of a model takes longer than this, the full landmark model is left alone. */
#define SLOW_RUN_NS (70 * SC_NS_PER_MS)

struct sc_lookout {
	struct sc_worker worker;
	int64_t (*stopwatch_ns)(void);
	_Atomic int64_t alive_ns; /* The last sign of progress; IDLE between looks. */

	/* The asker's. */
	bool pending, cancelled;
	struct sc_model_report report;
	int64_t busy_ns, lag_ns, run_ns;

	/* The worker's while a look is pending. */
	struct sc_look look;
	struct sc_fitted_frame fitted;
	struct sc_buffer picture, native;
	struct sc_past past;
	struct sc_sight sight;
	int64_t asked_ns, took_ns;
	struct sc_models models;
};

static int64_t read_stopwatch(const struct sc_lookout *lookout)
{
	return lookout->stopwatch_ns ? lookout->stopwatch_ns() : 0;
}

/* On a slow board one look can outlast the watchdog, so each run of a model counts as progress. */
static void show_life(struct sc_models *models)
{
	struct sc_lookout *lookout = SC_CONTAINER_OF(models, struct sc_lookout, models);

	atomic_store(&lookout->alive_ns, read_stopwatch(lookout));
}

static void take_look(void *context)
{
	struct sc_lookout *lookout = context;

	sc_look_run(&lookout->look, &lookout->models, &lookout->fitted, &lookout->past,
		    &lookout->sight);
	lookout->took_ns = read_stopwatch(lookout) - lookout->asked_ns;
	atomic_store(&lookout->alive_ns, IDLE);
}

int sc_lookout_create(struct sc_lookout **out, const struct sc_recognizer_options *options,
		      struct sc_error *err)
{
	struct sc_lookout *lookout = calloc(1, sizeof(*lookout));

	if (!lookout)
		return sc_fail_no_memory(err);
	lookout->stopwatch_ns = options->stopwatch_ns;
	atomic_init(&lookout->alive_ns, IDLE);
	sc_models_init(&lookout->models, options->settings->models);
	lookout->models.on_run = show_life;
	lookout->report = lookout->models.report;

	int ret = sc_worker_start(&lookout->worker, "hands", options->background, take_look,
				  lookout, err);

	if (ret < 0)
		sc_lookout_destroy(lookout);
	else
		*out = lookout;
	return ret;
}

void sc_lookout_destroy(struct sc_lookout *lookout)
{
	if (!lookout)
		return;
	sc_worker_stop(&lookout->worker);
	sc_models_finish(&lookout->models);
	sc_past_finish(&lookout->past);
	sc_buffer_finish(&lookout->picture);
	sc_buffer_finish(&lookout->native);
	free(lookout);
}

bool sc_lookout_is_free(const struct sc_lookout *lookout)
{
	return !lookout->pending;
}

/* The camera's own frame is copied only if it has more detail than the picture. */
static bool keep_shot(struct sc_lookout *lookout)
{
	struct sc_fitted_frame *fitted = &lookout->fitted;
	bool detailed = sc_fitted_frame_detail(fitted) > 1;

	if (sc_buffer_copy(&lookout->picture, &fitted->picture, NULL) < 0 ||
	    (detailed && sc_buffer_copy(&lookout->native, &fitted->native, NULL) < 0))
		return false;
	fitted->picture = lookout->picture.image;
	fitted->native = lookout->native.image;
	return true;
}

void sc_lookout_ask(struct sc_lookout *lookout, const struct sc_look *look,
		    const struct sc_fitted_frame *fitted, const struct sc_past *past)
{
	sc_past_copy(&lookout->past, past);
	lookout->look = *look;
	lookout->fitted = *fitted;
	if (lookout->worker.threaded) {
		lookout->look.hurried = lookout->run_ns > SLOW_RUN_NS;
		if (!keep_shot(lookout))
			return;
	}
	lookout->pending = true;
	lookout->cancelled = false;
	lookout->asked_ns = read_stopwatch(lookout);
	atomic_store(&lookout->alive_ns, lookout->asked_ns);
	sc_worker_request(&lookout->worker);
}

static void take_stock(struct sc_lookout *lookout)
{
	int64_t runs = 0;

	for (int model = 0; model < SC_MODEL_COUNT; model++)
		runs += (int64_t)(lookout->models.report.runs[model] - lookout->report.runs[model]);
	if (runs)
		lookout->run_ns += (lookout->took_ns / runs - lookout->run_ns) / 8;
	lookout->report = lookout->models.report;
	lookout->busy_ns += lookout->took_ns;
	lookout->lag_ns = lookout->took_ns;
}

const struct sc_sight *sc_lookout_collect(struct sc_lookout *lookout, const struct sc_look **look)
{
	if (!lookout->pending || !sc_worker_is_idle(&lookout->worker))
		return NULL;
	lookout->pending = false;
	take_stock(lookout);
	*look = &lookout->look;
	return lookout->cancelled ? NULL : &lookout->sight;
}

void sc_lookout_cancel(struct sc_lookout *lookout)
{
	lookout->cancelled = true;
}

const struct sc_model_report *sc_lookout_report(const struct sc_lookout *lookout)
{
	return &lookout->report;
}

void sc_lookout_stats(const struct sc_lookout *lookout, struct sc_recognizer_stats *stats)
{
	const uint64_t *runs = lookout->report.runs;

	*stats = (struct sc_recognizer_stats){
		.palm_runs = runs[SC_MODEL_PALM],
		.landmark_runs = runs[SC_MODEL_LANDMARKS],
		.light_landmark_runs = runs[SC_MODEL_LIGHT_LANDMARKS],
		.face_runs = runs[SC_MODEL_NEAR_FACE] + runs[SC_MODEL_FAR_FACE],
		.busy_ns = lookout->busy_ns,
		.lag_ns = lookout->lag_ns,
	};
}

const char *sc_lookout_folder(const struct sc_lookout *lookout)
{
	return lookout->models.folder;
}

bool sc_lookout_is_stalled(const struct sc_lookout *lookout, int64_t since_ns)
{
	return atomic_load(&lookout->alive_ns) < since_ns;
}

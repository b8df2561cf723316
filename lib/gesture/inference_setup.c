#include "gesture/inference_setup.h"

#include "base/util.h"

int sc_inference_start(struct sc_inference_thread **out,
		       const struct sc_recognizer_options *options, struct sc_error *err)
{
	const struct sc_gesture_settings *settings = options->settings;
	struct sc_model_options models = { settings->models, settings->precision,
					   sc_max(settings->threads, 0),
					   options->board ? sc_board_find(options->board) : NULL,
					   options->background };
	struct sc_inference *inference = options->inference;
	int ret = inference ? 0 : sc_inference_create(&inference, &models, err);

	return ret < 0 ? ret
		       : sc_inference_thread_create(out, inference, options->background,
						    options->stopwatch_ns, err);
}

void sc_inference_read_stats(const struct sc_inference_thread *thread,
			     struct sc_recognizer_stats *stats)
{
	const struct sc_model_report *report = sc_inference_thread_report(thread);
	const struct sc_inference_stats *times = sc_inference_thread_stats(thread);

	*stats = (struct sc_recognizer_stats){
		.palm_runs = report->runs[SC_MODEL_PALM],
		.landmark_runs = report->runs[SC_MODEL_LANDMARKS],
		.light_landmark_runs = report->runs[SC_MODEL_LIGHT_LANDMARKS],
		.face_runs = report->runs[SC_MODEL_NEAR_FACE] + report->runs[SC_MODEL_FAR_FACE],
		.busy_ns = times->busy_ns,
		.lag_ns = times->lag_ns,
		.precision =
			report->hand_problem.code ? NULL : sc_precision_name(report->precision),
		.threads = report->threads,
		.readings_hz = times->readings_hz,
		.max_readings_hz =
			times->reading_ns ? (float)(1 / sc_seconds(times->reading_ns)) : 0,
	};
}

int sc_recognizer_time_models(const struct sc_recognizer_options *options,
			      struct sc_recognizer_stats *stats, struct sc_error *err)
{
	struct sc_inference_thread *thread;
	int ret = sc_inference_start(&thread, options, err);

	if (ret < 0)
		return ret;

	int64_t reading_ns = sc_inference_thread_time_reading(thread);
	const struct sc_error *problem = &sc_inference_thread_report(thread)->hand_problem;

	sc_inference_read_stats(thread, stats);
	stats->max_readings_hz = reading_ns > 0 ? (float)(1 / sc_seconds(reading_ns)) : 0;
	if (problem->code)
		ret = sc_refuse(err, EAGAIN, NULL, "%s", problem->message);
	sc_inference_thread_destroy(thread);
	return ret;
}

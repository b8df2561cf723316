/* Commands that only look. */
#include <math.h>
#include <stdlib.h>

#include "build_config.h"
#include "codec/picture.h"
#include "dsp/dsp.h"
#include "gesture/report.h"
#include "protocol/commands/handlers.h"
#include "service.h"
#include "settings_warnings.h"

json_t *sc_json_text(const char *text)
{
	char clean[SC_COMMAND_LINE_SIZE];

	sc_text_copy_printable(clean, sizeof(clean), text);
	return json_string(clean);
}

static double tenths(double value)
{
	return round(value * 10) / 10;
}

static json_t *describe_hands(const struct sc_recognizer_snapshot *recognizer)
{
	json_t *taught = json_array();

	for (int i = 0; i < recognizer->taught_count; i++)
		json_array_append_new(taught, sc_json_text(recognizer->taught[i]));
	return json_pack("{ssso}", "engine", recognizer->status.engine, "taught", taught);
}

static json_t *describe_devices(struct sc_engine *engine)
{
	json_t *devices = json_object();

	for (enum sc_device device = 0; device < SC_DEVICE_COUNT; device++) {
		struct sc_device_report report =
			sc_device_status_get(sc_engine_devices(engine), device);

		json_object_set_new(devices, sc_device_name(device),
				    json_pack("{ssss}", "state", sc_device_state_name(report.state),
					      "detail", report.detail));
	}
	return devices;
}

static json_t *list_warnings(const struct sc_request *request)
{
	struct sc_problems *problems = calloc(1, sizeof(*problems));
	json_t *warnings = json_array();

	if (problems)
		sc_settings_warn(request->config, request->engine, problems);
	for (int i = 0; problems && i < problems->count; i++)
		json_array_append_new(warnings, sc_json_text(problems->list[i].error.message));
	free(problems);
	return warnings;
}

static json_t *describe_lesson(const struct sc_lesson *lesson)
{
	if (lesson->state == SC_LESSON_NONE)
		return json_null();
	return json_pack("{sosssfso}", "name", sc_json_text(lesson->name), "state",
			 sc_lesson_state_name(lesson->state), "progress",
			 round(lesson->progress * 100.0) / 100, "detail",
			 sc_json_text(lesson->detail));
}

int sc_command_status(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	struct sc_engine *engine = request->engine;
	int64_t now_ns = sc_engine_now(engine);
	struct sc_aim aim = sc_engine_aim(engine, now_ns);
	struct sc_engine_status status;
	struct sc_timings timings;
	json_t *members;

	sc_engine_status(engine, &status);
	sc_stats_copy(sc_engine_stats(engine), &timings);
	/* clang-format off */
	members = json_pack("{si ss so sb sb sb sb sI sI sf so si sb so si so so s{sfsfsbsb} so so}",
		"protocol", SC_PROTOCOL,
		"version", SC_VERSION,
		"mode", sc_json_text(settings->pipeline.mode),
		"paused", status.paused,
		"override", settings->pipeline.override,
		"privacy", settings->pipeline.privacy,
		"idle", status.idle,
		"uptime", (json_int_t)(status.uptime_ns / SC_NS_PER_S),
		"frames", (json_int_t)status.frames,
		"fps", tenths(sc_samples_rate(&timings.series[SC_SERIES_ENDED], now_ns)),
		"gesture", *status.gesture ? sc_json_text(status.gesture) : json_null(),
		"targets", status.targets,
		"recognizing", status.recognizing,
		"awake", sc_gesture_needs_waking(&settings->modes.gesture)
				 ? json_boolean(status.recognizing && status.recognizer.status.awake)
				 : json_null(),
		"dial", status.recognizer.status.dial,
		"hands", describe_hands(&status.recognizer),
		"lesson", describe_lesson(&status.recognizer.lesson),
		"servo", "pan", tenths(aim.pan_deg), "tilt", tenths(aim.tilt_deg),
			 "resting", aim.resting,
			 "manual", sc_pan_tilt_is_held(sc_engine_pan_tilt(engine)),
		"devices", describe_devices(engine),
		"warnings", list_warnings(request));
	/* clang-format on */
	if (json_object_update_new(reply, members) < 0)
		return sc_fail_no_memory(err);
	for (int i = 0; i < sc_service_count; i++)
		if (request->host->services[i] && sc_services[i]->status)
			sc_services[i]->status(request->host->services[i], reply);
	return 0;
}

static json_t *describe_times(const struct sc_samples *times, int64_t extra_ns, int64_t unit_ns)
{
	double median = (double)(sc_samples_quantile(times, 0.5) + extra_ns) / (double)unit_ns;
	double worst = (double)(sc_samples_quantile(times, 0.99) + extra_ns) / (double)unit_ns;

	return json_pack("{sfsf}", "median", round(median * 100) / 100, "p99",
			 round(worst * 100) / 100);
}

int sc_command_stats(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	bool simd = sc_config_settings(request->config)->pipeline.simd != SC_SIMD_OFF;
	int64_t now_ns = sc_engine_now(engine);
	json_t *stages = json_object(), *members;
	struct sc_stats *stats = sc_engine_stats(engine);
	struct sc_engine_status status;
	struct sc_timings timings;
	const struct sc_samples *series = timings.series;

	sc_engine_status(engine, &status);
	sc_stats_copy(stats, &timings);
	for (int i = 0; i < SC_MAX_TIMED && timings.stages[i].name; i++)
		json_object_set_new(stages, timings.stages[i].name,
				    describe_times(&timings.stages[i].times, 0, SC_NS_PER_US));
	json_object_set_new(stages, "compose",
			    describe_times(&series[SC_SERIES_COMPOSE], 0, SC_NS_PER_US));
	/* Composing happens when somebody looks, so its usual time is added to each frame's lag. */
	/* clang-format off */
	members = json_pack("{s{sfsfsf} s{sIsIsIsIsI} sI so so so so ss}",
		"fps", "camera", tenths(sc_samples_rate(&series[SC_SERIES_CAPTURED], now_ns)),
		       "pipeline", tenths(sc_samples_rate(&series[SC_SERIES_ENDED], now_ns)),
		       "display", tenths(sc_samples_rate(&series[SC_SERIES_FLIPPED], now_ns)),
		"frames", "captured", (json_int_t)series[SC_SERIES_CAPTURED].count,
			  "processed", (json_int_t)series[SC_SERIES_ENDED].count,
			  "displayed", (json_int_t)series[SC_SERIES_FLIPPED].count,
			  "dropped", (json_int_t)stats->dropped_frames,
			  "bad", (json_int_t)stats->bad_frames,
		"dropped_events", (json_int_t)sc_engine_events(engine)->lost,
		"stages_us", stages,
		"lag_ms", describe_times(&series[SC_SERIES_LAG],
					 sc_samples_quantile(&series[SC_SERIES_COMPOSE], 0.5),
					 SC_NS_PER_MS),
		"screen_lag_ms", describe_times(&series[SC_SERIES_SCREEN_LAG], 0, SC_NS_PER_MS),
		"inference", sc_recognizer_stats_report(&status.recognizer.stats),
		"simd", sc_cpu_flags_name(simd ? sc_cpu_flags() : 0));
	/* clang-format on */
	return json_object_update_new(reply, members) < 0 ? sc_fail_no_memory(err) : 0;
}

json_t *sc_json_base64(const uint8_t *bytes, size_t size)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	char *text = malloc(size / 3 * 4 + 4), *end = text;
	json_t *string;

	if (!text)
		return NULL;
	for (size_t at = 0; at < size; at += 3) {
		size_t left = size - at;
		uint32_t group = (uint32_t)bytes[at] << 16 | (left > 1 ? bytes[at + 1] << 8 : 0) |
				 (left > 2 ? bytes[at + 2] : 0);

		for (size_t i = 0; i < 4; i++)
			*end++ = i <= left ? digits[group >> (18 - 6 * i) & 63] : '=';
	}
	string = json_stringn_nocheck(text, (size_t)(end - text));
	free(text);
	return string;
}

int sc_command_snapshot(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_buffer canvas = { 0 };
	uint8_t *png = NULL;
	size_t size = 0;
	int ret =
		sc_buffer_shape(&canvas, SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, err);

	if (ret < 0)
		return ret;
	sc_engine_refresh(request->engine);
	sc_engine_advance(request->engine, sc_engine_now(request->engine));
	sc_engine_compose(request->engine, &canvas.image);
	ret = sc_png_encode(&png, &size, &canvas.image, err);
	sc_buffer_finish(&canvas);
	if (ret < 0)
		return ret;
	json_object_set_new(reply, "width", json_integer(SC_PICTURE_WIDTH));
	json_object_set_new(reply, "height", json_integer(SC_PICTURE_HEIGHT));
	ret = json_object_set_new(reply, "png", sc_json_base64(png, size)) < 0
		      ? sc_fail_no_memory(err)
		      : 0;
	free(png);
	return ret;
}

/* Commands that only look. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "build_config.h"
#include "codec/picture.h"
#include "config/config.h"
#include "dsp/dsp.h"
#include "engine/state.h"
#include "gesture/report.h"
#include "protocol/commands/handlers.h"
#include "service.h"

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

static json_t *describe_hands(struct sc_engine *engine)
{
	struct sc_recognizer *recognizer;
	struct sc_recognizer_status status;
	json_t *taught = json_array();
	const char *name;

	sc_fair_lock_take(&engine->analysis_lock);
	recognizer = sc_pipeline_recognizer(engine->analyser);
	sc_recognizer_status(recognizer, &status);
	for (int i = 0; (name = sc_recognizer_taught(recognizer, i)); i++)
		json_array_append_new(taught, sc_json_text(name));
	sc_engine_report_hands(engine);
	sc_fair_lock_release(&engine->analysis_lock);
	return json_pack("{ssso}", "engine", status.engine, "taught", taught);
}

static json_t *describe_devices(const struct sc_engine *engine)
{
	json_t *devices = json_object();

	for (enum sc_device device = 0; device < SC_DEVICE_COUNT; device++)
		json_object_set_new(devices, sc_device_name(device),
				    json_pack("{ssss}", "state",
					      sc_device_state_name(engine->devices[device].state),
					      "detail", engine->devices[device].detail));
	return devices;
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
	struct sc_engine *engine = request->engine;
	const struct sc_pipeline_settings *pipeline = &engine->settings.pipeline;
	const char *gesture = engine->shown.findings.gesture;
	json_t *hands = describe_hands(engine), *status;
	int64_t now_ns = sc_engine_now(engine);
	struct sc_aim aim = sc_engine_aim(engine, now_ns);

	pthread_mutex_lock(&engine->lock);
	/* clang-format off */
	status = json_pack("{si ss ss sb sb sb sb sI sI sf so si so so s{sfsfsbsb} so}",
			   "protocol", SC_PROTOCOL,
			   "version", SC_VERSION,
			   "mode", engine->mode->name,
			   "paused", engine->paused,
			   "override", pipeline->override,
			   "privacy", pipeline->privacy,
			   "idle", engine->idle,
			   "uptime", (json_int_t)((now_ns - engine->start_ns) / SC_NS_PER_S),
			   "frames", (json_int_t)engine->frame_count,
			   "fps", tenths(sc_samples_rate(&engine->stats.ended, now_ns)),
			   "gesture", *gesture ? sc_json_text(gesture) : json_null(),
			   "targets", engine->shown.findings.targets.count,
			   "hands", hands,
			   "lesson", describe_lesson(&engine->lesson),
			   "servo", "pan", tenths(aim.pan_deg), "tilt", tenths(aim.tilt_deg),
				    "resting", aim.resting, "manual", engine->mount.by_hand,
			   "devices", describe_devices(engine));
	/* clang-format on */
	pthread_mutex_unlock(&engine->lock);
	if (json_object_update_new(reply, status) < 0 ||
	    json_object_set_new(reply, "warnings", json_array()) < 0)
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

static json_t *describe_inference(struct sc_engine *engine)
{
	struct sc_recognizer_stats stats;

	sc_fair_lock_take(&engine->analysis_lock);
	sc_recognizer_stats(sc_pipeline_recognizer(engine->analyser), &stats);
	sc_fair_lock_release(&engine->analysis_lock);
	return sc_recognizer_stats_report(&stats);
}

int sc_command_stats(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	bool simd = sc_config_settings(request->config)->pipeline.simd != SC_SIMD_OFF;
	int64_t now_ns = sc_engine_now(engine);
	json_t *stages = json_object(), *members;
	struct sc_engine_stats stats;

	pthread_mutex_lock(&engine->lock);
	stats = engine->stats;
	pthread_mutex_unlock(&engine->lock);
	for (int i = 0; i < SC_MAX_TIMED && stats.stages[i].name; i++)
		json_object_set_new(stages, stats.stages[i].name,
				    describe_times(&stats.stages[i].times, 0, SC_NS_PER_US));
	json_object_set_new(stages, "compose", describe_times(&stats.compose, 0, SC_NS_PER_US));
	/* Composing happens when somebody looks, so its usual time is added to each frame's lag. */
	/* clang-format off */
	members = json_pack("{s{sfsfsf} s{sIsIsIsIsI} sI so so so so ss}",
		"fps", "camera", tenths(sc_samples_rate(&stats.captured, now_ns)),
		       "pipeline", tenths(sc_samples_rate(&stats.ended, now_ns)),
		       "display", tenths(sc_samples_rate(&stats.flipped, now_ns)),
		"frames", "captured", (json_int_t)stats.captured.count,
			  "processed", (json_int_t)stats.ended.count,
			  "displayed", (json_int_t)stats.flipped.count,
			  "dropped", (json_int_t)stats.dropped_frames,
			  "bad", (json_int_t)stats.bad_frames,
		"dropped_events", (json_int_t)stats.dropped_events,
		"stages_us", stages,
		"lag_ms", describe_times(&stats.lag, sc_samples_quantile(&stats.compose, 0.5),
					 SC_NS_PER_MS),
		"screen_lag_ms", describe_times(&stats.screen_lag, 0, SC_NS_PER_MS),
		"inference", describe_inference(engine),
		"simd", sc_cpu_flags_name(simd ? sc_cpu_flags() : 0));
	/* clang-format on */
	return json_object_update_new(reply, members) < 0 ? sc_fail_no_memory(err) : 0;
}

static json_t *split_words(const char *text)
{
	json_t *words = json_array();

	while (text && *text) {
		size_t length = strcspn(text, " ");

		json_array_append_new(words, json_stringn(text, length));
		text += length + strspn(text + length, " ");
	}
	return words;
}

int sc_command_modes(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	json_t *list = json_array();

	for (int i = 0; i < sc_mode_count; i++) {
		const struct sc_mode *mode = sc_modes[i];

		json_array_append_new(list, json_pack("{sssssbso}", "name", mode->name, "summary",
						      mode->summary, "available",
						      sc_mode_is_available(request, mode),
						      "settings", split_words(mode->settings)));
	}
	json_object_set_new(reply, "mode", json_string(sc_engine_mode(request->engine)->name));
	json_object_set_new(reply, "modes", list);
	return 0;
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

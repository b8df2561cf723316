#include "web/metrics.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"

/* clang-format off */
static const struct metric {
	const char *name, *help;
	const char *member, *submember; /* Its place in either reply. */
	const char *label;		/* For an object: what its keys are. */
	double unit;			/* In seconds, where it is a time in another unit. */
} metrics[] = {
	{ "uptime_seconds", "Time since the daemon started.", "uptime" },
	{ "privacy", "1 while the camera is kept stopped.", "privacy" },
	{ "paused", "1 while the picture is held.", "paused" },
	{ "targets", "Targets in view.", "targets" },
	{ "frames_per_second", "Recent frame rates.", "fps", .label = "step" },
	{ "frames_total", "Frames, by what became of them.", "frames", .label = "outcome" },
	{ "events_dropped_total", "Events that found the queue full.", "dropped_events" },
	{ "lag_seconds", "From a frame's arrival to its picture.", "lag_ms", .unit = 1e-3 },
	{ "screen_lag_seconds", "From a frame's arrival to the screen.", "screen_lag_ms",
	  .unit = 1e-3 },
	{ "stage_seconds", "Time that each stage takes on a frame.", "stages_us", .label = "stage",
	  .unit = 1e-6 },
	{ "inference_seconds_total", "Time spent in the models.", "inference", "busy_ms",
	  .unit = 1e-3 },
	{ "web_viewers", "Open streams of pictures and events.", "web_viewers" },
	{ "web_frames_encoded_total", "Pictures encoded for viewers.", "web_frames_encoded" },
};
/* clang-format on */

static void print_head(FILE *out, const char *name, const char *help)
{
	fprintf(out, "# HELP saccade_%s %s\n# TYPE saccade_%s %s\n", name, help, name,
		strstr(name, "_total") ? "counter" : "gauge");
}

static void print_sample(FILE *out, const struct metric *metric, const char *labels, json_t *value)
{
	double number = json_is_true(value) ? 1 : json_number_value(value);

	fprintf(out, labels[0] ? "saccade_%s{%s}" : "saccade_%s%s", metric->name, labels);
	fprintf(out, " %.15g\n", metric->unit > 0 ? number * metric->unit : number);
}

/* A time is an object of its median and its 99th percentile. */
static void print_value(FILE *out, const struct metric *metric, const char *labels, json_t *value)
{
	const char *statistic;
	char more[160];
	json_t *each;

	if (!json_is_object(value))
		print_sample(out, metric, labels, value);
	json_object_foreach(value, statistic, each) {
		snprintf(more, sizeof(more), "%s%sstatistic=\"%s\"", labels, labels[0] ? "," : "",
			 statistic);
		print_sample(out, metric, more, each);
	}
}

static void print_metric(FILE *out, const struct metric *metric, json_t *value)
{
	char label[96];
	const char *key;
	json_t *each;

	print_head(out, metric->name, metric->help);
	if (!metric->label) {
		print_value(out, metric, "", value);
		return;
	}
	json_object_foreach(value, key, each) {
		snprintf(label, sizeof(label), "%s=\"%s\"", metric->label, key);
		print_value(out, metric, label, each);
	}
}

static void print_states(FILE *out, json_t *status)
{
	const char *name, *state;
	json_t *device;

	print_head(out, "mode", "1 for the present mode.");
	if (json_unpack(status, "{ss}", "mode", &name) == 0)
		fprintf(out, "saccade_mode{mode=\"%s\"} 1\n", name);
	print_head(out, "device_up", "Whether each device that is wanted works.");
	json_object_foreach(json_object_get(status, "devices"), name, device)
		if (json_unpack(device, "{ss}", "state", &state) == 0 && strcmp(state, "off") != 0)
			fprintf(out, "saccade_device_up{device=\"%s\"} %d\n", name,
				strcmp(state, "ok") == 0);
}

char *sc_metrics_format(json_t *status, json_t *stats)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return NULL;
	for (const struct metric *it = metrics; it < metrics + SC_COUNT(metrics); it++) {
		json_t *value = json_object_get(stats, it->member);

		value = value ? value : json_object_get(status, it->member);
		value = it->submember ? json_object_get(value, it->submember) : value;
		if (value)
			print_metric(out, it, value);
	}
	print_states(out, status);
	if (fclose(out) != 0) {
		free(text);
		return NULL;
	}
	return text;
}

#include "gesture/report.h"

#include <math.h>

#include "base/util.h"

static const char *const hand_names[] = {
	[SC_HAND_UNKNOWN] = NULL,
	[SC_HAND_LEFT] = "left",
	[SC_HAND_RIGHT] = "right",
};

static const char *const state_names[] = {
	[SC_HAND_NO_POSE] = "no-pose",
	[SC_HAND_ASLEEP] = "asleep",
	[SC_HAND_OUTSIDE_ZONE] = "outside-zone",
	[SC_HAND_NOT_RAISED] = "not-raised",
	[SC_HAND_MOVING] = "moving",
	[SC_HAND_IGNORED] = "ignored",
	[SC_HAND_PICTURE] = "picture",
	[SC_HAND_HOLDING] = "holding",
	[SC_HAND_ACTIVE] = "active",
};

static void put_point(struct sc_json *json, const float *axes, int count, int decimals)
{
	sc_json_begin_array(json, NULL);
	for (int axis = 0; axis < count; axis++)
		sc_json_real(json, NULL, axes[axis], decimals);
	sc_json_end_array(json);
}

void sc_hand_report(const struct sc_target *target, struct sc_json *json)
{
	if (!target->is_hand)
		return;
	sc_json_string(json, "pose", target->pose[0] ? target->pose : NULL);
	sc_json_bool(json, "raised", target->raised);
	if (!target->has_points)
		return;
	sc_json_string(json, "state", state_names[target->state]);
	sc_json_string(json, "hand", hand_names[target->hand]);
	sc_json_real(json, "confidence", target->confidence, 2);
	sc_json_begin_array(json, "points");
	for (int i = 0; i < SC_HAND_POINTS; i++)
		put_point(json, (const float[]){ target->points[i].x, target->points[i].y }, 2, 1);
	sc_json_end_array(json);
	sc_json_begin_array(json, "world");
	for (int i = 0; i < SC_HAND_POINTS; i++)
		put_point(json, target->world[i], 3, 4);
	sc_json_end_array(json);
}

void sc_gesture_event_report(const struct sc_gesture_event *event, struct sc_json *json)
{
	if (event->type == SC_GESTURE_EVENT_DIAL) {
		sc_json_int(json, "value", event->value);
		sc_json_int(json, "change", event->change);
		sc_json_int(json, "id", event->id);
	} else if (event->type == SC_GESTURE_EVENT_POINTER) {
		sc_json_real(json, "x", event->at.x, 4);
		sc_json_real(json, "y", event->at.y, 4);
		sc_json_bool(json, "down", event->down);
		if (event->scroll)
			sc_json_int(json, "scroll", event->scroll);
	} else if (event->type != SC_GESTURE_EVENT_ASLEEP) {
		sc_json_int(json, "id", event->id);
		sc_json_string(json, "hand", hand_names[event->hand]);
		sc_json_int(json, "x", lroundf(event->at.x));
		sc_json_int(json, "y", lroundf(event->at.y));
		sc_json_real(json, "confidence", event->confidence, 2);
	}
}

static double tenths(double value)
{
	return round(value * 10) / 10;
}

json_t *sc_recognizer_stats_report(const struct sc_recognizer_stats *stats)
{
	/* clang-format off */
	return json_pack("{sI sI sI sI sf sf ss? si sf sf}",
			 "palm_runs", (json_int_t)stats->palm_runs,
			 "landmark_runs", (json_int_t)stats->landmark_runs,
			 "light_landmark_runs", (json_int_t)stats->light_landmark_runs,
			 "face_runs", (json_int_t)stats->face_runs,
			 "busy_ms", tenths(sc_seconds(stats->busy_ns) * 1000),
			 "lag_ms", tenths(sc_seconds(stats->lag_ns) * 1000),
			 "precision", stats->precision,
			 "threads", stats->threads,
			 "readings_per_second", tenths(stats->readings_hz),
			 "max_readings_per_second", tenths(stats->max_readings_hz));
	/* clang-format on */
}

/* Writes events into the engine's queue. */
#include <math.h>
#include <string.h>

#include "engine/state.h"
#include "gesture/report.h"

struct draft {
	struct sc_event *event;
	struct sc_json json;
};

/* Frames use only half of the queue, so that a slow reader misses them rather than a gesture. */
static bool begin(struct sc_engine *engine, struct draft *draft, enum sc_event_type type,
		  const char *name)
{
	unsigned room = SC_EVENT_QUEUE_SIZE / (type == SC_EVENT_FRAME ? 2 : 1);
	int64_t time_ns = type == SC_EVENT_FRAME ? engine->now_ns : sc_engine_now(engine);
	struct sc_json *json = &draft->json;
	struct sc_event *event;

	if (engine->queue_length >= room) {
		engine->stats.dropped_events++;
		return false;
	}
	if (!engine->queue_length)
		engine->queue_head = 0; /* Few pages of the queue are ever touched. */
	event = &engine->queue[(engine->queue_head + engine->queue_length) % SC_EVENT_QUEUE_SIZE];
	memset(event, 0, offsetof(struct sc_event, json));
	event->type = type;
	event->time_ns = time_ns;
	*draft = (struct draft){ event, { .text = event->json, .size = sizeof(event->json) } };
	sc_json_begin_object(json, NULL);
	sc_json_string(json, "event", sc_event_type_name(type));
	sc_json_int(json, "frame", (int64_t)engine->frame_count);
	sc_json_real(json, "time", sc_seconds(time_ns - engine->start_ns), 6);
	if (engine->options.wall_clock_ns)
		sc_json_real(json, "wall", sc_seconds(engine->options.wall_clock_ns()), 3);
	if (name) {
		sc_text_copy(event->name, sizeof(event->name), name);
		sc_json_string(json, "name", name);
	}
	return true;
}

static void finish(struct sc_engine *engine, struct draft *draft)
{
	sc_json_end_object(&draft->json);
	if (draft->json.overflowed) {
		engine->stats.dropped_events++;
		return;
	}
	engine->queue_length++;
	sc_engine_wake(engine, SC_WAKE_CONTROL);
}

bool sc_engine_next_event(struct sc_engine *engine, struct sc_event *event)
{
	bool any;

	pthread_mutex_lock(&engine->lock);
	any = engine->queue_length > 0;
	if (any) {
		const struct sc_event *oldest = &engine->queue[engine->queue_head];

		memcpy(event, oldest, offsetof(struct sc_event, json) + strlen(oldest->json) + 1);
		engine->queue_head = (engine->queue_head + 1) % SC_EVENT_QUEUE_SIZE;
		engine->queue_length--;
	}
	pthread_mutex_unlock(&engine->lock);
	return any;
}

static void put_place(struct sc_json *json, const struct sc_target *target)
{
	sc_json_int(json, "id", target->id);
	sc_json_int(json, "x", lroundf(target->center.x));
	sc_json_int(json, "y", lroundf(target->center.y));
}

static void put_target(struct sc_json *json, const struct sc_target *target)
{
	const int box[4] = { target->box.x0, target->box.y0, target->box.x1, target->box.y1 };

	sc_json_begin_object(json, NULL);
	put_place(json, target);
	sc_json_int(json, "area", target->area);
	sc_json_begin_array(json, "box");
	for (int i = 0; i < 4; i++)
		sc_json_int(json, NULL, box[i]);
	sc_json_end_array(json);
	sc_hand_report(target, json);
	sc_json_end_object(json);
}

static void put_servo(struct sc_engine *engine, struct sc_json *json)
{
	struct sc_aim aim =
		sc_mount_advance(&engine->mount, &engine->settings.mount, engine->now_ns);

	sc_json_begin_object(json, "servo");
	sc_json_real(json, "pan", aim.pan_deg, 2);
	sc_json_real(json, "tilt", aim.tilt_deg, 2);
	sc_json_end_object(json);
}

void sc_tell_frame(struct sc_engine *engine, const struct sc_frame *frame,
		   const struct sc_frame *second)
{
	const struct sc_frame_result *findings = &engine->shown.findings;
	const struct sc_scene *scene = sc_mode_scene(engine->mode);
	struct sc_scene_io io = sc_engine_scene_io(engine);
	struct draft draft;
	struct sc_json *json = &draft.json;

	if (!engine->wants_frames || !begin(engine, &draft, SC_EVENT_FRAME, NULL))
		return;
	if (frame && frame->file)
		sc_json_string(json, "file", frame->file);
	sc_json_string(json, "mode", engine->mode->name);
	if (engine->flags & SC_MODE_TARGETS) {
		sc_json_begin_array(json, "targets");
		for (int i = 0; i < findings->targets.count; i++)
			put_target(json, &findings->targets.items[i]);
		sc_json_end_array(json);
	}
	if (engine->shown.recognized &&
	    !(engine->flags & SC_MODE_TARGETS && engine->flags & SC_MODE_HANDS)) {
		sc_json_begin_array(json, "hands");
		for (int i = 0; i < findings->hands.count; i++)
			put_target(json, &findings->hands.items[i]);
		sc_json_end_array(json);
	}
	if (engine->shown.recognized)
		sc_json_string(json, "gesture", findings->gesture[0] ? findings->gesture : NULL);
	if (engine->flags & SC_MODE_STEERS)
		put_servo(engine, json);
	if (frame && second)
		sc_json_real(json, "skew", sc_seconds(sc_frame_skew_ns(frame, second)), 6);
	if (scene->report)
		scene->report(sc_scene_set_state(engine->scenery, engine->mode), &io, json);
	finish(engine, &draft);
}

static void tell_hand(struct sc_engine *engine, const struct sc_gesture_event *gesture)
{
	static const enum sc_event_type types[] = { SC_EVENT_GESTURE, SC_EVENT_GESTURE_END,
						    SC_EVENT_AWAKE,   SC_EVENT_ASLEEP,
						    SC_EVENT_DIAL,    SC_EVENT_POINTER };
	struct draft draft;

	if (!begin(engine, &draft, types[gesture->type], gesture->name[0] ? gesture->name : NULL))
		return;
	draft.event->gesture = *gesture;
	draft.event->interrupted = !engine->shown.recognized;
	sc_gesture_event_report(gesture, &draft.json);
	finish(engine, &draft);
}

static void tell_gesture(struct sc_engine *engine)
{
	struct sc_gesture_events *begun = &engine->told.begun;

	for (int i = 0; i < engine->shown.events.count; i++) {
		const struct sc_gesture_event *event = &engine->shown.events.items[i];
		int at = 0;

		while (at < begun->count && begun->items[at].id != event->id)
			at++;
		if (event->type == SC_GESTURE_EVENT_BEGIN)
			sc_gesture_events_add(begun, event);
		else if (event->type == SC_GESTURE_EVENT_END && at == begun->count)
			continue;
		else if (event->type == SC_GESTURE_EVENT_END)
			begun->items[at] = begun->items[--begun->count];
		tell_hand(engine, event);
	}
	while (!engine->shown.recognized && begun->count) {
		begun->items[--begun->count].type = SC_GESTURE_EVENT_END;
		tell_hand(engine, &begun->items[begun->count]);
	}
}

/* In a mode with no targets of its own, a hand is one. */
static void tell_target(struct sc_engine *engine)
{
	const struct sc_frame_result *findings = &engine->shown.findings;
	const struct sc_targets *targets =
		engine->flags & SC_MODE_TARGETS ? &findings->targets : &findings->hands;
	struct sc_told *told = &engine->told;
	bool present = targets->count > 0;
	struct draft draft;

	if (present != told->has_target &&
	    begin(engine, &draft, present ? SC_EVENT_TARGET_FOUND : SC_EVENT_TARGET_LOST, NULL)) {
		draft.event->interrupted = !engine->shown.mode;
		if (present)
			put_place(&draft.json, &targets->items[0]);
		else
			sc_json_int(&draft.json, "id", told->target_id);
		sc_json_int(&draft.json, "count", targets->count);
		finish(engine, &draft);
	}
	told->has_target = present;
	told->target_id = targets->items[0].id;
}

const char *sc_lesson_state_name(enum sc_lesson_state state)
{
	static const char *const names[] = { "none", "running", "learned", "failed" };

	return names[state];
}

static void tell_lesson(struct sc_engine *engine)
{
	const struct sc_lesson *lesson = &engine->shown.lesson;
	struct draft draft;

	if (lesson->state == SC_LESSON_NONE)
		return;
	if (lesson->serial != engine->lesson.serial &&
	    begin(engine, &draft, SC_EVENT_TEACH, lesson->name)) {
		sc_json_string(&draft.json, "state", sc_lesson_state_name(lesson->state));
		if (lesson->detail[0])
			sc_json_string(&draft.json, "detail", lesson->detail);
		finish(engine, &draft);
	}
	engine->lesson = *lesson;
}

void sc_tell_changes(struct sc_engine *engine)
{
	tell_target(engine);
	tell_gesture(engine);
	tell_lesson(engine);
}

void sc_tell_mode(struct sc_engine *engine)
{
	struct draft draft;

	if (!begin(engine, &draft, SC_EVENT_MODE, engine->mode->name))
		return;
	sc_json_string(&draft.json, "mode", engine->mode->name);
	finish(engine, &draft);
}

void sc_tell_news(struct sc_engine *engine, unsigned news)
{
	const struct sc_scene *scene = sc_mode_scene(engine->mode);
	struct draft draft;

	for (enum sc_event_type type = SC_EVENT_REMATCH; news; type++, news >>= 1) {
		if (!(news & 1) || !begin(engine, &draft, type, NULL))
			continue;
		scene->announce(sc_scene_set_state(engine->scenery, engine->mode), &draft.json);
		finish(engine, &draft);
	}
}

void sc_tell_device(struct sc_engine *engine, enum sc_device device)
{
	const struct sc_device_report *report = &engine->devices[device];
	struct draft draft;

	if (!begin(engine, &draft, SC_EVENT_DEVICE, sc_device_name(device)))
		return;
	draft.event->device = device;
	draft.event->state = report->state;
	memcpy(draft.event->detail, report->detail, sizeof(report->detail));
	sc_json_string(&draft.json, "device", sc_device_name(device));
	sc_json_string(&draft.json, "state", sc_device_state_name(report->state));
	sc_json_string(&draft.json, "detail", report->detail);
	finish(engine, &draft);
}

void sc_engine_report_action(struct sc_engine *engine, const char *name, const char *cause,
			     bool dry)
{
	struct draft draft;

	pthread_mutex_lock(&engine->lock);
	if (begin(engine, &draft, SC_EVENT_ACTION, name)) {
		sc_text_copy(draft.event->cause, sizeof(draft.event->cause), cause);
		draft.event->dry = dry;
		sc_json_string(&draft.json, "cause", cause);
		if (dry)
			sc_json_bool(&draft.json, "dry", true);
		finish(engine, &draft);
	}
	pthread_mutex_unlock(&engine->lock);
}

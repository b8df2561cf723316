#include "engine/result_events.h"

#include <math.h>
#include <string.h>

#include "gesture/report.h"
#include "pipeline/person_targets.h"

static bool send(struct sc_result_events *reporter, const struct sc_gesture_event *gesture,
		 enum sc_event_room room, bool interrupted)
{
	static const enum sc_event_type types[] = {
		[SC_GESTURE_EVENT_BEGIN] = SC_EVENT_GESTURE,
		[SC_GESTURE_EVENT_END] = SC_EVENT_GESTURE_END,
		[SC_GESTURE_EVENT_AWAKE] = SC_EVENT_AWAKE,
		[SC_GESTURE_EVENT_ASLEEP] = SC_EVENT_ASLEEP,
		[SC_GESTURE_EVENT_DIAL] = SC_EVENT_DIAL,
		[SC_GESTURE_EVENT_POINTER] = SC_EVENT_POINTER,
	};
	struct sc_event_draft draft;

	sc_event_begin(reporter->queue, &draft, types[gesture->type],
		       *gesture->name ? gesture->name : NULL);
	draft.event.gesture = *gesture;
	draft.event.interrupted = interrupted;
	sc_gesture_event_report(gesture, &draft.json);
	if (interrupted)
		sc_json_bool(&draft.json, "interrupted", true);
	return sc_event_queue_push(reporter->queue, &draft, room);
}

/* Makes an event into the one that would end it. Returns false if it begins nothing. */
static bool turn_into_end(struct sc_gesture_event *event)
{
	if (event->type == SC_GESTURE_EVENT_BEGIN)
		event->type = SC_GESTURE_EVENT_END;
	else if (event->type == SC_GESTURE_EVENT_AWAKE)
		*event = (struct sc_gesture_event){ SC_GESTURE_EVENT_ASLEEP };
	else if (event->type == SC_GESTURE_EVENT_POINTER && event->down)
		*event = (struct sc_gesture_event){ event->type, .id = event->id, .at = event->at };
	else
		return false;
	return true;
}

/* The place of that end among those that are owed, or NULL. */
static struct sc_gesture_event *find_owed(struct sc_result_events *reporter,
					  const struct sc_gesture_event *end)
{
	for (int i = 0; i < reporter->owed.count; i++) {
		struct sc_gesture_event *owed = &reporter->owed.items[i];

		if (owed->type == end->type &&
		    (end->type != SC_GESTURE_EVENT_END ||
		     (owed->id == end->id && strcmp(owed->name, end->name) == 0)))
			return owed;
	}
	return NULL;
}

static void pass_on(struct sc_result_events *reporter, const struct sc_gesture_event *event,
		    bool interrupted)
{
	struct sc_gesture_event end = *event;
	bool begins = turn_into_end(&end);
	struct sc_gesture_event *owed = find_owed(reporter, &end);

	if (begins && !owed) {
		if (send(reporter, event, SC_ROOM_USUAL, false))
			sc_gesture_events_add(&reporter->owed, &end);
	} else if (!begins && owed) {
		send(reporter, event, SC_ROOM_ENDING, interrupted);
		*owed = reporter->owed.items[--reporter->owed.count];
	} else if (event->type == SC_GESTURE_EVENT_POINTER) {
		send(reporter, event, SC_ROOM_STREAM, false);
		if (owed)
			*owed = end;
	} else if (begins || event->type == SC_GESTURE_EVENT_DIAL) {
		send(reporter, event, SC_ROOM_USUAL, false);
	}
}

void sc_result_events_gestures(struct sc_result_events *reporter,
			       const struct sc_gesture_events *events, bool interrupted)
{
	for (int i = 0; i < events->count; i++)
		pass_on(reporter, &events->items[i], interrupted);
}

void sc_result_events_interrupt(struct sc_result_events *reporter)
{
	while (reporter->owed.count)
		send(reporter, &reporter->owed.items[--reporter->owed.count], SC_ROOM_ENDING, true);
}

static void put_place(struct sc_json *json, const struct sc_target *target)
{
	sc_json_int(json, "id", target->id);
	sc_json_int(json, "x", lroundf(target->center.x));
	sc_json_int(json, "y", lroundf(target->center.y));
}

void sc_result_events_targets(struct sc_result_events *reporter, const struct sc_targets *targets,
			      bool interrupted)
{
	bool found = targets->count > 0;
	struct sc_event_draft draft;

	if (found != reporter->has_target) {
		sc_event_begin(reporter->queue, &draft,
			       found ? SC_EVENT_TARGET_FOUND : SC_EVENT_TARGET_LOST, NULL);
		if (found)
			put_place(&draft.json, &targets->items[0]);
		else
			sc_json_int(&draft.json, "id", reporter->target_id);
		sc_json_int(&draft.json, "count", targets->count);
		draft.event.interrupted = interrupted && !found;
		if (draft.event.interrupted)
			sc_json_bool(&draft.json, "interrupted", true);
		if (sc_event_queue_push(reporter->queue, &draft,
					found ? SC_ROOM_USUAL : SC_ROOM_ENDING))
			reporter->has_target = found;
	}
	reporter->target_id = targets->items[0].id;
}

const char *sc_lesson_state_name(enum sc_lesson_state state)
{
	static const char *const names[] = { "none", "running", "learned", "failed" };

	return names[state];
}

void sc_result_events_lesson(struct sc_result_events *reporter, const struct sc_lesson *lesson)
{
	struct sc_event_draft draft;

	if (lesson->state != SC_LESSON_NONE && lesson->serial != reporter->lesson_serial) {
		sc_event_begin(reporter->queue, &draft, SC_EVENT_TEACH, lesson->name);
		sc_json_string(&draft.json, "state", sc_lesson_state_name(lesson->state));
		if (lesson->detail[0])
			sc_json_string(&draft.json, "detail", lesson->detail);
		sc_event_queue_push(reporter->queue, &draft, SC_ROOM_USUAL);
	}
	reporter->lesson_serial = lesson->serial;
}

static void put_targets(struct sc_json *json, const char *key, const struct sc_targets *targets)
{
	sc_json_begin_array(json, key);
	for (int i = 0; i < targets->count; i++) {
		const struct sc_target *target = &targets->items[i];
		const int box[] = { target->box.x0, target->box.y0, target->box.x1,
				    target->box.y1 };

		sc_json_begin_object(json, NULL);
		put_place(json, target);
		sc_json_int(json, "area", target->area);
		sc_json_begin_array(json, "box");
		for (size_t side = 0; side < SC_COUNT(box); side++)
			sc_json_int(json, NULL, box[side]);
		sc_json_end_array(json);
		sc_hand_report(target, json);
		sc_json_end_object(json);
	}
	sc_json_end_array(json);
}

void sc_analysis_report(const struct sc_analysis *analysis, unsigned mode_flags,
			struct sc_json *json)
{
	const struct sc_frame_result *found = &analysis->found;

	if (mode_flags & SC_MODE_TARGETS)
		put_targets(json, "targets", &found->targets);
	if (!analysis->recognized)
		return;
	if (analysis->mode != &sc_mode_gesture)
		put_targets(json, "hands", &found->hands);
	sc_json_string(json, "gesture", found->gesture[0] ? found->gesture : NULL);
}

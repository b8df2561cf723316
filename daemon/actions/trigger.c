#include "actions/trigger.h"

#include <string.h>

#include "base/text.h"

static struct sc_change replace(enum sc_cause ended, enum sc_cause began)
{
	return (struct sc_change){ .began = 1U << began, .ended = 1U << ended };
}

/* Privacy and modes with no camera turn it off, which is neither losing it nor getting it back. */
static struct sc_change update_camera(struct sc_situation *situation, enum sc_device_state state)
{
	bool was_lost = situation->camera_lost;

	if (state == SC_DEVICE_OFF)
		return (struct sc_change){ 0 };
	situation->camera_lost = state == SC_DEVICE_MISSING;
	if (situation->camera_lost == was_lost)
		return (struct sc_change){ 0 };
	return was_lost ? replace(SC_CAUSE_CAMERA_LOST, SC_CAUSE_CAMERA_BACK)
			: replace(SC_CAUSE_CAMERA_BACK, SC_CAUSE_CAMERA_LOST);
}

struct sc_change sc_situation_update(struct sc_situation *situation, const struct sc_event *event)
{
	switch (event->type) {
	case SC_EVENT_GESTURE:
		return replace(SC_CAUSE_GESTURE, SC_CAUSE_GESTURE);
	case SC_EVENT_GESTURE_END:
		return (struct sc_change){ .ended = 1U << SC_CAUSE_GESTURE };
	case SC_EVENT_TARGET_FOUND:
		situation->has_target = true;
		return replace(SC_CAUSE_TARGET_LOST, SC_CAUSE_TARGET_FOUND);
	case SC_EVENT_TARGET_LOST:
		situation->has_target = false;
		return replace(SC_CAUSE_TARGET_FOUND, SC_CAUSE_TARGET_LOST);
	case SC_EVENT_DEVICE:
		if (event->device == SC_DEVICE_CAMERA)
			return update_camera(situation, event->state);
		break;
	case SC_EVENT_MODE:
		sc_text_copy(situation->mode, sizeof(situation->mode), event->name);
		break;
	default:
		break;
	}
	return (struct sc_change){ 0 };
}

void sc_trigger_init(struct sc_trigger *trigger, const struct sc_action_settings *action)
{
	static const char *const names[] = {
		[SC_CAUSE_GESTURE] = SC_ON_ANY_GESTURE,
		[SC_CAUSE_TARGET_FOUND] = SC_ON_TARGET_FOUND,
		[SC_CAUSE_TARGET_LOST] = SC_ON_TARGET_LOST,
		[SC_CAUSE_CAMERA_LOST] = SC_ON_CAMERA_LOST,
		[SC_CAUSE_CAMERA_BACK] = SC_ON_CAMERA_BACK,
	};

	*trigger = (struct sc_trigger){ .due_ns = SC_NEVER, .ready_ns = INT64_MIN };
	memcpy(&trigger->action, action, sizeof(*action));
	for (size_t cause = 0; cause < SC_COUNT(names); cause++)
		if (strcmp(action->on, names[cause]) == 0)
			trigger->cause = (enum sc_cause)cause;
}

void sc_trigger_feed(struct sc_trigger *trigger, const struct sc_event *event,
		     struct sc_change change, const char *mode, int64_t now_ns)
{
	const struct sc_action_settings *action = &trigger->action;
	bool named = trigger->cause != SC_CAUSE_GESTURE ||
		     strcmp(action->on, SC_ON_ANY_GESTURE) == 0 ||
		     sc_name_equal(action->on, event->name);
	bool in_mode = strcmp(action->mode, "any") == 0 || sc_name_equal(action->mode, mode);

	if (change.ended & 1U << trigger->cause)
		trigger->due_ns = SC_NEVER;
	if (change.began & 1U << trigger->cause && named && in_mode) {
		trigger->due_ns = now_ns + sc_nanoseconds(action->hold_s);
		trigger->event = *event;
	}
}

bool sc_trigger_take(struct sc_trigger *trigger, int64_t now_ns)
{
	if (trigger->due_ns > now_ns)
		return false;
	trigger->due_ns = SC_NEVER;
	if (now_ns < trigger->ready_ns)
		return false;
	trigger->ready_ns = now_ns + sc_nanoseconds(trigger->action.cooldown_s);
	return true;
}

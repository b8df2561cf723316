#include "actions/dispatcher.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "gesture/catalog.h"
#include "gesture/controls/dial.h"

struct sc_dispatcher {
	sc_act_fn *act;
	void *context;

	/* What the events have said so far. */
	char mode[SC_NAME_SIZE];
	enum sc_device_state camera;
	bool camera_lost, woken;
	int dial;
	int dial_rest; /* The turn since the last step. */

	int count;
	struct sc_trigger *triggers;		    /* One of the banks. */
	struct sc_trigger banks[2][SC_MAX_ACTIONS]; /* New settings fill the other. */
};

int sc_dispatcher_create(struct sc_dispatcher **out, const char *mode, sc_act_fn *act,
			 void *context, struct sc_error *err)
{
	struct sc_dispatcher *dispatcher = calloc(1, sizeof(*dispatcher));

	if (!dispatcher)
		return sc_fail_no_memory(err);
	dispatcher->act = act;
	dispatcher->context = context;
	dispatcher->triggers = dispatcher->banks[0];
	dispatcher->dial = SC_DIAL_MAX / 2;
	sc_text_copy(dispatcher->mode, sizeof(dispatcher->mode), mode);
	*out = dispatcher;
	return 0;
}

void sc_dispatcher_destroy(struct sc_dispatcher *dispatcher)
{
	free(dispatcher);
}

static bool is_same_action(const struct sc_action_settings *a, const struct sc_action_settings *b)
{
	return strcmp(a->name, b->name) == 0 &&
	       !sc_setting_group_differs(&sc_action_group, a, b, SC_LIVE);
}

void sc_dispatcher_configure(struct sc_dispatcher *dispatcher,
			     const struct sc_actions_settings *settings)
{
	struct sc_trigger *next = dispatcher->banks[dispatcher->triggers == dispatcher->banks[0]];
	int count = 0;

	for (int i = 0; i < settings->count; i++) {
		const struct sc_action_settings *action = &settings->items[i];

		if (sc_action_group.check(action, NULL) < 0 ||
		    (!action->from_file && sc_action_check_kinds(settings, action, NULL) < 0))
			continue;
		sc_trigger_init(&next[count], action);
		for (int old = 0; old < dispatcher->count; old++)
			if (is_same_action(&dispatcher->triggers[old].action, action))
				next[count] = dispatcher->triggers[old];
		count++;
	}
	dispatcher->triggers = next;
	dispatcher->count = count;
}

struct sc_act sc_dispatcher_make_act(const struct sc_dispatcher *dispatcher,
				     const struct sc_action_settings *action,
				     const struct sc_cause *cause)
{
	return (struct sc_act){ action, cause, dispatcher->mode, dispatcher->dial };
}

static void act_if_due(struct sc_dispatcher *dispatcher, struct sc_trigger *trigger, int64_t now_ns)
{
	struct sc_act act = sc_dispatcher_make_act(dispatcher, &trigger->action, &trigger->cause);

	if (sc_trigger_take(trigger, now_ns))
		dispatcher->act(dispatcher->context, &act);
}

int64_t sc_dispatcher_advance(struct sc_dispatcher *dispatcher, int64_t now_ns)
{
	int64_t next_ns = SC_NEVER;

	for (int i = 0; i < dispatcher->count; i++) {
		struct sc_trigger *trigger = &dispatcher->triggers[i];

		act_if_due(dispatcher, trigger, now_ns);
		next_ns = trigger->due_ns < next_ns ? trigger->due_ns : next_ns;
	}
	return next_ns;
}

static bool is_in_mode(const struct sc_dispatcher *dispatcher, const struct sc_trigger *trigger)
{
	return strcmp(trigger->action.mode, "any") == 0 ||
	       sc_name_equal(trigger->action.mode, dispatcher->mode);
}

static struct sc_cause make_cause(const char *name, enum sc_cause_type type,
				  const struct sc_event *event)
{
	struct sc_cause cause = { .type = type,
				  .is_gesture = event->type == SC_EVENT_GESTURE,
				  .is_dial = event->type == SC_EVENT_DIAL,
				  .hand = event->gesture.id };

	sc_text_copy(cause.name, sizeof(cause.name), name);
	sc_text_copy(cause.json, sizeof(cause.json), event->json);
	return cause;
}

static void begin(struct sc_dispatcher *dispatcher, const char *name, enum sc_cause_type type,
		  const struct sc_event *event, int64_t now_ns)
{
	struct sc_cause cause = make_cause(name, type, event);

	for (int i = 0; i < dispatcher->count; i++) {
		struct sc_trigger *trigger = &dispatcher->triggers[i];

		if (!sc_trigger_matches(trigger, &cause) || !is_in_mode(dispatcher, trigger))
			continue;
		sc_trigger_begin(trigger, &cause, now_ns);
		act_if_due(dispatcher, trigger, now_ns);
	}
}

static void end(struct sc_dispatcher *dispatcher, const char *name)
{
	for (int i = 0; i < dispatcher->count; i++)
		if (sc_name_equal(dispatcher->triggers[i].action.on, name))
			sc_trigger_cancel(&dispatcher->triggers[i]);
}

void sc_dispatcher_end_gestures(struct sc_dispatcher *dispatcher)
{
	for (int i = 0; i < dispatcher->count; i++)
		if (dispatcher->triggers[i].cause.is_gesture)
			sc_trigger_cancel(&dispatcher->triggers[i]);
}

/* A hand makes one gesture at a time, so a beginning also ends its last. */
static void take_gesture(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			 int64_t now_ns)
{
	bool moves = sc_gesture_is_movement(sc_gesture_find(event->name));

	for (int i = 0; i < dispatcher->count; i++)
		sc_trigger_release(&dispatcher->triggers[i], event->gesture.id);
	if (event->type == SC_EVENT_GESTURE)
		begin(dispatcher, event->name, moves ? SC_CAUSE_IMPULSE : SC_CAUSE_STATE, event,
		      now_ns);
}

/* A loss that Saccade caused is kept aside, until the camera can say whether anybody left. */
static void take_target_lost(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			     int64_t now_ns)
{
	end(dispatcher, SC_ON_TARGET_FOUND);
	if (!event->interrupted) {
		begin(dispatcher, SC_ON_TARGET_LOST, SC_CAUSE_STATE, event, now_ns);
		return;
	}
	for (int i = 0; i < dispatcher->count; i++) {
		struct sc_trigger *trigger = &dispatcher->triggers[i];

		if (sc_name_equal(trigger->action.on, SC_ON_TARGET_LOST) &&
		    is_in_mode(dispatcher, trigger)) {
			trigger->cause = make_cause(SC_ON_TARGET_LOST, SC_CAUSE_STATE, event);
			trigger->suspended = true;
		}
	}
}

/* An absence is timed only while the camera works. */
static void follow_camera(struct sc_trigger *trigger, bool works, int64_t now_ns)
{
	struct sc_cause cause = trigger->cause;

	if (works && trigger->suspended) {
		sc_trigger_begin(trigger, &cause, now_ns + SC_REACQUIRE_NS);
	} else if (!works && trigger->due_ns != SC_NEVER) {
		sc_trigger_cancel(trigger);
		trigger->suspended = true;
	}
}

/* Privacy and modes with no camera turn it off, which is neither losing it nor getting it back. */
static void take_camera(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			int64_t now_ns)
{
	bool is_lost = event->state == SC_DEVICE_MISSING;

	if (event->state == dispatcher->camera)
		return;
	dispatcher->camera = event->state;
	for (int i = 0; i < dispatcher->count; i++)
		if (sc_name_equal(dispatcher->triggers[i].action.on, SC_ON_TARGET_LOST))
			follow_camera(&dispatcher->triggers[i], event->state == SC_DEVICE_OK,
				      now_ns);
	if (event->state == SC_DEVICE_OFF || is_lost == dispatcher->camera_lost)
		return;
	dispatcher->camera_lost = is_lost;
	end(dispatcher, is_lost ? SC_ON_CAMERA_BACK : SC_ON_CAMERA_LOST);
	begin(dispatcher, is_lost ? SC_ON_CAMERA_LOST : SC_ON_CAMERA_BACK, SC_CAUSE_STATE, event,
	      now_ns);
}

/* A change of settings can wake it or put it to sleep too, but only a person's waking counts. */
static void take_waking(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			int64_t now_ns)
{
	bool wakes = event->type == SC_EVENT_AWAKE, was_woken = dispatcher->woken;

	dispatcher->woken = wakes && event->gesture.name[0];
	end(dispatcher, wakes ? SC_ON_ASLEEP : SC_ON_AWAKE);
	if (wakes ? dispatcher->woken : was_woken)
		begin(dispatcher, wakes ? SC_ON_AWAKE : SC_ON_ASLEEP, SC_CAUSE_STATE, event,
		      now_ns);
}

/* A value that was set from outside is no cause: a lamp that reports back would never settle. */
static void take_dial(struct sc_dispatcher *dispatcher, const struct sc_event *event,
		      int64_t now_ns)
{
	dispatcher->dial = event->gesture.value;
	if (event->gesture.id == 0)
		return;
	begin(dispatcher, SC_ON_DIAL, SC_CAUSE_VALUE, event, now_ns);
	dispatcher->dial_rest += event->gesture.change;
	while (abs(dispatcher->dial_rest) >= SC_DIAL_STEP) {
		bool up = dispatcher->dial_rest > 0;

		dispatcher->dial_rest += up ? -SC_DIAL_STEP : SC_DIAL_STEP;
		begin(dispatcher, up ? SC_ON_DIAL_UP : SC_ON_DIAL_DOWN, SC_CAUSE_IMPULSE, event,
		      now_ns);
	}
}

static void take_mode(struct sc_dispatcher *dispatcher, const struct sc_event *event)
{
	sc_text_copy(dispatcher->mode, sizeof(dispatcher->mode), event->name);
	for (int i = 0; i < dispatcher->count; i++)
		if (!is_in_mode(dispatcher, &dispatcher->triggers[i]))
			sc_trigger_cancel(&dispatcher->triggers[i]);
}

void sc_dispatcher_feed(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			int64_t now_ns)
{
	switch (event->type) {
	case SC_EVENT_GESTURE:
	case SC_EVENT_GESTURE_END:
		take_gesture(dispatcher, event, now_ns);
		break;
	case SC_EVENT_TARGET_FOUND:
		end(dispatcher, SC_ON_TARGET_LOST);
		begin(dispatcher, SC_ON_TARGET_FOUND, SC_CAUSE_STATE, event, now_ns);
		break;
	case SC_EVENT_TARGET_LOST:
		take_target_lost(dispatcher, event, now_ns);
		break;
	case SC_EVENT_DEVICE:
		if (event->device == SC_DEVICE_CAMERA)
			take_camera(dispatcher, event, now_ns);
		break;
	case SC_EVENT_AWAKE:
	case SC_EVENT_ASLEEP:
		take_waking(dispatcher, event, now_ns);
		break;
	case SC_EVENT_DIAL:
		take_dial(dispatcher, event, now_ns);
		break;
	case SC_EVENT_MODE:
		take_mode(dispatcher, event);
		break;
	default:
		break;
	}
}

bool sc_dispatcher_wants_hands(const struct sc_dispatcher *dispatcher, bool mode_has_targets)
{
	for (int i = 0; i < dispatcher->count; i++) {
		const char *on = dispatcher->triggers[i].action.on;

		if (sc_name_equal(on, SC_ON_CAMERA_LOST) || sc_name_equal(on, SC_ON_CAMERA_BACK))
			continue;
		if (!mode_has_targets || !(sc_name_equal(on, SC_ON_TARGET_FOUND) ||
					   sc_name_equal(on, SC_ON_TARGET_LOST)))
			return true;
	}
	return false;
}

#include "gesture/wake.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"

bool sc_wake_gate_is_open(const struct sc_wake_gate *gate,
			  const struct sc_gesture_settings *settings)
{
	return gate->woken || !sc_gesture_needs_waking(settings);
}

bool sc_wake_gate_awaits(const struct sc_wake_gate *gate,
			 const struct sc_gesture_settings *settings, const char *name)
{
	return !sc_wake_gate_is_open(gate, settings) && sc_name_equal(name, settings->wake);
}

/* name may be NULL. One id can have two gestures, once another hand has taken over the first. */
static int find(const struct sc_wake_gate *gate, int id, const char *name)
{
	for (int i = 0; i < gate->active_count; i++)
		if (gate->active[i].id == id && (!name || strcmp(gate->active[i].name, name) == 0))
			return i;
	return -1;
}

bool sc_wake_gate_has(const struct sc_wake_gate *gate, int id)
{
	return find(gate, id, NULL) >= 0;
}

static void begin(struct sc_wake_gate *gate, const struct sc_gesture_settings *settings,
		  struct sc_gesture_event event, int64_t now_ns, struct sc_gesture_events *out)
{
	/* Waking with both hands is one gesture. */
	if (gate->waking_id && sc_name_equal(event.name, settings->wake))
		return;
	if (sc_wake_gate_awaits(gate, settings, event.name)) {
		event.type = SC_GESTURE_EVENT_AWAKE;
		gate->woken = true;
		gate->waking_id = event.id;
	} else if (sc_wake_gate_is_open(gate, settings) &&
		   sc_gesture_is_wanted(settings, event.name) &&
		   gate->active_count < SC_MAX_ACTIVE_GESTURES) {
		gate->active[gate->active_count++] = event;
	} else {
		return;
	}
	gate->gestured_ns = now_ns;
	sc_gesture_events_add(out, &event);
}

static void end(struct sc_wake_gate *gate, const struct sc_gesture_event *event,
		struct sc_gesture_events *out)
{
	int index = find(gate, event->id, event->name);

	if (event->id == gate->waking_id)
		gate->waking_id = 0;
	if (index < 0)
		return;
	sc_gesture_events_add(out, event);
	memmove(&gate->active[index], &gate->active[index + 1],
		(size_t)(--gate->active_count - index) * sizeof(gate->active[0]));
}

static void fall_asleep(struct sc_wake_gate *gate, struct sc_gesture_events *out)
{
	if (gate->woken)
		sc_gesture_events_add(out, &(struct sc_gesture_event){ SC_GESTURE_EVENT_ASLEEP });
	gate->woken = false;
	gate->waking_id = 0;
}

void sc_wake_gate_step(struct sc_wake_gate *gate, const struct sc_gesture_settings *settings,
		       const struct sc_gesture_events *in, bool steering, int64_t now_ns,
		       struct sc_gesture_events *out)
{
	for (const struct sc_gesture_event *event = in->items; event < in->items + in->count;
	     event++)
		if (event->type == SC_GESTURE_EVENT_BEGIN)
			begin(gate, settings, *event, now_ns, out);
		else
			end(gate, event, out);
	if (steering)
		gate->gestured_ns = now_ns;
	if (!sc_gesture_needs_waking(settings))
		gate->woken = false;
	if (!gate->active_count &&
	    now_ns - gate->gestured_ns >= sc_nanoseconds(settings->wake_for_s))
		fall_asleep(gate, out);
}

void sc_wake_gate_reset(struct sc_wake_gate *gate, struct sc_gesture_events *out)
{
	while (gate->active_count) {
		struct sc_gesture_event event = gate->active[0];

		event.type = SC_GESTURE_EVENT_END;
		end(gate, &event, out);
	}
	fall_asleep(gate, out);
}

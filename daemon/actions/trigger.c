#include "actions/trigger.h"

#include <string.h>

#include "base/text.h"

#define DEFAULT_COOLDOWN_NS SC_NS_PER_S
#define MIN_REPEAT_NS (50 * SC_NS_PER_MS)

static int64_t later(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

void sc_trigger_init(struct sc_trigger *trigger, const struct sc_action_settings *action)
{
	*trigger =
		(struct sc_trigger){ .action = *action, .due_ns = SC_NEVER, .ready_ns = INT64_MIN };
}

bool sc_trigger_matches(const struct sc_trigger *trigger, const struct sc_cause *cause)
{
	return sc_name_equal(trigger->action.on, cause->name) ||
	       (cause->is_gesture && sc_name_equal(trigger->action.on, SC_ON_ANY_GESTURE));
}

/* Two hands that make one gesture together mean it once, so the second never waits its turn. */
void sc_trigger_begin(struct sc_trigger *trigger, const struct sc_cause *cause, int64_t at_ns)
{
	int64_t held_ns = at_ns + sc_nanoseconds(trigger->action.hold_s);
	bool joins = cause->is_gesture && trigger->hand_count > 0;
	bool is_waiting = trigger->due_ns != SC_NEVER && !trigger->has_acted;

	if (cause->is_gesture && trigger->hand_count < SC_MAX_TARGETS)
		trigger->hands[trigger->hand_count++] = cause->hand;
	if ((joins && is_waiting) ||
	    ((joins || cause->type == SC_CAUSE_IMPULSE) && held_ns < trigger->ready_ns))
		return;
	trigger->cause = *cause;
	trigger->due_ns = later(held_ns, trigger->ready_ns);
	trigger->has_acted = trigger->suspended = false;
}

void sc_trigger_release(struct sc_trigger *trigger, int hand)
{
	for (int i = 0; i < trigger->hand_count; i++) {
		if (trigger->hands[i] != hand)
			continue;
		trigger->hands[i] = trigger->hands[--trigger->hand_count];
		/* Another hand's gesture of another name does not hold this one. */
		if (trigger->hand_count == 0 ||
		    (trigger->cause.hand == hand &&
		     sc_name_equal(trigger->action.on, SC_ON_ANY_GESTURE)))
			trigger->due_ns = SC_NEVER;
		return;
	}
}

void sc_trigger_cancel(struct sc_trigger *trigger)
{
	trigger->hand_count = 0;
	trigger->due_ns = SC_NEVER;
	trigger->suspended = false;
}

static int64_t cooldown_ns(const struct sc_trigger *trigger)
{
	if (trigger->action.cooldown_s > SC_COOLDOWN_AUTO)
		return sc_nanoseconds(trigger->action.cooldown_s);
	return trigger->cause.is_dial ? 0 : DEFAULT_COOLDOWN_NS;
}

bool sc_trigger_take(struct sc_trigger *trigger, int64_t now_ns)
{
	int64_t repeat_ns = later(sc_nanoseconds(trigger->action.repeat_s), MIN_REPEAT_NS);

	if (trigger->due_ns > now_ns)
		return false;
	trigger->has_acted = true;
	trigger->ready_ns = now_ns + cooldown_ns(trigger);
	if (trigger->action.repeat_s <= 0 || trigger->cause.type != SC_CAUSE_STATE)
		trigger->due_ns = SC_NEVER;
	else if (trigger->due_ns + repeat_ns > now_ns)
		trigger->due_ns += repeat_ns;
	else /* Repeats that were missed are not made up. */
		trigger->due_ns = now_ns + repeat_ns;
	return true;
}

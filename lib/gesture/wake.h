/* Lets gestures through while Saccade is awake, and turns the waking gesture into "awake". */
#pragma once

#include <stdint.h>

#include "gesture/event.h"
#include "gesture/settings.h"

#define SC_MAX_ACTIVE_GESTURES 8

/* Zeroed, it sleeps if gesture.wake is set. */
struct sc_wake_gate {
	bool woken;
	int waking_id; /* Of the hand that woke it, while that gesture lasts; or 0. */
	int64_t gestured_ns;
	int active_count;
	struct sc_gesture_event active[SC_MAX_ACTIVE_GESTURES]; /* Let through; oldest first. */
};

bool sc_wake_gate_is_open(const struct sc_wake_gate *gate,
			  const struct sc_gesture_settings *settings);

/* Whether this gesture would wake it now. */
bool sc_wake_gate_awaits(const struct sc_wake_gate *gate,
			 const struct sc_gesture_settings *settings, const char *name);

/* Takes every frame's beginnings and ends. While a hand is steering, it stays awake. */
void sc_wake_gate_step(struct sc_wake_gate *gate, const struct sc_gesture_settings *settings,
		       const struct sc_gesture_events *in, bool steering, int64_t now_ns,
		       struct sc_gesture_events *out);

/* Ends every gesture, and goes to sleep. */
void sc_wake_gate_reset(struct sc_wake_gate *gate, struct sc_gesture_events *out);

/* Whether this hand has a gesture under way that was let through. */
bool sc_wake_gate_has(const struct sc_wake_gate *gate, int id);

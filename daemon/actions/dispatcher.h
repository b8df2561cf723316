/* Turns events into acts. It is given the time and does nothing itself, so batch uses it too. */
#pragma once

#include "actions/settings.h"
#include "actions/trigger.h"
#include "engine/event.h"

/* Points of the dial for each dial-up or dial-down. */
#define SC_DIAL_STEP 5
/* How long a camera that is back gets to find a target, before that counts as lost. */
#define SC_REACQUIRE_NS (5 * SC_NS_PER_S)

struct sc_dispatcher;

/* It may change the settings, but must not call the dispatcher. */
typedef void sc_act_fn(void *context, const struct sc_act *act);

int sc_dispatcher_create(struct sc_dispatcher **out, const char *mode, sc_act_fn *act,
			 void *context, struct sc_error *err);
void sc_dispatcher_destroy(struct sc_dispatcher *dispatcher);

/*
 * Binds the actions that are whole and allowed. One that has not changed keeps its hold and its
 * cooldown, wherever it now stands.
 */
void sc_dispatcher_configure(struct sc_dispatcher *dispatcher,
			     const struct sc_actions_settings *settings);

/* Takes every event in order, and acts on what it makes due at once. */
void sc_dispatcher_feed(struct sc_dispatcher *dispatcher, const struct sc_event *event,
			int64_t now_ns);

/* Forgets the gestures under way, with their holds and repeats. */
void sc_dispatcher_end_gestures(struct sc_dispatcher *dispatcher);

/* Acts on what is due. Returns when to call it again, or SC_NEVER. */
int64_t sc_dispatcher_advance(struct sc_dispatcher *dispatcher, int64_t now_ns);

/* Whether an action needs recognition. In a mode with no targets, hands are the targets. */
bool sc_dispatcher_wants_hands(const struct sc_dispatcher *dispatcher, bool mode_has_targets);

/* An act in the present mode and with the present dial, for trying an action. */
struct sc_act sc_dispatcher_make_act(const struct sc_dispatcher *dispatcher,
				     const struct sc_action_settings *action,
				     const struct sc_cause *cause);

/* When one action is due: its cause, its hold time and its cooldown. It has no clock of its own. */
#pragma once

#include "engine/event.h"
#include "actions/settings.h"

#define SC_NEVER INT64_MAX

enum sc_cause {
	SC_CAUSE_GESTURE,
	SC_CAUSE_TARGET_FOUND,
	SC_CAUSE_TARGET_LOST,
	SC_CAUSE_CAMERA_LOST,
	SC_CAUSE_CAMERA_BACK,
};

/* What the events have told so far. */
struct sc_situation {
	char mode[SC_NAME_SIZE];
	bool has_target, camera_lost;
};

/* A cause begins or ends. */
struct sc_change {
	unsigned began, ended; /* A bit for each sc_cause. */
};

struct sc_change sc_situation_update(struct sc_situation *situation, const struct sc_event *event);

struct sc_trigger {
	struct sc_action_settings action;
	enum sc_cause cause;
	int64_t due_ns;	       /* When the hold ends, or SC_NEVER. */
	int64_t ready_ns;      /* When the cooldown ends. */
	struct sc_event event; /* The one that began the hold. */
};

void sc_trigger_init(struct sc_trigger *trigger, const struct sc_action_settings *action);

/* Takes every event, with what sc_situation_update made of it. */
void sc_trigger_feed(struct sc_trigger *trigger, const struct sc_event *event,
		     struct sc_change change, const char *mode, int64_t now_ns);

/* Whether to act now. A cause that falls due during the cooldown is dropped, never put off. */
bool sc_trigger_take(struct sc_trigger *trigger, int64_t now_ns);

/* One [action.NAME] section, and one occasion for it. Plain data. */
#pragma once

#include "actions/kinds/table.h"
#include "vision/target.h"

#define SC_MAX_ACTIONS 32
#define SC_COOLDOWN_AUTO (-1)

/* What action.on may be besides a gesture's name. */
#define SC_ON_ANY_GESTURE "any-gesture"
#define SC_ON_TARGET_FOUND "target-found"
#define SC_ON_TARGET_LOST "target-lost"
#define SC_ON_CAMERA_LOST "camera-lost"
#define SC_ON_CAMERA_BACK "camera-back"
#define SC_ON_AWAKE "awake"
#define SC_ON_ASLEEP "asleep"
#define SC_ON_DIAL "dial"
#define SC_ON_DIAL_UP "dial-up"
#define SC_ON_DIAL_DOWN "dial-down"
#define SC_ON_WORDS                                                                      \
	SC_ON_ANY_GESTURE, SC_ON_TARGET_FOUND, SC_ON_TARGET_LOST, SC_ON_CAMERA_LOST,     \
		SC_ON_CAMERA_BACK, SC_ON_AWAKE, SC_ON_ASLEEP, SC_ON_DIAL, SC_ON_DIAL_UP, \
		SC_ON_DIAL_DOWN

#define SC_ACTION_TEXT(key, size, help) char key[size];

struct sc_action_settings {
	char name[SC_NAME_SIZE];
	bool from_file; /* Or from an option; otherwise it was made with 'action set'. */
	char on[SC_NAME_SIZE];
	char mode[SC_NAME_SIZE];
	double hold_s, cooldown_s, repeat_s;
	SC_ACTION_KINDS(SC_ACTION_TEXT)
	double timeout_s;
	char payload[256];
};

/* What a cooldown does to a cause that falls within it. */
enum sc_cause_type {
	SC_CAUSE_STATE,	  /* It lasts until it ends: it waits, and it can repeat. */
	SC_CAUSE_VALUE,	  /* It never ends, but only the newest matters: it waits. */
	SC_CAUSE_IMPULSE, /* A movement, or a step of the dial: it is dropped. */
};

struct sc_cause {
	char name[SC_NAME_SIZE]; /* A gesture's, or one of SC_ON_WORDS. */
	enum sc_cause_type type;
	bool is_gesture, is_dial;
	int hand;	 /* The id of a gesture's hand. */
	char json[2048]; /* The event that brought it. */
};

/* An action that is due now. */
struct sc_act {
	const struct sc_action_settings *action;
	const struct sc_cause *cause;
	const char *mode;
	int dial;
};

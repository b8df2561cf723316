/* The [actions] section, and every [action.NAME]. */
#pragma once

#include "base/setting.h"
#include "vision/target.h"

#define SC_MAX_ACTIONS 32
#define SC_CHORD_MAX_KEYS 4
#define SC_PROGRAM_LINE_SIZE 512
#define SC_PROGRAM_MAX_WORDS 32

/* What action.on may be besides a gesture's name. */
#define SC_ON_ANY_GESTURE "any-gesture"
#define SC_ON_TARGET_FOUND "target-found"
#define SC_ON_TARGET_LOST "target-lost"
#define SC_ON_CAMERA_LOST "camera-lost"
#define SC_ON_CAMERA_BACK "camera-back"

/* One [action.NAME] section. */
struct sc_action_settings {
	char name[SC_NAME_SIZE];
	char on[SC_NAME_SIZE];
	char mode[32];
	double hold_s, cooldown_s;
	char command[256];
	char run[SC_PROGRAM_LINE_SIZE];
	double timeout_s;
	char key[64];
	char topic[128], payload[256];
};

struct sc_actions_settings {
	int max_programs;
	int count;
	struct sc_action_settings items[SC_MAX_ACTIONS];
};

extern const struct sc_setting_group sc_actions_group;

/* The rows of one action. Their keys leave its name out: "action.on". */
extern const struct sc_setting_group sc_action_group;

/* action.key: evdev codes, in the order they go down. */
struct sc_chord {
	int count;
	int codes[SC_CHORD_MAX_KEYS];
};

int sc_chord_parse(struct sc_chord *chord, const char *text, struct sc_error *err);

/* action.run. words ends in NULL and points into text, so this cannot be copied. */
struct sc_program {
	char *words[SC_PROGRAM_MAX_WORDS + 1];
	char text[SC_PROGRAM_LINE_SIZE];
};

int sc_program_parse(struct sc_program *program, const char *line, struct sc_error *err);

/* The settings table: every group's rows, placed in struct sc_settings and found by key. */
#pragma once

#include "config/settings.h"

#define SC_KEY_SIZE 128

/* One row in one place. Every action shares the rows of sc_action_group. */
struct sc_key {
	char name[SC_KEY_SIZE]; /* "threshold.level", "action.lamp.hold" */
	const struct sc_setting *row;
	size_t base; /* Where the row's group starts in struct sc_settings. */
};

void sc_settings_defaults(struct sc_settings *settings);

/* Runs the rules that span rows. */
void sc_settings_check(const struct sc_settings *settings,
		       void (*report)(void *context, const struct sc_error *error), void *context);

/* Every key, section by section. Returns their count, or -ENOMEM. The caller frees *out. */
int sc_settings_list(struct sc_key **out, const struct sc_settings *settings);

/* The row of a key that is not an action's, or NULL. Any thread. */
const struct sc_setting *sc_settings_find_row(const char *name);

/* Takes any letter case, and '-' for '_'. An unknown name is -ENOENT, naming the nearest key. */
int sc_key_find(struct sc_key *key, const struct sc_settings *settings, const char *name,
		struct sc_error *err);

/* As sc_key_find, but the first key of a new action adds that action. */
int sc_key_claim(struct sc_key *key, struct sc_settings *settings, const char *name,
		 struct sc_error *err);

int sc_key_parse(const struct sc_key *key, struct sc_settings *settings, const char *text,
		 struct sc_error *err);

void sc_key_format(const struct sc_key *key, const struct sc_settings *settings,
		   char text[SC_SETTING_TEXT_SIZE]);

/* As sc_key_format, but a secret becomes "(hidden)". Returns whether text is the real value. */
bool sc_key_show(const struct sc_key *key, const struct sc_settings *settings,
		 char text[SC_SETTING_TEXT_SIZE]);

/* Whether the socket may give the key this value. It never names a path or a program. */
bool sc_key_is_open_to(const struct sc_key *key, const char *text);

/* The length of the section's name: the key up to its last dot. */
int sc_key_section_length(const struct sc_key *key);

bool sc_key_same_section(const struct sc_key *a, const struct sc_key *b);

/* The [actions] section, and every [action.NAME]. */
#pragma once

#include "actions/action.h"
#include "base/setting.h"

#define SC_MAX_PROGRAMS 32

struct sc_actions_settings {
	int max_programs;
	int count;
	struct sc_action_settings items[SC_MAX_ACTIONS];
	char editable[64]; /* Names of kinds with ", " between, or "off". */
};

extern const struct sc_setting_group sc_actions_group;

/* The rows of one action. Their keys leave its name out: "action.on". */
extern const struct sc_setting_group sc_action_group;

struct sc_action_kind;

/* Fails with EPERM unless commands may bind and try this kind. */
int sc_action_check_editable(const struct sc_actions_settings *actions,
			     const struct sc_action_kind *kind, struct sc_error *err);

/* The line of [actions] that would add this kind to the editable ones. */
void sc_action_format_editable(const struct sc_actions_settings *actions,
			       const struct sc_action_kind *kind, char *line, size_t size);

/* As sc_action_check_editable, for every kind that the action uses. */
int sc_action_check_kinds(const struct sc_actions_settings *actions,
			  const struct sc_action_settings *action, struct sc_error *err);

/* Whether a command or a saved setting may set this row of an action. */
int sc_action_admit(const void *actions, const struct sc_setting *row, struct sc_error *err);

/* Slips in actions that are no errors, since a pose may be taught and a mode be made later. */
#pragma once

#include <jansson.h>

#include "actions/action.h"
#include "base/error.h"

struct sc_config;
struct sc_engine;
struct sc_problems;
struct sc_settings;

/* gestures is an array of every name. */
int sc_action_check_cause(const struct sc_action_settings *action, json_t *gestures,
			  struct sc_error *err);

/* Finds a command that names no mode. */
int sc_action_check_command(const struct sc_action_settings *action,
			    const struct sc_settings *settings, struct sc_error *err);

/* Adds both, for every action. With no engine, the taught poses are read from their file. */
void sc_actions_warn(const struct sc_config *config, struct sc_engine *engine,
		     struct sc_problems *problems);

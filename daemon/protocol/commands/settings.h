/* The commands that read and change settings, for the command table. Values are always text. */
#pragma once

#include <stdbool.h>

#include "daemon/settings.h"
#include "protocol/command.h"

/*
 * "get KEY" adds "key", "label", "value", "default", "origin" and "saved". "get" and "get SECTION"
 * add "settings", "origins" and "unsaved".
 */
int sc_command_get(const struct sc_request *request, json_t *reply, struct sc_error *err);

/*
 * Both reply as "get KEY" does, with "restart": true if the change waits for one.
 * "unset kernel.NAME" and "unset mode.NAME" remove that section, and add "removed".
 */
int sc_command_set(const struct sc_request *request, json_t *reply, struct sc_error *err);
int sc_command_unset(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* "revert [KEY|SECTION]" undoes what has not been saved. */
int sc_command_revert(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Adds "stages", "kernels" and "chains": what a chain can be made of, and the user's own. */
int sc_command_filters(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Adds "saved", a count. */
int sc_command_save(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Adds "changed" and "restart", lists of keys; and any "problems", a list of lines. */
int sc_command_reload(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* "describe [KEY|SECTION]" adds "settings", a list of rows with "value" and "origin". */
int sc_command_describe(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* A row as "describe" lists it, without its value. The caller owns it. */
json_t *sc_key_describe(const struct sc_key *key);

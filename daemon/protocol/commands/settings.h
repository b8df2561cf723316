/* The commands that read and change settings, for the command table. Values are always text. */
#pragma once

#include <stdbool.h>

#include "config/table.h"
#include "protocol/command.h"

/* "get KEY" adds "key", "value" and "origin"; "get" and "get SECTION" add "settings". */
int sc_command_get(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Both reply as "get KEY" does, with "restart": true if the change waits for one. */
int sc_command_set(const struct sc_request *request, json_t *reply, struct sc_error *err);
int sc_command_unset(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Adds "saved", a count. */
int sc_command_save(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Adds "changed" and "restart", lists of keys; and any "problems", a list of lines. */
int sc_command_reload(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* "describe [KEY|SECTION]" adds "settings", a list of rows with "value" and "origin". */
int sc_command_describe(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* A row as "describe" lists it, without its value. The caller owns it. */
json_t *sc_key_describe(const struct sc_key *key);

/* The 'action' command. Control thread only. */
#pragma once

#include "actions/action.h"
#include "protocol/command.h"

#define SC_ACTION_USAGE "action list|set NAME KEY VALUE|remove NAME|test NAME"

/* Does the action now, whatever its cause and mode. */
typedef int sc_action_try_fn(struct sc_service *service, const struct sc_action_settings *action,
			     struct sc_error *err);

int sc_action_command_run(const struct sc_request *request, sc_action_try_fn *try_action,
			  json_t *reply, struct sc_error *err);

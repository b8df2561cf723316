/* Runs a socket command, with no more rights than the socket has. */
#include "protocol/command.h"
#include "actions/kind.h"

static int perform(struct sc_action_backend *backend, const struct sc_act *act,
		   struct sc_error *err)
{
	char line[sizeof(act->action->command)];
	const char *refusal;
	json_t *reply;
	int ret;

	sc_act_expand(act, act->action->command, line, sizeof(line));
	reply = sc_command_execute(backend->host, line);
	refusal = json_string_value(json_object_get(reply, "error"));
	ret = refusal ? sc_refuse(err, EIO, NULL, "%s", refusal) : 0;
	json_decref(reply);
	return ret;
}

const struct sc_action_kind sc_action_command = {
	.name = "command",
	.offset = offsetof(struct sc_action_settings, command),
	.backend_size = sizeof(struct sc_action_backend),
	.perform = perform,
};

/* Runs a socket command, with no more rights than the socket has. */
#include <string.h>

#include "actions/kind.h"
#include "protocol/command.h"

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

int sc_action_check_command_text(char *text, size_t size, struct sc_error *err)
{
	if (text[0] && !sc_command_at(sc_command_index(text, strlen(text))))
		return sc_refuse(err, EINVAL, "see 'saccadectl help', or start a program with run",
				 "there is no command '%.*s'", (int)strcspn(text, " "), text);
	return 0;
}

const struct sc_action_kind sc_action_command = {
	.name = "command",
	.offset = offsetof(struct sc_action_settings, command),
	.backend_size = sizeof(struct sc_action_backend),
	.perform = perform,
};

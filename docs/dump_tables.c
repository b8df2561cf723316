/* Prints the tables of settings, commands and events as JSON, for tools/generate-docs. */
#include <stdlib.h>

#include "base/text.h"
#include "engine/event.h"
#include "protocol/commands/settings.h"

static json_t *list_settings(void)
{
	static struct sc_settings settings;
	json_t *rows = json_array();
	struct sc_key *keys = NULL;
	int count;

	sc_settings_defaults(&settings);
	sc_text_copy(settings.outside.actions[0].name, SC_NAME_SIZE, "NAME");
	settings.outside.action_count = 1;
	count = sc_settings_list(&keys, &settings);
	for (int i = 0; i < count; i++)
		json_array_append_new(rows, sc_key_describe(&keys[i]));
	free(keys);
	return rows;
}

int main(void)
{
	json_t *commands = json_array(), *events = json_array(), *tables;
	int ret;

	for (int i = 0; i < sc_command_count; i++)
		json_array_append_new(commands,
				      json_pack("{s:s, s:s, s:s}", "name", sc_commands[i].name,
						"usage", sc_commands[i].usage, "summary",
						sc_commands[i].summary));
	for (int type = 0; type < SC_EVENT_TYPE_COUNT; type++)
		json_array_append_new(events, json_string(sc_event_type_name(type)));
	tables = json_pack("{s:o, s:o, s:o}", "settings", list_settings(), "commands", commands,
			   "events", events);
	ret = json_dumpf(tables, stdout, JSON_INDENT(1));
	json_decref(tables);
	return ret < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

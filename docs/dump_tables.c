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

	sc_schema_defaults(&sc_settings_schema, &settings);
	for (size_t i = 0; i < sc_settings_schema.kind_count; i++) {
		const struct sc_section_kind *kind = &sc_settings_schema.kinds[i];

		sc_text_copy((char *)&settings + kind->items + kind->item_name,
			     SC_SECTION_NAME_SIZE, "NAME");
		*(int *)((char *)&settings + kind->count) = 1;
	}
	count = sc_schema_list(&keys, &sc_settings_schema, &settings);
	for (int i = 0; i < count; i++)
		json_array_append_new(rows, sc_key_describe(&keys[i]));
	free(keys);
	return rows;
}

int main(void)
{
	json_t *commands = json_array(), *events = json_array(), *tables;
	int ret;

	for (int i = 0; sc_command_at(i); i++)
		json_array_append_new(commands,
				      json_pack("{s:s, s:s, s:s}", "name", sc_command_at(i)->name,
						"usage", sc_command_at(i)->usage, "summary",
						sc_command_at(i)->summary));
	for (int type = 0; type < SC_EVENT_TYPE_COUNT; type++)
		json_array_append_new(events, json_string(sc_event_type_name(type)));
	tables = json_pack("{s:o, s:o, s:o}", "settings", list_settings(), "commands", commands,
			   "events", events);
	ret = json_dumpf(tables, stdout, JSON_INDENT(1));
	json_decref(tables);
	return ret < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

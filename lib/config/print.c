#include <stdlib.h>

#include "base/text.h"
#include "config/ini.h"
#include "config/private.h"

#define COMMENT_COLUMN 32

static void print_key(const struct sc_config *config, const struct sc_key *key, FILE *out)
{
	char text[SC_SETTING_TEXT_SIZE], file[SC_PATH_SIZE];
	bool shown = sc_key_show(key, sc_config_settings(config), text);
	int line, width = shown ? 0 : fprintf(out, "# ");
	enum sc_origin origin = sc_config_origin(config, key->name, &line);

	sc_text_copy_printable(text, sizeof(text), text);
	width += sc_ini_write_entry(out, key->name + sc_key_section_length(key->name) + 1, text);
	fprintf(out, "%*s # %s", sc_max(COMMENT_COLUMN - width, 0), "", sc_origin_name(origin));
	if (origin == SC_ORIGIN_FILE) {
		sc_text_copy_printable(file, sizeof(file), sc_config_file(config));
		fprintf(out, " %s:%d", file, line);
	}
	fputc('\n', out);
}

int sc_config_print(const struct sc_config *config, FILE *out, struct sc_error *err)
{
	struct sc_key *keys;
	int count = sc_schema_list(&keys, config->sources.schema, sc_config_settings(config));

	if (count < 0)
		return sc_fail_no_memory(err);
	for (int i = 0; i < count; i++) {
		if (i == 0 || !sc_key_same_section(keys[i - 1].name, keys[i].name))
			fprintf(out, "%s[%.*s]\n", i ? "\n" : "",
				sc_key_section_length(keys[i].name), keys[i].name);
		print_key(config, &keys[i], out);
	}
	free(keys);
	return 0;
}

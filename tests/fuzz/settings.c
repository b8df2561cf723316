/* The settings file. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/layer.h"
#include "daemon/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void ignore(void *context, const struct sc_error *error)
{
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct sc_settings read, replayed;
	static struct sc_problems problems;
	json_t *layer;
	char *text;

	if (sc_text_decode(&text, bytes, size, NULL) < 0)
		return 0;
	layer = json_object();
	problems.count = problems.errors = 0;
	sc_schema_defaults(&sc_settings_schema, &read);
	sc_layer_read_ini(&(struct sc_layer_reader){ layer, &sc_settings_schema, &read, &problems,
						     "fuzz.ini" },
			  text);
	sc_schema_check(&sc_settings_schema, &read, ignore, NULL);

	/* The text that a layer keeps must mean what the file did. */
	sc_schema_defaults(&sc_settings_schema, &replayed);
	sc_layer_apply(layer, &sc_settings_schema, &replayed, true);
	for (void *at = json_object_iter(layer); at; at = json_object_iter_next(layer, at)) {
		const char *name = json_object_iter_key(at);
		char value[SC_SETTING_TEXT_SIZE];
		struct sc_key key;

		if (sc_key_find(&key, &sc_settings_schema, &replayed, name, NULL) < 0)
			abort();
		sc_key_format(&key, &replayed, value);
		if (strcmp(value, sc_layer_value(layer, name)) != 0)
			abort();
	}
	json_decref(layer);
	free(text);
	return 0;
}

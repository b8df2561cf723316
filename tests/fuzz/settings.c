/* The settings file. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/layer.h"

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
	sc_settings_defaults(&read);
	sc_layer_read_ini(layer, &read, "fuzz.ini", text, &problems);
	sc_settings_check(&read, ignore, NULL);

	/* The text that a layer keeps must mean what the file did. */
	sc_settings_defaults(&replayed);
	sc_layer_apply(layer, &replayed);
	for (void *at = json_object_iter(layer); at; at = json_object_iter_next(layer, at)) {
		const char *name = json_object_iter_key(at);
		char value[SC_SETTING_TEXT_SIZE];
		struct sc_key key;

		if (sc_key_find(&key, &replayed, name, NULL) < 0)
			abort();
		sc_key_format(&key, &replayed, value);
		if (strcmp(value, sc_layer_value(layer, name)) != 0)
			abort();
	}
	json_decref(layer);
	free(text);
	return 0;
}

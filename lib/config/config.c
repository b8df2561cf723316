/* What can be asked of the settings in force. */
#include <stdlib.h>
#include <string.h>

#include "config/private.h"

void sc_config_destroy(struct sc_config *config)
{
	if (!config)
		return;
	sc_stack_clear_layers(&config->now);
	sc_stack_clear_layers(&config->draft);
	free(config->now.settings);
	free(config->draft.settings);
	json_decref(config->ignored);
	free(config);
}

const struct sc_settings *sc_config_settings(const struct sc_config *config)
{
	return config->now.settings;
}

const char *sc_config_file(const struct sc_config *config)
{
	return config->sources.file;
}

const char *sc_config_state_directory(const struct sc_config *config)
{
	return config->sources.state_directory;
}

enum sc_origin sc_config_origin(const struct sc_config *config, const char *key, int *line)
{
	json_t *const *layers = config->now.layers;
	const char *saved = sc_layer_value(layers[SC_ORIGIN_SAVED], key);
	enum sc_origin origin = SC_ORIGIN_LIVE;

	while (origin > SC_ORIGIN_DEFAULT && !sc_layer_value(layers[origin], key))
		origin--;
	if (origin == SC_ORIGIN_LIVE && saved &&
	    !strcmp(saved, sc_layer_value(layers[origin], key)))
		origin = SC_ORIGIN_SAVED;
	if (line)
		*line = sc_layer_line(layers[SC_ORIGIN_FILE], key);
	return origin;
}

const char *sc_origin_name(enum sc_origin origin)
{
	static const char *const names[] = { "default", "file", "saved", "option", "live" };

	return names[origin];
}

void sc_config_watch(struct sc_config *config,
		     int (*apply)(void *context, const struct sc_settings *next,
				  struct sc_error *err),
		     void *context)
{
	config->apply = apply;
	config->context = context;
}

static bool has_section(json_t *layer, const char *key)
{
	const char *name;
	json_t *entry;

	json_object_foreach(layer, name, entry)
		if (sc_key_same_section(name, key))
			return true;
	return false;
}

/* A live change back to what a restart would give is no change. */
bool sc_config_is_unsaved(const struct sc_config *config, const struct sc_key *key)
{
	json_t *const *layers = config->now.layers;
	const char *live = sc_layer_value(layers[SC_ORIGIN_LIVE], key->name), *below = NULL;

	if (sc_config_origin(config, key->name, NULL) != SC_ORIGIN_LIVE)
		return false;
	if (key->kind && !sc_key_is_from_file(key, config->now.settings) &&
	    !has_section(layers[SC_ORIGIN_SAVED], key->name))
		return true;
	for (int i = SC_ORIGIN_OPTION; !below && i > SC_ORIGIN_DEFAULT; i--)
		below = sc_layer_value(layers[i], key->name);
	return strcmp(live, below ? below : key->row->initial) != 0;
}

void sc_config_list_unsaved(const struct sc_config *config,
			    void (*take)(void *context, const char *key), void *context)
{
	json_t *live = config->now.layers[SC_ORIGIN_LIVE], *entry;
	struct sc_key key;
	const char *name;

	json_object_foreach(live, name, entry)
		if (sc_key_find(&key, config->sources.schema, config->now.settings, name, NULL) ==
			    0 &&
		    sc_config_is_unsaved(config, &key))
			take(context, name);
	json_object_foreach(config->now.layers[SC_LAYER_REMOVED], name, entry)
		if (!json_object_get(live, name))
			take(context, name);
}

void sc_config_warnings(const struct sc_config *config, struct sc_problems *problems)
{
	struct sc_error error;
	const char *name;
	json_t *note;

	if (config->unreadable.code)
		sc_problems_warn(problems, &config->unreadable);
	json_object_foreach(config->ignored, name, note) {
		sc_refuse(&error, EINVAL, NULL, "%s",
			  json_string_value(json_object_get(note, "why")));
		sc_problems_warn(problems, &error);
	}
}

void sc_config_warn(const struct sc_config *config, struct sc_problems *problems, const char *key,
		    const struct sc_error *error)
{
	struct sc_error placed = *error;
	int line;

	if (!strstr(error->message, key))
		sc_error_prefix(&placed, "%s", key);
	if (sc_config_origin(config, key, &line) == SC_ORIGIN_FILE)
		sc_error_prefix(&placed, "%s:%d", config->sources.file, line);
	sc_problems_warn(problems, &placed);
}

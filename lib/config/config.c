#include <stdlib.h>
#include <string.h>

#include "config/private.h"

static void clear_layers(struct sc_stack *stack)
{
	for (int i = 0; i < SC_ORIGIN_COUNT; i++) {
		json_decref(stack->layers[i]);
		stack->layers[i] = NULL;
	}
}

/* Entries are never changed in place, so the draft may share them. */
int sc_config_begin_draft(struct sc_config *config, struct sc_error *err)
{
	clear_layers(&config->draft);
	config->draft.settings = config->now.settings;
	for (int i = 0; i < SC_ORIGIN_COUNT; i++) {
		json_t *layer = config->now.layers[i];

		config->draft.layers[i] = layer ? json_copy(layer) : json_object();
		if (!config->draft.layers[i])
			return sc_fail_no_memory(err);
	}
	return 0;
}

static void keep_error(void *context, const struct sc_error *error)
{
	*(struct sc_error *)context = *error;
}

int sc_stack_compose(struct sc_stack *stack, struct sc_error *err)
{
	struct sc_error broken = { 0 };

	sc_settings_defaults(&stack->settings);
	for (int i = 0; i < SC_ORIGIN_COUNT; i++)
		sc_layer_apply(stack->layers[i], &stack->settings);
	sc_settings_check(&stack->settings, keep_error, &broken);
	if (broken.code && err)
		*err = broken;
	return broken.code;
}

void sc_config_adopt_draft(struct sc_config *config)
{
	clear_layers(&config->now);
	config->now = config->draft;
	memset(config->draft.layers, 0, sizeof(config->draft.layers));
}

int sc_config_commit_draft(struct sc_config *config, struct sc_error *err)
{
	int ret = sc_stack_compose(&config->draft, err);

	if (ret == 0 && config->apply)
		ret = config->apply(config->context, &config->draft.settings, err);
	if (ret < 0)
		return ret;
	sc_config_adopt_draft(config);
	return 0;
}

int sc_config_store(struct sc_config *config, json_t *changes, struct sc_error *err)
{
	if (!config->sources.state_directory || config->sources.read_only)
		return sc_refuse(err, EAGAIN, "set XDG_STATE_HOME and start again",
				 "there is no folder to save settings in");
	return sc_saved_update(config->saved_path, changes, err);
}

void sc_config_destroy(struct sc_config *config)
{
	if (!config)
		return;
	clear_layers(&config->now);
	clear_layers(&config->draft);
	free(config);
}

const struct sc_settings *sc_config_settings(const struct sc_config *config)
{
	return &config->now.settings;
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

static int refuse_closed(const char *name, struct sc_error *err)
{
	return sc_refuse(err, EPERM, "edit the settings file and reload",
			 "%s is set only in the file or on the command line", name);
}

/* Starts a draft for a change from outside. value is NULL when the key is being unset. */
static int begin_change(struct sc_config *config, struct sc_key *key, const char *name,
			const char *value, struct sc_error *err)
{
	int ret = sc_config_begin_draft(config, err);

	if (ret == 0)
		ret = sc_key_claim(key, &config->draft.settings, name, err);
	if (ret == 0 && (value ? !sc_key_is_open_to(key, value) : key->row->file_only))
		return refuse_closed(key->name, err);
	return ret;
}

int sc_config_set(struct sc_config *config, const char *key, const char *value,
		  struct sc_error *err)
{
	struct sc_stack *draft = &config->draft;
	struct sc_key found;
	int ret = begin_change(config, &found, key, value, err);

	if (ret == 0)
		ret = sc_key_parse(&found, &draft->settings, value, err);
	if (ret == 0)
		ret = sc_layer_put(draft->layers[SC_ORIGIN_LIVE], &found, &draft->settings, 0, err);
	return ret < 0 ? ret : sc_config_commit_draft(config, err);
}

int sc_config_unset(struct sc_config *config, const char *key, struct sc_error *err)
{
	struct sc_key found;
	int ret = begin_change(config, &found, key, NULL, err);
	json_t *changes;
	bool was_saved;

	if (ret < 0)
		return ret;
	json_object_del(config->draft.layers[SC_ORIGIN_LIVE], found.name);
	was_saved = json_object_del(config->draft.layers[SC_ORIGIN_SAVED], found.name) == 0;
	ret = sc_config_commit_draft(config, err);
	if (ret < 0 || !was_saved)
		return ret;
	changes = json_pack("{s:n}", found.name);
	ret = changes ? sc_config_store(config, changes, err) : sc_fail_no_memory(err);
	json_decref(changes);
	return ret < 0 ? sc_error_prefix(err, "%s is unset only until a restart", found.name) : 0;
}

/* Stores a layer's values, each with what the file now says. */
static int save_layer(struct sc_config *config, json_t *layer, struct sc_error *err)
{
	json_t *changes = json_object(), *entry;
	int ret = changes ? 0 : sc_fail_no_memory(err);
	const char *name;

	json_object_foreach(layer, name, entry) {
		json_t *kept =
			sc_saved_entry(sc_layer_value(layer, name),
				       sc_layer_value(config->now.layers[SC_ORIGIN_FILE], name));

		if (json_object_set_new(changes, name, kept) < 0)
			ret = sc_fail_no_memory(err);
	}
	if (ret == 0)
		ret = sc_config_store(config, changes, err);
	if (ret == 0 && json_object_update(config->now.layers[SC_ORIGIN_SAVED], changes) < 0)
		ret = sc_fail_no_memory(err);
	json_decref(changes);
	return ret;
}

int sc_config_save(struct sc_config *config, struct sc_error *err)
{
	json_t *live = config->now.layers[SC_ORIGIN_LIVE];
	int ret = save_layer(config, live, err);

	return ret < 0 ? ret : (int)json_object_size(live);
}

int sc_config_keep(struct sc_config *config, const char *key, struct sc_error *err)
{
	struct sc_key found;
	int ret = sc_key_find(&found, &config->now.settings, key, err);
	json_t *layer;

	if (ret < 0)
		return ret;
	layer = json_object();
	ret = sc_layer_put(layer, &found, &config->now.settings, 0, err);
	if (ret == 0 && !sc_key_is_open_to(&found, sc_layer_value(layer, found.name)))
		ret = refuse_closed(found.name, err);
	if (ret == 0)
		ret = save_layer(config, layer, err);
	json_decref(layer);
	return ret;
}

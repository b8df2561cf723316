#include "engine/config/config.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "engine/config/ini.h"
#include "engine/config/layer.h"
#include "engine/config/saved.h"

/* Settings, with the layers that they are made of. */
struct stack {
	json_t *layers[SC_ORIGIN_COUNT];
	struct sc_settings settings;
};

struct sc_config {
	struct sc_config_sources sources;
	char saved_path[SC_PATH_SIZE + sizeof(SC_SAVED_FILE_NAME)];
	struct stack now;
	struct stack draft; /* The change being tried. */
	int (*apply)(void *context, const struct sc_settings *next, struct sc_error *err);
	void *context;
};

static void clear_layers(struct stack *stack)
{
	for (int i = 0; i < SC_ORIGIN_COUNT; i++) {
		json_decref(stack->layers[i]);
		stack->layers[i] = NULL;
	}
}

static void compose(struct stack *stack)
{
	sc_settings_defaults(&stack->settings);
	for (int i = 0; i < SC_ORIGIN_COUNT; i++)
		sc_layer_apply(stack->layers[i], &stack->settings);
}

/* Entries are never changed in place, so the draft may share them. */
static int begin_draft(struct sc_config *config, struct sc_error *err)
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

static int check_rules(struct stack *stack, struct sc_error *err)
{
	struct sc_error broken = { 0 };

	compose(stack);
	sc_settings_check(&stack->settings, keep_error, &broken);
	if (broken.code && err)
		*err = broken;
	return broken.code;
}

static int commit_draft(struct sc_config *config, struct sc_error *err)
{
	int ret = check_rules(&config->draft, err);

	if (ret == 0 && config->apply)
		ret = config->apply(config->context, &config->draft.settings, err);
	if (ret < 0)
		return ret;
	clear_layers(&config->now);
	config->now = config->draft;
	memset(config->draft.layers, 0, sizeof(config->draft.layers));
	return 0;
}

static int store(struct sc_config *config, json_t *changes, struct sc_error *err)
{
	if (!config->sources.state_directory || config->sources.read_only)
		return sc_refuse(err, EAGAIN, "set XDG_STATE_HOME and start again",
				 "there is no folder to save settings in");
	return sc_saved_update(config->saved_path, changes, err);
}

/* Loading. */

static void read_file(struct sc_config *config, struct sc_problems *problems)
{
	const char *path = config->sources.file;
	json_t *layer = config->draft.layers[SC_ORIGIN_FILE];
	struct sc_error error;
	char *text;

	json_object_clear(layer);
	sc_settings_defaults(&config->draft.settings);
	if (!path)
		return;
	if (sc_file_read_text(&text, path, SC_INI_FILE_SIZE, &error) == 0) {
		sc_layer_read_ini(layer, &config->draft.settings, path, text, problems);
		free(text);
	} else if (error.code != -ENOENT || !config->sources.file_is_optional) {
		sc_problems_add(problems, NULL, 0, &error);
	}
}

/* The stored file gets no more trust than the socket that wrote it. */
static int admit_saved(struct stack *stack, const char *name, json_t *entry, struct sc_error *err)
{
	const char *value = json_string_value(json_object_get(entry, "value"));
	struct sc_key key;
	int ret = sc_key_find(&key, &stack->settings, name, err);

	if (ret == 0 && !sc_key_is_open_to(&key, value))
		ret = sc_refuse(err, EPERM, NULL, "%s is set only in the settings file", key.name);
	if (ret == 0)
		ret = sc_key_parse(&key, &stack->settings, value, err);
	if (ret == 0 && json_object_set(stack->layers[SC_ORIGIN_SAVED], key.name, entry) < 0)
		ret = sc_fail_no_memory(err);
	return ret;
}

static void read_saved(struct sc_config *config, struct sc_problems *problems)
{
	json_t *entries = NULL, *entry;
	struct sc_error error;
	const char *name;

	if (sc_saved_read(&entries, config->saved_path, &error) < 0)
		sc_problems_warn(problems, &error);
	json_object_foreach(entries, name, entry) {
		if (admit_saved(&config->draft, name, entry, &error) < 0) {
			sc_error_prefix(&error, "%s: ignoring a saved value", config->saved_path);
			sc_problems_warn(problems, &error);
		}
	}
	json_decref(entries);
}

/* A key that was taken out of the file has no value there to outrank anything with. */
static bool is_edited(const char *before, const char *after)
{
	return after && (!before || strcmp(before, after) != 0);
}

/* Drops the saved values that edits outrank. Returns what the stored file should be told. */
static json_t *follow_edits(struct stack *stack)
{
	json_t *saved = stack->layers[SC_ORIGIN_SAVED], *changes = json_object(), *entry;
	const char *name;

	json_object_foreach(saved, name, entry) {
		const char *before = sc_saved_file_value(entry);
		const char *after = sc_layer_value(stack->layers[SC_ORIGIN_FILE], name);

		if (is_edited(before, after))
			json_object_set_new(changes, name, json_null());
		else if (before && !after)
			json_object_set_new(changes, name,
					    sc_saved_entry(sc_layer_value(saved, name), NULL));
	}
	json_object_foreach(changes, name, entry) {
		if (json_is_null(entry))
			json_object_del(saved, name);
		else
			json_object_set(saved, name, entry);
	}
	return changes;
}

/* A saved value that no longer fits the file must not keep an unattended daemon from starting. */
static void drop_conflicting_saved(struct sc_config *config, struct sc_problems *problems)
{
	json_t *saved = config->draft.layers[SC_ORIGIN_SAVED], *all, *entry;
	struct sc_error error;
	const char *name;

	if (check_rules(&config->draft, NULL) == 0 || !(all = json_copy(saved)))
		return;
	json_object_clear(saved);
	if (check_rules(&config->draft, NULL) < 0)
		json_object_clear(all); /* The fault is the file's own. */
	json_object_foreach(all, name, entry) {
		json_object_set(saved, name, entry);
		if (check_rules(&config->draft, &error) < 0) {
			json_object_del(saved, name);
			sc_error_prefix(&error, "ignoring the saved %s", name);
			sc_problems_warn(problems, &error);
		}
	}
	json_decref(all);
}

struct rule_report {
	const struct sc_config *config;
	struct sc_problems *problems;
};

/* A broken rule names its keys, or its action: it is placed at the first that the file sets. */
static void report_rule(void *context, const struct sc_error *error)
{
	const struct rule_report *report = context;
	json_t *file = report->config->draft.layers[SC_ORIGIN_FILE], *entry;
	char header[SC_KEY_SIZE + 2];
	const char *name;

	json_object_foreach(file, name, entry) {
		snprintf(header, sizeof(header), "[%.*s]", (int)(strrchr(name, '.') - name), name);
		if (strstr(error->message, name) || strstr(error->message, header)) {
			sc_problems_add(report->problems, report->config->sources.file,
					sc_layer_line(file, name), error);
			return;
		}
	}
	sc_problems_add(report->problems, NULL, 0, error);
}

/* Takes a draft whose layers are all read. */
static int finish_loading(struct sc_config *config, struct sc_problems *problems)
{
	json_t *changes = follow_edits(&config->draft);
	struct sc_error error;

	if (!config->now.layers[SC_ORIGIN_FILE])
		drop_conflicting_saved(config, problems);
	compose(&config->draft);
	sc_settings_check(&config->draft.settings, report_rule,
			  &(struct rule_report){ config, problems });
	if (!problems->errors && commit_draft(config, &error) < 0)
		sc_problems_add(problems, NULL, 0, &error);
	/* Otherwise undoing the edit would bring the saved value back. */
	if (!problems->errors && json_object_size(changes) && !config->sources.read_only &&
	    store(config, changes, &error) < 0)
		sc_problems_warn(problems, &error);
	json_decref(changes);
	return sc_problems_summarize(problems, NULL);
}

int sc_config_create(struct sc_config **out, const struct sc_config_sources *sources,
		     struct sc_problems *problems)
{
	struct sc_config *config = calloc(1, sizeof(*config));
	struct sc_error error;
	int ret = config ? begin_draft(config, &error) : sc_fail_no_memory(&error);

	if (ret < 0) {
		sc_problems_add(problems, NULL, 0, &error);
		goto fail;
	}
	config->sources = *sources;
	read_file(config, problems);
	if (sources->state_directory) {
		snprintf(config->saved_path, sizeof(config->saved_path), "%s/" SC_SAVED_FILE_NAME,
			 sources->state_directory);
		read_saved(config, problems);
	}
	for (int i = 0; i < sources->option_count; i++)
		sc_layer_read_option(config->draft.layers[SC_ORIGIN_OPTION],
				     &config->draft.settings, sources->options[i], problems);
	ret = finish_loading(config, problems);
	if (ret < 0)
		goto fail;
	*out = config;
	return 0;
fail:
	sc_config_destroy(config);
	return ret;
}

void sc_config_destroy(struct sc_config *config)
{
	if (!config)
		return;
	clear_layers(&config->now);
	clear_layers(&config->draft);
	free(config);
}

int sc_config_reload(struct sc_config *config, struct sc_problems *problems)
{
	json_t **layers = config->draft.layers, *entry;
	struct sc_error error;
	const char *name;

	if (begin_draft(config, &error) < 0) {
		sc_problems_add(problems, NULL, 0, &error);
		return error.code;
	}
	read_file(config, problems);
	json_object_foreach(layers[SC_ORIGIN_FILE], name, entry)
		if (is_edited(sc_layer_value(config->now.layers[SC_ORIGIN_FILE], name),
			      sc_layer_value(layers[SC_ORIGIN_FILE], name)))
			json_object_del(layers[SC_ORIGIN_LIVE], name);
	return finish_loading(config, problems);
}

/* Asking. */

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

bool sc_config_is_default(const struct sc_config *config, const char *key)
{
	return sc_config_origin(config, key, NULL) == SC_ORIGIN_DEFAULT;
}

/* Changing. */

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
	int ret = begin_draft(config, err);

	if (ret == 0)
		ret = sc_key_claim(key, &config->draft.settings, name, err);
	if (ret == 0 && (value ? !sc_key_is_open_to(key, value) : key->row->file_only))
		return refuse_closed(key->name, err);
	return ret;
}

int sc_config_set(struct sc_config *config, const char *key, const char *value,
		  struct sc_error *err)
{
	struct stack *draft = &config->draft;
	struct sc_key found;
	int ret = begin_change(config, &found, key, value, err);

	if (ret == 0)
		ret = sc_key_parse(&found, &draft->settings, value, err);
	if (ret == 0)
		ret = sc_layer_put(draft->layers[SC_ORIGIN_LIVE], &found, &draft->settings, 0, err);
	return ret < 0 ? ret : commit_draft(config, err);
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
	ret = commit_draft(config, err);
	if (ret < 0 || !was_saved)
		return ret;
	changes = json_pack("{s:n}", found.name);
	ret = changes ? store(config, changes, err) : sc_fail_no_memory(err);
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
		ret = store(config, changes, err);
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

/* Reads the layers: at start, and again at a reload. */
#include <stdlib.h>
#include <string.h>

#include "config/ini.h"
#include "config/private.h"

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
static int admit_saved(struct sc_stack *stack, const char *name, json_t *entry,
		       struct sc_error *err)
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
static json_t *follow_edits(struct sc_stack *stack)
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

	if (sc_stack_compose(&config->draft, NULL) == 0 || !(all = json_copy(saved)))
		return;
	json_object_clear(saved);
	if (sc_stack_compose(&config->draft, NULL) < 0)
		json_object_clear(all); /* The fault is the file's own. */
	json_object_foreach(all, name, entry) {
		json_object_set(saved, name, entry);
		if (sc_stack_compose(&config->draft, &error) < 0) {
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
	sc_stack_compose(&config->draft, NULL);
	sc_settings_check(&config->draft.settings, report_rule,
			  &(struct rule_report){ config, problems });
	if (!problems->errors && sc_config_commit_draft(config, &error) < 0)
		sc_problems_add(problems, NULL, 0, &error);
	/* Otherwise undoing the edit would bring the saved value back. */
	if (!problems->errors && json_object_size(changes) && !config->sources.read_only &&
	    sc_config_store(config, changes, &error) < 0)
		sc_problems_warn(problems, &error);
	json_decref(changes);
	return sc_problems_summarize(problems, NULL);
}

int sc_config_create(struct sc_config **out, const struct sc_config_sources *sources,
		     struct sc_problems *problems)
{
	struct sc_config *config = calloc(1, sizeof(*config));
	struct sc_error error;
	int ret = config ? sc_config_begin_draft(config, &error) : sc_fail_no_memory(&error);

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
	if (ret < 0 && !sources->forgiving)
		goto fail;
	if (ret < 0)
		sc_config_adopt_draft(config);
	*out = config;
	return 0;
fail:
	sc_config_destroy(config);
	return ret;
}

int sc_config_reload(struct sc_config *config, struct sc_problems *problems)
{
	json_t **layers = config->draft.layers, *entry;
	struct sc_error error;
	const char *name;

	if (sc_config_begin_draft(config, &error) < 0) {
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

/* Reads the layers: at start, and again at a reload. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/ini.h"
#include "config/private.h"

static void read_file(struct sc_config *config, struct sc_problems *problems)
{
	struct sc_layer_reader reader = { config->draft.layers[SC_ORIGIN_FILE],
					  config->sources.schema, config->draft.settings, problems,
					  config->sources.file };
	struct sc_error error;
	char *text;

	json_object_clear(reader.layer);
	sc_schema_defaults(reader.schema, reader.settings);
	if (!reader.source)
		return;
	if (sc_file_read_text(&text, reader.source, SC_INI_FILE_SIZE, &error) == 0) {
		sc_layer_read_ini(&reader, text);
		free(text);
	} else if (error.code != -ENOENT || !config->sources.file_is_optional) {
		sc_problems_add(problems, NULL, 0, &error);
	}
}

static void read_options(struct sc_config *config, struct sc_problems *problems)
{
	struct sc_layer_reader reader = { config->draft.layers[SC_ORIGIN_OPTION],
					  config->sources.schema, config->draft.settings,
					  problems };

	for (int i = 0; i < config->sources.option_count; i++)
		sc_layer_read_option(&reader, config->sources.options[i]);
}

static void fail_safe(struct sc_config *config, const struct sc_setting *row)
{
	const char *in_file = sc_layer_value(config->draft.layers[SC_ORIGIN_FILE], row->key);

	json_object_set_new(config->draft.layers[SC_ORIGIN_SAVED], row->key,
			    sc_saved_entry(row->fail_safe, in_file));
}

static void fail_safe_everywhere(struct sc_config *config)
{
	const struct sc_schema *schema = config->sources.schema;
	struct sc_error *why = &config->unreadable;

	for (size_t i = 0; i < schema->group_count; i++) {
		const struct sc_setting_group *group = schema->groups[i].group;

		for (const struct sc_setting *row = group->rows; row < group->rows + group->count;
		     row++) {
			if (!row->fail_safe)
				continue;
			fail_safe(config, row);
			sc_text_append(why->message, sizeof(why->message),
				       ". To be safe, %s starts as %s", row->key, row->fail_safe);
		}
	}
}

static void read_saved(struct sc_config *config)
{
	json_t *entries;

	snprintf(config->saved_path, sizeof(config->saved_path), "%s/" SC_SAVED_FILE_NAME,
		 config->sources.state_directory);
	if (sc_saved_read(&entries, config->saved_path, &config->unreadable) < 0) {
		fail_safe_everywhere(config);
		return;
	}
	config->unreadable.code = 0;
	json_decref(config->draft.layers[SC_ORIGIN_SAVED]);
	config->draft.layers[SC_ORIGIN_SAVED] = entries;
}

/* Where values that are left out go: saved ones into ignored, and live ones only into a warning. */
struct notes {
	json_t *ignored;
	struct sc_problems *problems;
};

static void note_ignored(struct sc_config *config, const struct notes *notes, enum sc_origin origin,
			 const char *name, json_t *entry, struct sc_error *error)
{
	sc_error_prefix(error, "ignoring the %s %.100s", sc_origin_name(origin), name);
	if (origin == SC_ORIGIN_LIVE) {
		sc_problems_warn(notes->problems, error);
		return;
	}
	sc_error_prefix(error, "%s", config->saved_path);
	sc_text_copy_printable(error->message, sizeof(error->message), error->message);
	json_object_set_new(notes->ignored, name,
			    json_pack("{s:O, s:s}", "entry", entry, "why", error->message));
}

/* A stored value gets no more trust than the socket that wrote it has under the present file. */
static void admit_layer(struct sc_config *config, enum sc_origin origin, const struct notes *notes)
{
	const struct sc_schema *schema = config->sources.schema;
	struct sc_stack *draft = &config->draft;
	json_t *offered = draft->layers[origin], *entry;
	const struct sc_setting *row;
	struct sc_error error;
	struct sc_key key;
	const char *name;

	draft->layers[origin] = json_object();
	json_object_foreach(offered, name, entry) {
		const char *value = sc_layer_value(offered, name);

		if (sc_key_claim(&key, schema, draft->settings, name, &error) == 0 &&
		    sc_draft_admit(config, &key, value, &error) == 0 &&
		    sc_key_parse(&key, draft->settings, value, &error) == 0) {
			json_object_set(draft->layers[origin], key.name, entry);
			continue;
		}
		note_ignored(config, notes, origin, name, entry, &error);
		if ((row = sc_schema_find_row(schema, name)) && row->fail_safe)
			fail_safe(config, row);
	}
	json_decref(offered);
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

struct conflicts {
	int count;
	bool dangling; /* A name refers to nothing. */
	struct sc_error last;
};

static void count_conflict(void *context, const struct sc_error *error)
{
	struct conflicts *conflicts = context;

	conflicts->count++;
	conflicts->dangling |= error->code == -ENOENT;
	conflicts->last = *error;
}

static struct conflicts find_conflicts(struct sc_config *config)
{
	struct conflicts conflicts = { 0 };

	sc_draft_compose(config, count_conflict, &conflicts);
	return conflicts;
}

/* Moves back into its layer each value that breaks no further rule. Returns whether any did. */
static bool restore_fitting(struct sc_config *config, enum sc_origin origin, json_t *waiting,
			    const struct notes *notes)
{
	json_t *layer = config->draft.layers[origin], *entry;
	int before = find_conflicts(config).count;
	size_t size = json_object_size(waiting);
	const char *name;
	void *next;

	json_object_foreach_safe(waiting, next, name, entry)
	{
		struct conflicts after;

		json_object_set(layer, name, entry);
		after = find_conflicts(config);
		if (after.count > before) {
			json_object_del(layer, name);
			if (notes)
				note_ignored(config, notes, origin, name, entry, &after.last);
		} else {
			before = after.count;
			json_object_del(waiting, name);
		}
	}
	return json_object_size(waiting) < size;
}

/* One value may need another that comes later, such as a mode and its stages. */
static void drop_conflicting(struct sc_config *config, const struct notes *notes)
{
	json_t **layers = config->draft.layers;
	json_t *saved = layers[SC_ORIGIN_SAVED], *live = layers[SC_ORIGIN_LIVE];

	layers[SC_ORIGIN_SAVED] = json_object();
	layers[SC_ORIGIN_LIVE] = json_object();
	while (restore_fitting(config, SC_ORIGIN_SAVED, saved, NULL) ||
	       restore_fitting(config, SC_ORIGIN_LIVE, live, NULL))
		continue;
	restore_fitting(config, SC_ORIGIN_LIVE, live, notes);
	restore_fitting(config, SC_ORIGIN_SAVED, saved, notes);
	json_decref(saved);
	json_decref(live);
}

struct rule_report {
	const struct sc_config *config;
	struct sc_problems *problems;
};

/*
 * A broken rule names its keys, or its section: it is placed at the first that the file sets. If
 * one of those was refused, the rule only follows from that.
 */
static void report_rule(void *context, const struct sc_error *error)
{
	const struct rule_report *report = context;
	json_t *file = report->config->draft.layers[SC_ORIGIN_FILE], *entry;
	char header[SC_KEY_SIZE + 2];
	const char *name;
	int line = 0;

	json_object_foreach(file, name, entry) {
		snprintf(header, sizeof(header), "[%.*s]", sc_key_section_length(name), name);
		if (!strstr(error->message, name) && !strstr(error->message, header))
			continue;
		if (json_object_get(entry, "refused"))
			return;
		if (!line && !json_object_get(report->config->draft.layers[SC_ORIGIN_OPTION], name))
			line = sc_layer_line(file, name);
	}
	sc_problems_add(report->problems, line ? report->config->sources.file : NULL, line, error);
}

/*
 * A saved value that no longer fits the file must not keep an unattended daemon from starting.
 * At a reload somebody is there to choose, unless the value names what the file no longer has.
 */
static json_t *fit_to_file(struct sc_config *config, const struct notes *notes)
{
	const struct sc_schema *schema = config->sources.schema;
	struct sc_stack *draft = &config->draft;
	bool lenient = !config->now.layers[SC_ORIGIN_FILE] || json_object_size(config->ignored);
	struct conflicts conflicts;
	json_t *changes, *note;
	const char *name;

	/* What did not fit the last file may fit this one. */
	json_object_foreach(config->ignored, name, note)
		json_object_set(draft->layers[SC_ORIGIN_SAVED], name,
				json_object_get(note, "entry"));
	sc_layer_apply(draft->layers[SC_ORIGIN_FILE], schema, draft->settings, true);
	sc_layer_apply(draft->layers[SC_ORIGIN_OPTION], schema, draft->settings, true);
	admit_layer(config, SC_ORIGIN_SAVED, notes);
	admit_layer(config, SC_ORIGIN_LIVE, notes);
	changes = follow_edits(draft);
	conflicts = find_conflicts(config);
	if (lenient ? conflicts.count > 0 : conflicts.dangling)
		drop_conflicting(config, notes);
	return changes;
}

/* Takes a draft whose layers are all read. */
static int finish_loading(struct sc_config *config, struct sc_problems *problems)
{
	struct notes notes = { json_object(), problems };
	json_t *changes = fit_to_file(config, &notes);
	struct sc_error error;

	sc_draft_compose(config, report_rule, &(struct rule_report){ config, problems });
	if (!problems->errors && sc_draft_commit(config, &error) < 0)
		sc_problems_add(problems, NULL, 0, &error);
	if (!problems->errors) {
		json_object_clear(config->ignored);
		json_object_update(config->ignored, notes.ignored);
		/* Otherwise undoing the edit would bring the saved value back. */
		if (json_object_size(changes) && !config->sources.read_only &&
		    sc_config_store(config, changes, &error) < 0)
			sc_problems_warn(problems, &error);
	}
	sc_config_warnings(config, problems);
	json_decref(changes);
	json_decref(notes.ignored);
	return sc_problems_summarize(problems, NULL);
}

static int allocate(struct sc_config *config, struct sc_error *err)
{
	config->now.settings = calloc(1, config->sources.schema->size);
	config->draft.settings = calloc(1, config->sources.schema->size);
	config->ignored = json_object();
	if (!config->now.settings || !config->draft.settings || !config->ignored)
		return sc_fail_no_memory(err);
	return sc_draft_begin(config, err);
}

int sc_config_create(struct sc_config **out, const struct sc_config_sources *sources,
		     struct sc_problems *problems)
{
	struct sc_config *config = calloc(1, sizeof(*config));
	struct sc_error error;
	int ret;

	if (config)
		config->sources = *sources;
	ret = config ? allocate(config, &error) : sc_fail_no_memory(&error);
	if (ret < 0) {
		sc_problems_add(problems, NULL, 0, &error);
		goto fail;
	}
	read_file(config, problems);
	read_options(config, problems);
	if (sources->state_directory)
		read_saved(config);
	ret = finish_loading(config, problems);
	if (ret < 0 && !sources->forgiving)
		goto fail;
	if (ret < 0)
		sc_draft_adopt(config);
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

	if (sc_draft_begin(config, &error) < 0) {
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

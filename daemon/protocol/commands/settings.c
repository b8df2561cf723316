#include "protocol/commands/settings.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "pipeline/stages.h"
#include "protocol/commands/handlers.h"
#include "settings_warnings.h"

static json_t *shown_value(const struct sc_config *config, const struct sc_key *key)
{
	char text[SC_SETTING_TEXT_SIZE];

	sc_key_show(key, sc_config_settings(config), text);
	sc_text_copy_printable(text, sizeof(text), text);
	return json_string(text);
}

static json_t *label_of(const struct sc_key *key)
{
	char label[SC_KEY_SIZE];

	sc_setting_label(key->row, label, sizeof(label));
	return json_string(label);
}

static void add_value(json_t *object, const struct sc_config *config, const struct sc_key *key)
{
	json_object_set_new(object, "key", json_string(key->name));
	json_object_set_new(object, "label", label_of(key));
	json_object_set_new(object, "default", json_string(key->row->initial));
	json_object_set_new(object, "saved", json_boolean(!sc_config_is_unsaved(config, key)));
	json_object_set_new(object, "value", shown_value(config, key));
	json_object_set_new(object, "origin",
			    json_string(sc_origin_name(sc_config_origin(config, key->name, NULL))));
}

/* How many dots follow the kind of a named section: 0 in "kernel", 1 in "kernel.outline". Or -1. */
static int depth_in_kind(const char *name)
{
	int dots = 0;

	for (const char *at = name; (at = strchr(at, '.')); at++)
		dots++;
	for (size_t i = 0; i < sc_settings_schema.kind_count; i++)
		if (sc_key_is_within(name, sc_settings_schema.kinds[i].name))
			return dots;
	return -1;
}

/* The keys that the request names: all, a section's, or one. The caller frees *out. */
static int select_keys(struct sc_key **out, const struct sc_request *request, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	int all = sc_schema_list(out, &sc_settings_schema, settings), count = 0, ret;
	struct sc_key unknown;

	if (all < 0)
		return sc_fail_no_memory(err);
	for (int i = 0; i < all; i++)
		if (request->count == 0 || sc_key_is_within((*out)[i].name, request->words[0]))
			(*out)[count++] = (*out)[i];
	if (count > 0 || depth_in_kind(request->words[0]) == 0)
		return count;
	free(*out);
	ret = (depth_in_kind(request->words[0]) == 1 ? sc_key_find_section : sc_key_find)(
		&unknown, &sc_settings_schema, settings, request->words[0], err);
	return sc_error_code(ret);
}

struct unsaved {
	json_t *keys;
	const char *within; /* Or NULL for all. */
};

static void add_unsaved(void *context, const char *key)
{
	const struct unsaved *unsaved = context;

	if (!unsaved->within || sc_key_is_within(key, unsaved->within))
		json_array_append_new(unsaved->keys, json_string(key));
}

static void add_values(json_t *reply, const struct sc_request *request, const struct sc_key *keys,
		       int count)
{
	struct unsaved unsaved = { json_array(), request->count ? request->words[0] : NULL };
	json_t *values = json_object(), *origins = json_object();

	for (const struct sc_key *key = keys; key < keys + count; key++) {
		enum sc_origin origin = sc_config_origin(request->config, key->name, NULL);

		json_object_set_new(values, key->name, shown_value(request->config, key));
		if (origin != SC_ORIGIN_DEFAULT)
			json_object_set_new(origins, key->name,
					    json_string(sc_origin_name(origin)));
	}
	sc_config_list_unsaved(request->config, add_unsaved, &unsaved);
	json_object_set_new(reply, "settings", values);
	json_object_set_new(reply, "origins", origins);
	json_object_set_new(reply, "unsaved", unsaved.keys);
}

int sc_command_get(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_key *keys;
	int count = select_keys(&keys, request, err);

	if (count < 0)
		return count;
	if (request->count > 0 && count == 1 && sc_name_equal(keys[0].name, request->words[0]))
		add_value(reply, request->config, &keys[0]);
	else
		add_values(reply, request, keys, count);
	free(keys);
	return 0;
}

static int report_change(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_key key;
	int ret = sc_key_find(&key, &sc_settings_schema, sc_config_settings(request->config),
			      request->words[0], err);

	if (ret < 0)
		return ret;
	add_value(reply, request->config, &key);
	if (key.row->applies == SC_RESTART)
		json_object_set_new(reply, "restart", json_true());
	return 0;
}

int sc_command_set(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	int ret = sc_config_set(request->config, request->words[0], request->words[1], err);

	return ret < 0 ? ret : report_change(request, reply, err);
}

int sc_command_unset(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	const char *name = request->words[0];
	struct sc_key key;
	bool is_section = sc_key_find_section(&key, &sc_settings_schema, settings, name, err) == 0;
	int ret;

	if (!is_section && depth_in_kind(name) == 1)
		return sc_error_code(err->code);
	if (is_section && !key.row->file_only)
		ret = sc_config_section_remove(request->config, name, err);
	else
		ret = sc_config_unset(request->config, is_section ? key.name : name, err);
	/* A section that was made at run time also goes with its last key. */
	if (ret == 0 && report_change(request, reply, NULL) < 0) {
		json_object_set_new(reply, "key", sc_json_text(name));
		json_object_set_new(reply, "value", json_string("(removed)"));
		json_object_set_new(reply, "removed", json_true());
	}
	return ret;
}

/* A section that has been removed is known only by its unsaved keys. */
int sc_command_revert(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct unsaved unsaved = { json_array(), request->count ? request->words[0] : NULL };
	struct sc_key *keys;
	int ret = 0;

	sc_config_list_unsaved(request->config, add_unsaved, &unsaved);
	if (json_array_size(unsaved.keys) == 0 && (ret = select_keys(&keys, request, err)) >= 0)
		free(keys);
	json_decref(unsaved.keys);
	return ret < 0 ? ret : sc_config_revert(request->config, unsaved.within, err);
}

int sc_command_save(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	int count = sc_config_save(request->config, err);

	if (count < 0)
		return count;
	json_object_set_new(reply, "saved", json_integer(count));
	return 0;
}

static void add_changes(json_t *reply, const struct sc_settings *before,
			const struct sc_settings *after)
{
	char old_text[SC_SETTING_TEXT_SIZE], new_text[SC_SETTING_TEXT_SIZE];
	json_t *changed = json_array(), *restart = json_array();
	struct sc_key *keys = NULL, old;
	int count = sc_schema_list(&keys, &sc_settings_schema, after);

	for (int i = 0; i < count; i++) {
		sc_key_format(&keys[i], after, new_text);
		if (sc_key_find(&old, &sc_settings_schema, before, keys[i].name, NULL) == 0)
			sc_key_format(&old, before, old_text);
		else
			sc_text_copy(old_text, sizeof(old_text), keys[i].row->initial);
		if (strcmp(old_text, new_text) == 0)
			continue;
		json_array_append_new(changed, json_string(keys[i].name));
		if (keys[i].row->applies == SC_RESTART)
			json_array_append_new(restart, json_string(keys[i].name));
	}
	free(keys);
	json_object_set_new(reply, "changed", changed);
	json_object_set_new(reply, "restart", restart);
}

int sc_command_reload(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct {
		struct sc_settings before;
		struct sc_problems problems;
	} *work = calloc(1, sizeof(*work));
	int ret;

	if (!work)
		return sc_fail_no_memory(err);
	work->before = *sc_config_settings(request->config);
	if (sc_config_reload(request->config, &work->problems) == 0)
		add_changes(reply, &work->before, sc_config_settings(request->config));
	sc_settings_warn(request->config, request->engine, &work->problems);
	if (work->problems.count) {
		json_t *lines = json_array();

		for (int i = 0; i < work->problems.count; i++)
			json_array_append_new(lines,
					      json_string(work->problems.list[i].error.message));
		json_object_set_new(reply, "problems", lines);
	}
	ret = sc_problems_summarize(&work->problems, err);
	free(work);
	return ret < 0 ? sc_refuse(err, EINVAL, NULL, "nothing changed: %s", err->message) : 0;
}

json_t *sc_key_describe(const struct sc_key *key)
{
	static const char *const types[] = {
		[SC_BOOL] = "bool",	[SC_INT] = "int",   [SC_REAL] = "real",
		[SC_CHOICE] = "choice", [SC_TEXT] = "text", [SC_PATH] = "path",
		[SC_COLOR] = "color",	[SC_SIZE] = "size",
	};
	static const char *const applies[] = {
		[SC_LIVE] = "live", [SC_REOPEN] = "reopen", [SC_RESTART] = "restart"
	};
	const struct sc_setting *row = key->row;
	json_t *words = json_array(), *object;
	char accepts[512];

	for (int i = 0; row->words && row->words[i]; i++)
		json_array_append_new(words, json_string(row->words[i]));
	sc_setting_describe(row, accepts, sizeof(accepts));
	object = json_pack(
		"{s:s, s:s, s:o, s:s, s:s, s:s*, s:s*, s:s, s:b, s:b}", "key", key->name, "type",
		types[row->type], "words", words, "accepts", accepts, "default", row->initial,
		"unit", row->unit, "help", row->help, "applies", applies[row->applies], "settable",
		sc_key_is_open_to(key, row->words ? row->words[0] : ""), "secret", row->secret);
	json_object_set_new(object, "label", label_of(key));
	if (row->type == SC_INT || row->type == SC_REAL || row->type == SC_SIZE) {
		json_object_set_new(object, "min", json_real(row->min));
		json_object_set_new(object, "max", json_real(row->max));
	}
	return object;
}

int sc_command_describe(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_key *keys;
	int count = select_keys(&keys, request, err);
	json_t *rows;

	if (count < 0)
		return count;
	rows = json_array();
	for (int i = 0; i < count; i++) {
		json_t *row = sc_key_describe(&keys[i]);

		add_value(row, request->config, &keys[i]);
		json_array_append_new(rows, row);
	}
	free(keys);
	json_object_set_new(reply, "settings", rows);
	return 0;
}

static json_t *list_stages(void)
{
	static const char *const kinds[] = {
		[SC_DATA_COLOR] = "color", [SC_DATA_GRAY] = "gray", [SC_DATA_MASK] = "mask"
	};
	json_t *list = json_array();

	for (int i = 0; i < sc_chain_stage_count; i++) {
		const struct sc_stage *stage = sc_chain_stages[i];

		json_array_append_new(list, json_pack("{s:s, s:s, s:s, s:s}", "name", stage->name,
						      "summary", stage->summary, "input",
						      kinds[stage->input], "output",
						      kinds[stage->output]));
	}
	return list;
}

static json_t *describe_section(const struct sc_setting_group *group, const void *values,
				const char *name, bool from_file)
{
	json_t *object = json_pack("{s:s, s:b}", "name", name, "removable", !from_file);
	char text[SC_SETTING_TEXT_SIZE];

	for (const struct sc_setting *row = group->rows; row < group->rows + group->count; row++) {
		sc_setting_format(row, values, text, sizeof(text));
		json_object_set_new(object, strrchr(row->key, '.') + 1, json_string(text));
	}
	return object;
}

int sc_command_filters(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const struct sc_user_filters *filters = &sc_config_settings(request->config)->filters;
	json_t *kernels = json_array(), *chains = json_array();

	for (int i = 0; i < filters->kernel_count; i++) {
		const struct sc_user_kernel *kernel = &filters->kernels[i];

		json_array_append_new(kernels, describe_section(&sc_kernel_group, kernel,
								kernel->name, kernel->from_file));
	}
	for (int i = 0; i < filters->mode_count; i++) {
		const struct sc_user_mode *mode = &filters->modes[i];

		json_array_append_new(chains, describe_section(&sc_user_mode_group, mode,
							       mode->name, mode->from_file));
	}
	json_object_set_new(reply, "stages", list_stages());
	json_object_set_new(reply, "kernels", kernels);
	json_object_set_new(reply, "chains", chains);
	return 0;
}

#include "protocol/commands/settings.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/config.h"

static json_t *shown_value(const struct sc_config *config, const struct sc_key *key)
{
	char text[SC_SETTING_TEXT_SIZE];

	sc_key_show(key, sc_config_settings(config), text);
	sc_text_copy_printable(text, sizeof(text), text);
	return json_string(text);
}

static void add_value(json_t *object, const struct sc_config *config, const struct sc_key *key)
{
	json_object_set_new(object, "key", json_string(key->name));
	json_object_set_new(object, "value", shown_value(config, key));
	json_object_set_new(object, "origin",
			    json_string(sc_origin_name(sc_config_origin(config, key->name, NULL))));
}

static bool is_within(const struct sc_key *key, const char *name)
{
	char start[SC_KEY_SIZE];
	size_t length = strlen(name);

	snprintf(start, sizeof(start), "%.*s", (int)length, key->name);
	return sc_name_equal(start, name) && (!key->name[length] || key->name[length] == '.');
}

/* The keys that the request names: all, a section's, or one. The caller frees *out. */
static int select_keys(struct sc_key **out, const struct sc_request *request, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	int all = sc_settings_list(out, settings), count = 0, ret;
	struct sc_key unknown;

	if (all < 0)
		return sc_fail_no_memory(err);
	for (int i = 0; i < all; i++)
		if (request->count == 0 || is_within(&(*out)[i], request->words[0]))
			(*out)[count++] = (*out)[i];
	if (count > 0)
		return count;
	free(*out);
	ret = sc_key_find(&unknown, settings, request->words[0], err);
	return sc_error_code(ret);
}

int sc_command_get(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_key *keys;
	int count = select_keys(&keys, request, err);

	if (count < 0)
		return count;
	if (request->count > 0 && sc_name_equal(keys[0].name, request->words[0])) {
		add_value(reply, request->config, &keys[0]);
	} else {
		json_t *values = json_object();

		for (int i = 0; i < count; i++)
			json_object_set_new(values, keys[i].name,
					    shown_value(request->config, &keys[i]));
		json_object_set_new(reply, "settings", values);
	}
	free(keys);
	return 0;
}

static int report_change(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_key key;
	int ret = sc_key_find(&key, sc_config_settings(request->config), request->words[0], err);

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
	int ret = sc_config_unset(request->config, request->words[0], err);

	return ret < 0 ? ret : report_change(request, reply, err);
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
	int count = sc_settings_list(&keys, after);

	for (int i = 0; i < count; i++) {
		sc_key_format(&keys[i], after, new_text);
		if (sc_key_find(&old, before, keys[i].name, NULL) == 0)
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

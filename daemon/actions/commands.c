#include "actions/commands.h"

#include <stdio.h>
#include <string.h>

#include "actions/gesture_names.h"
#include "actions/kind.h"
#include "actions/warnings.h"
#include "base/text.h"
#include "protocol/commands/handlers.h"
#include "service.h"

#define KEY_SIZE (2 * SC_NAME_SIZE)

static const struct sc_actions_settings *all_actions(const struct sc_request *request)
{
	return &sc_config_settings(request->config)->actions;
}

static const char *short_key(const struct sc_setting *row)
{
	return strchr(row->key, '.') + 1;
}

/* Returns the action that the request names, or NULL. */
static const struct sc_action_settings *find(const struct sc_request *request, struct sc_error *err)
{
	const struct sc_actions_settings *actions = all_actions(request);
	struct sc_suggestion nearest = { .typed = request->words[1] };
	char remedy[KEY_SIZE] = "make it with 'action set'";

	for (int i = 0; i < actions->count; i++) {
		if (sc_name_equal(actions->items[i].name, nearest.typed))
			return &actions->items[i];
		sc_suggestion_offer(&nearest, actions->items[i].name);
	}
	if (nearest.best)
		snprintf(remedy, sizeof(remedy), "did you mean %s?", nearest.best);
	sc_refuse(err, ENOENT, remedy, "there is no action '%.64s'", nearest.typed);
	return NULL;
}

/* Adds each key, and says where the action comes from. */
static void add_keys(json_t *object, const struct sc_config *config,
		     const struct sc_action_settings *action)
{
	enum sc_origin origin = SC_ORIGIN_DEFAULT;

	for (size_t i = 0; i < sc_action_group.count; i++) {
		const struct sc_setting *row = &sc_action_group.rows[i];
		char key[KEY_SIZE], text[SC_SETTING_TEXT_SIZE];
		enum sc_origin own;
		double number;

		snprintf(key, sizeof(key), "action.%s.%s", action->name, short_key(row));
		own = sc_config_origin(config, key, NULL);
		origin = own > origin ? own : origin;
		sc_setting_format(row, action, text, sizeof(text));
		json_object_set_new(object, short_key(row),
				    row->type == SC_REAL && sc_parse_number(text, &number)
					    ? json_real(number)
					    : sc_json_text(text));
	}
	json_object_set_new(object, "origin", json_string(sc_origin_name(origin)));
}

static json_t *describe(const struct sc_request *request, const struct sc_action_settings *action,
			json_t *gestures)
{
	struct sc_error problem, warning;
	bool is_complete = sc_action_group.check(action, &problem) == 0;
	bool is_allowed = sc_action_check_kinds(all_actions(request), action, NULL) == 0;
	json_t *object = json_pack("{so}", "name", sc_json_text(action->name));

	add_keys(object, request->config, action);
	json_object_update_new(object,
			       json_pack("{sb sb sb}", "editable", !action->from_file, "testable",
					 is_complete && is_allowed, "complete", is_complete));
	if (!is_complete)
		json_object_set_new(object, "problem", sc_json_text(problem.message));
	if (sc_action_check_cause(action, gestures, &warning) < 0 ||
	    sc_action_check_command(action, sc_config_settings(request->config), &warning) < 0)
		json_object_set_new(object, "warning", sc_json_text(warning.message));
	return object;
}

static json_t *describe_kind(const struct sc_actions_settings *actions,
			     const struct sc_action_kind *kind)
{
	bool is_editable = sc_action_check_editable(actions, kind, NULL) == 0;
	char line[2 * sizeof(actions->editable)];

	sc_action_format_editable(actions, kind, line, sizeof(line));
	return json_pack("{ss s[ss*] sb ss*}", "name", kind->name, "keys", kind->name, kind->option,
			 "editable", is_editable, "allow",
			 is_editable || kind->never_editable ? NULL : line);
}

static int list(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	static const char *const words[] = { SC_ON_WORDS };
	const struct sc_actions_settings *actions = all_actions(request);
	json_t *causes = sc_gesture_names(request->config, request->engine);
	json_t *items = json_array(), *kinds = json_array(), *editable = json_array();

	for (int i = 0; i < actions->count; i++)
		json_array_append_new(items, describe(request, &actions->items[i], causes));
	for (size_t i = 0; i < SC_COUNT(words); i++)
		json_array_append_new(causes, json_string(words[i]));
	for (int i = sc_action_kind_count - 1; i >= 0; i--) {
		json_array_append_new(kinds, describe_kind(actions, sc_action_kinds[i]));
		if (sc_action_check_editable(actions, sc_action_kinds[i], NULL) == 0)
			json_array_append_new(editable, json_string(sc_action_kinds[i]->name));
	}
	if (json_object_update_new(reply, json_pack("{so so so so si}", "actions", items,
						    "editable", editable, "kinds", kinds, "causes",
						    causes, "limit", SC_MAX_ACTIONS)) < 0)
		return sc_fail_no_memory(err);
	return 0;
}

static int set(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const struct sc_action_settings *action;
	char key[SC_COMMAND_LINE_SIZE];
	json_t *gestures;
	int ret;

	if (strchr(request->words[2], '.'))
		return sc_refuse(err, EINVAL, "give one word, such as on or command",
				 "'%.64s' is not a key of an action", request->words[2]);
	snprintf(key, sizeof(key), "action.%s.%s", request->words[1], request->words[2]);
	ret = sc_config_section_set(request->config, key, request->words[3], err);
	action = ret < 0 ? NULL : find(request, NULL);
	if (!action)
		return ret;
	gestures = sc_gesture_names(request->config, request->engine);
	json_object_set_new(reply, "action", describe(request, action, gestures));
	json_decref(gestures);
	return 0;
}

static int remove_action(const struct sc_request *request, struct sc_error *err)
{
	const struct sc_action_settings *action = find(request, err);
	char section[KEY_SIZE];

	if (!action)
		return -ENOENT;
	snprintf(section, sizeof(section), "action.%s", action->name);
	return sc_config_section_remove(request->config, section, err);
}

/* The file's own actions get no exception: trying one would be running it from outside. */
static int test(const struct sc_request *request, sc_action_try_fn *try_action,
		struct sc_error *err)
{
	const struct sc_action_settings *action;
	struct sc_request named = *request;
	char name[KEY_SIZE] = "";

	/* A name from the file may have spaces. */
	for (int i = 1; i < request->count; i++)
		sc_text_append(name, sizeof(name), "%s%s", i > 1 ? " " : "", request->words[i]);
	named.words[1] = name;
	action = find(&named, err);
	if (!action)
		return -ENOENT;
	if (sc_action_check_kinds(all_actions(request), action, err) < 0 ||
	    sc_action_group.check(action, err) < 0)
		return sc_error_prefix(err, "cannot try %s", action->name);
	return try_action(request->service, action, err);
}

int sc_action_command_run(const struct sc_request *request, sc_action_try_fn *try_action,
			  json_t *reply, struct sc_error *err)
{
	const char *verb = request->words[0];

	if (request->count == 1 && sc_name_equal(verb, "list"))
		return list(request, reply, err);
	if (request->count == 4 && sc_name_equal(verb, "set"))
		return set(request, reply, err);
	if (request->count == 2 && sc_name_equal(verb, "remove"))
		return remove_action(request, err);
	if (request->count >= 2 && sc_name_equal(verb, "test"))
		return test(request, try_action, err);
	return sc_refuse(err, EINVAL, NULL, "usage: " SC_ACTION_USAGE);
}

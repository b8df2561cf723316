#include "actions/settings.h"

#include <stdio.h>
#include <string.h>

#include "actions/kind.h"
#include "base/text.h"

#define SEPARATORS ", \t"
#define LIST_SIZE sizeof(((struct sc_actions_settings *)0)->editable)

static const struct sc_action_kind *find_kind(const char *key)
{
	for (int i = 0; i < sc_action_kind_count; i++) {
		const struct sc_action_kind *kind = sc_action_kinds[i];

		if (sc_name_equal(key, kind->name) ||
		    (kind->option && sc_name_equal(key, kind->option)))
			return kind;
	}
	return NULL;
}

static bool is_listed(const char *list, const struct sc_action_kind *kind)
{
	char copy[LIST_SIZE], *rest = copy;

	sc_text_copy(copy, sizeof(copy), list);
	while (rest)
		if (strcmp(strsep(&rest, SEPARATORS), kind->name) == 0)
			return true;
	return false;
}

void sc_action_format_editable(const struct sc_actions_settings *actions,
			       const struct sc_action_kind *kind, char *line, size_t size)
{
	bool is_first = strcmp(actions->editable, "off") == 0;

	snprintf(line, size, "editable = %s%s%s", is_first ? "" : actions->editable,
		 is_first ? "" : ", ", kind->name);
}

int sc_action_check_editable(const struct sc_actions_settings *actions,
			     const struct sc_action_kind *kind, struct sc_error *err)
{
	char line[2 * LIST_SIZE];

	if (kind->never_editable)
		return sc_refuse(
			err, EPERM, "edit that file and reload",
			"only the settings file can use %s, whatever actions.editable says",
			kind->name);
	if (is_listed(actions->editable, kind))
		return 0;
	sc_action_format_editable(actions, kind, line, sizeof(line));
	return sc_refuse(err, EPERM, NULL,
			 "actions.editable does not list %s; put '%s' under [actions] in the "
			 "settings file and reload",
			 kind->name, line);
}

int sc_action_check_kinds(const struct sc_actions_settings *actions,
			  const struct sc_action_settings *action, struct sc_error *err)
{
	int ret = 0;

	/* A kind that can never be allowed is named before one that could be. */
	for (int i = 0; i < sc_action_kind_count; i++) {
		const struct sc_action_kind *kind = sc_action_kinds[i];

		if (sc_action_uses(action, kind) && (ret == 0 || kind->never_editable))
			ret = sc_action_check_editable(actions, kind, err);
	}
	return ret;
}

int sc_action_admit(const void *actions, const struct sc_setting *row, struct sc_error *err)
{
	const struct sc_action_kind *kind = find_kind(strchr(row->key, '.') + 1);

	return kind ? sc_action_check_editable(actions, kind, err) : 0;
}

static int check_editable(char *text, size_t size, struct sc_error *err)
{
	char copy[LIST_SIZE], list[LIST_SIZE] = "", *rest;

	sc_text_copy(copy, sizeof(copy), strcmp(text, "off") == 0 ? "" : text);
	for (const char *word = strtok_r(copy, SEPARATORS, &rest); word;
	     word = strtok_r(NULL, SEPARATORS, &rest)) {
		const struct sc_action_kind *kind = find_kind(word);

		if (!kind)
			return sc_refuse(err, EINVAL, "list any of command, key and topic",
					 "there is no kind of action '%s'", word);
		if (kind->never_editable)
			return sc_refuse(err, EINVAL, "write such actions in the settings file",
					 "%s can never be editable", kind->name);
		if (!is_listed(list, kind))
			sc_text_append(list, sizeof(list), "%s%s", list[0] ? ", " : "", kind->name);
	}
	sc_text_copy(text, size, list[0] ? list : "off");
	return 0;
}

static int check_action(const void *values, struct sc_error *err)
{
	const struct sc_action_settings *action = values;
	char remedy[128] = "give it one of";
	bool does_something = false;

	for (int i = 0; i < sc_action_kind_count; i++) {
		does_something |= sc_action_uses(action, sc_action_kinds[i]);
		sc_text_append(remedy, sizeof(remedy), "%s %s", i ? "," : "",
			       sc_action_kinds[i]->name);
	}
	if (!action->on[0])
		return sc_refuse(err, EINVAL, "add a line such as 'on = fist'",
				 "nothing sets it off");
	if (!does_something)
		return sc_refuse(err, EINVAL, remedy, "it does nothing");
	if (action->payload[0] && !action->topic[0])
		return sc_refuse(err, EINVAL, "give it a topic", "its payload goes nowhere");
	return 0;
}

#define FIELD(key, member) \
	SC_FIELD(struct sc_actions_settings, key, member), .file_only = true, .applies = SC_REOPEN
#define ACTION(member_key, member) \
	SC_FIELD(struct sc_action_settings, "action." member_key, member), .file_only = true
#define KIND(name, room, text)                                                 \
	{ ACTION(#name, name), .type = SC_TEXT, .initial = "", .help = (text), \
	  .check = sc_action_check_##name##_text },

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("actions.max_programs", max_programs), .type = SC_INT, .min = 1, .max = 32,
	  .initial = "4", .help = "The most programs that actions may have running at once." },
	{ FIELD("actions.editable", editable), .type = SC_TEXT, SC_WORDS("off"),
	  .initial = "command", .check = check_editable,
	  .help = "The kinds of action that the socket and the page may bind and try: any of "
		  "command, key and topic, or off. Never run." },
};

static const struct sc_setting action_rows[] = {
	{ ACTION("on", on), .type = SC_TEXT, .initial = "",
	  SC_WORDS(SC_ON_WORDS),
	  .help = "A gesture's name, any-gesture, target-found, target-lost, camera-lost, "
		  "camera-back, awake, asleep, dial, dial-up or dial-down." },
	{ ACTION("mode", mode), .type = SC_TEXT, SC_WORDS("any"), .initial = "any",
	  .help = "Acts only in this mode." },
	{ ACTION("hold", hold_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "0",
	  .unit = "s", .help = "Acts only once the cause has lasted this long." },
	{ ACTION("cooldown", cooldown_s), .type = SC_REAL, .min = 0, .max = 86400, SC_WORDS("auto"),
	  .initial = "auto", .unit = "s",
	  .help = "Does not act again for this long. auto is 1 s, or none for the dial." },
	{ ACTION("repeat", repeat_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "0",
	  .unit = "s",
	  .help = "Acts again at this interval while the cause lasts, at most 20 times a second. "
		  "0 acts once." },
	SC_ACTION_KINDS(KIND)
	{ ACTION("timeout", timeout_s), .type = SC_REAL, .min = 0.1, .max = 86400, .initial = "10",
	  .unit = "s", .help = "The program is ended after this long." },
	{ ACTION("payload", payload), .type = SC_TEXT, .initial = "",
	  .help = "What to publish; {value} is the dial. Empty sends the event as JSON." },
};
/* clang-format on */

const struct sc_setting_group sc_actions_group = { rows, SC_COUNT(rows), NULL };
const struct sc_setting_group sc_action_group = { action_rows, SC_COUNT(action_rows),
						  check_action };

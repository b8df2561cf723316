#include "actions/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <libevdev/libevdev.h>

#include "base/text.h"
#include "mqtt/settings.h"
#include "pipeline/mode.h"
#include "protocol/command.h"

/* KEY_PAGEDOWN, "Page Down" and page-down all become PAGEDOWN. */
static void squash(char *plain, size_t size, const char *name)
{
	size_t length = 0;

	for (name += strncasecmp(name, "KEY_", 4) ? 0 : 4; *name && length < size - 1; name++)
		if (!strchr(" -_", *name))
			plain[length++] = (char)toupper((unsigned char)*name);
	plain[length] = '\0';
}

static int find_key(const char *typed, struct sc_error *err)
{
	static const char *const aliases[][2] = {
		{ "CTRL", "LEFTCTRL" }, { "CONTROL", "LEFTCTRL" }, { "SHIFT", "LEFTSHIFT" },
		{ "ALT", "LEFTALT" },	{ "META", "LEFTMETA" },	   { "SUPER", "LEFTMETA" },
		{ "ESCAPE", "ESC" },	{ "RETURN", "ENTER" },
	};
	char plain[64], name[64], remedy[128];
	struct sc_suggestion suggestion = { .typed = plain };

	squash(plain, sizeof(plain), typed);
	for (size_t i = 0; i < SC_COUNT(aliases); i++)
		if (strcmp(plain, aliases[i][0]) == 0)
			sc_text_copy(plain, sizeof(plain), aliases[i][1]);
	for (int code = KEY_ESC; code < KEY_MAX; code++) {
		const char *known = libevdev_event_code_get_name(EV_KEY, (unsigned)code);

		if (!known || strncmp(known, "KEY_", 4) != 0)
			continue;
		squash(name, sizeof(name), known);
		if (strcmp(name, plain) == 0)
			return code;
		sc_suggestion_offer(&suggestion, known + 4);
	}
	snprintf(remedy, sizeof(remedy), "use a Linux key name, such as %s", suggestion.best);
	return sc_refuse(err, EINVAL, remedy, "there is no key '%s'", typed);
}

int sc_chord_parse(struct sc_chord *chord, const char *text, struct sc_error *err)
{
	char copy[64], *rest = copy;

	sc_text_copy(copy, sizeof(copy), text);
	for (chord->count = 0; rest && text[0]; chord->count++) {
		int code = find_key(sc_text_trim(strsep(&rest, "+")), err);

		if (code < 0)
			return code;
		if (chord->count == SC_CHORD_MAX_KEYS)
			return sc_refuse(err, EINVAL, "use fewer", "the limit is %d keys at once",
					 SC_CHORD_MAX_KEYS);
		chord->codes[chord->count] = code;
	}
	return 0;
}

int sc_program_parse(struct sc_program *program, const char *line, struct sc_error *err)
{
	char *to = program->text;
	int count = 0;

	if (strlen(line) >= sizeof(program->text))
		return sc_refuse(err, EINVAL, "put it in a script", "the line is too long");
	while (*(line += strspn(line, " "))) {
		char quote = '\0';

		if (count == SC_PROGRAM_MAX_WORDS)
			return sc_refuse(err, EINVAL, "put it in a script", "the limit is %d words",
					 SC_PROGRAM_MAX_WORDS);
		program->words[count++] = to;
		for (; *line && (quote || *line != ' '); line++) {
			if (*line == quote)
				quote = '\0';
			else if (!quote && (*line == '"' || *line == '\''))
				quote = *line;
			else
				*to++ = *line;
		}
		*to++ = '\0';
		if (quote)
			return sc_refuse(err, EINVAL, "close it, or put it inside the other kind",
					 "a %c is left open", quote);
	}
	program->words[count] = NULL;
	return 0;
}

static int check_mode(char *text, size_t size, struct sc_error *err)
{
	if (strcmp(text, "any") != 0 && !sc_mode_find(text))
		return sc_refuse(err, EINVAL, "use any, or a name from 'saccaded --list-modes'",
				 "there is no mode '%s'", text);
	return 0;
}

static int check_command(char *text, size_t size, struct sc_error *err)
{
	char name[32];

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, " "), text);
	for (int i = 0; i < sc_command_count; i++)
		if (sc_name_equal(name, sc_commands[i].name))
			return 0;
	return !text[0] ? 0
			: sc_refuse(err, EINVAL,
				    "see 'saccadectl help', or start a program with run",
				    "there is no command '%s'", name);
}

static int check_program(char *text, size_t size, struct sc_error *err)
{
	return sc_program_parse(&(struct sc_program){ 0 }, text, err);
}

static int check_chord(char *text, size_t size, struct sc_error *err)
{
	return sc_chord_parse(&(struct sc_chord){ 0 }, text, err);
}

static int check_action(const void *values, struct sc_error *err)
{
	const struct sc_action_settings *action = values;

	if (!action->on[0])
		return sc_refuse(err, EINVAL, "add a line such as 'on = fist'",
				 "nothing sets it off");
	if (!action->command[0] && !action->run[0] && !action->key[0] && !action->topic[0])
		return sc_refuse(err, EINVAL, "give it a command, run, key or topic",
				 "it does nothing");
	if (action->payload[0] && !action->topic[0])
		return sc_refuse(err, EINVAL, "give it a topic", "its payload goes nowhere");
	return 0;
}

#define FIELD(key, member) \
	SC_FIELD(struct sc_actions_settings, key, member), .file_only = true, .applies = SC_REOPEN
#define ACTION(member_key, member) \
	SC_FIELD(struct sc_action_settings, "action." member_key, member), .file_only = true

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("actions.max_programs", max_programs), .type = SC_INT, .min = 1, .max = 32,
	  .initial = "4", .help = "The most programs that actions may have running at once." },
};

static const struct sc_setting action_rows[] = {
	{ ACTION("on", on), .type = SC_TEXT, .initial = "",
	  SC_WORDS(SC_ON_ANY_GESTURE, SC_ON_TARGET_FOUND, SC_ON_TARGET_LOST, SC_ON_CAMERA_LOST,
		   SC_ON_CAMERA_BACK),
	  .help = "A gesture's name, any-gesture, target-found, target-lost, camera-lost or "
		  "camera-back." },
	{ ACTION("mode", mode), .type = SC_TEXT, SC_WORDS("any"), .initial = "any",
	  .check = check_mode,
	  .help = "Acts only in this mode." },
	{ ACTION("hold", hold_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "0",
	  .unit = "s", .help = "Acts only once the cause has lasted this long." },
	{ ACTION("cooldown", cooldown_s), .type = SC_REAL, .min = 0, .max = 86400, .initial = "1",
	  .unit = "s", .help = "Does not act again for this long." },
	{ ACTION("command", command), .type = SC_TEXT, .initial = "",
	  .check = check_command,
	  .help = "A socket command to run, such as mode next." },
	{ ACTION("run", run), .type = SC_TEXT, .initial = "",
	  .check = check_program,
	  .help = "A program and its arguments. There is no shell; quotes group words." },
	{ ACTION("timeout", timeout_s), .type = SC_REAL, .min = 0.1, .max = 86400, .initial = "10",
	  .unit = "s", .help = "The program is ended after this long." },
	{ ACTION("key", key), .type = SC_TEXT, .initial = "",
	  .check = check_chord,
	  .help = "A key to press, such as right, pagedown or ctrl+tab." },
	{ ACTION("topic", topic), .type = SC_TEXT, .initial = "",
	  .check = sc_mqtt_check_topic,
	  .help = "An MQTT topic to publish to." },
	{ ACTION("payload", payload), .type = SC_TEXT, .initial = "",
	  .help = "What to publish. Empty sends the event as JSON." },
};
/* clang-format on */

const struct sc_setting_group sc_actions_group = { rows, SC_COUNT(rows), NULL };
const struct sc_setting_group sc_action_group = { action_rows, SC_COUNT(action_rows),
						  check_action };

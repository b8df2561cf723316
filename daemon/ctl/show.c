#include "ctl/show.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/text.h"

static const char *member(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}

/* Anything, on one line. Text cannot carry an escape sequence to the terminal. */
static void show_inline(json_t *value)
{
	const char *key, *separator = "";
	char text[4096];
	json_t *item;
	size_t index;

	switch (json_typeof(value)) {
	case JSON_OBJECT:
		json_object_foreach(value, key, item) {
			printf("%s%s=", separator, key);
			show_inline(item);
			separator = " ";
		}
		break;
	case JSON_ARRAY:
		json_array_foreach(value, index, item) {
			printf("%s%s", index ? "," : "", json_is_object(item) ? "(" : "");
			show_inline(item);
			printf("%s", json_is_object(item) ? ")" : "");
		}
		if (json_array_size(value) == 0)
			printf("none");
		break;
	case JSON_STRING:
		sc_text_copy_printable(text, sizeof(text), json_string_value(value));
		printf("%s", text);
		break;
	case JSON_INTEGER:
		printf("%" JSON_INTEGER_FORMAT, json_integer_value(value));
		break;
	case JSON_REAL:
		printf("%.13g", json_real_value(value));
		break;
	default:
		printf("%s", json_is_null(value) ? "none" : json_is_true(value) ? "yes" : "no");
	}
}

static void show_lines(json_t *list)
{
	size_t index;
	json_t *item;

	json_array_foreach(list, index, item) {
		printf("\n  ");
		show_inline(item);
	}
	putchar('\n');
}

static void show_members(json_t *object, int indent)
{
	const char *key;
	json_t *value;
	int width = 0;

	json_object_foreach(object, key, value)
		width = sc_max(width, (int)strlen(key));
	json_object_foreach(object, key, value) {
		printf("%*s%s:", indent, "", key);
		if (indent == 0 && json_object_size(value) > 0) {
			putchar('\n');
			show_members(value, 2);
			continue;
		}
		if (indent == 0 && (json_is_object(json_array_get(value, 0)) ||
				    (strcmp(key, "warnings") == 0 && json_array_size(value)))) {
			show_lines(value);
			continue;
		}
		printf("%*s", width - (int)strlen(key) + 1, "");
		show_inline(value);
		putchar('\n');
	}
}

/* Rows of a name and a sentence. */
static void show_table(json_t *rows, const char *first_column, const char *second_column)
{
	int width = 0;
	size_t index;
	json_t *row;

	json_array_foreach(rows, index, row)
		width = sc_max(width, (int)strlen(member(row, first_column)));
	json_array_foreach(rows, index, row)
		printf("%-*s  %s\n", width, member(row, first_column), member(row, second_column));
}

/* Devices that are off, with nothing to say about why, are left out. */
static void show_status(json_t *reply)
{
	json_t *devices = json_object_get(reply, "devices"), *lines = json_object(), *device;
	const char *name;

	json_object_foreach(devices, name, device) {
		const char *state = member(device, "state"), *detail = member(device, "detail");

		if (*detail || strcmp(state, "off") != 0)
			json_object_set_new(lines, name, json_sprintf("%-7s  %s", state, detail));
	}
	json_object_set_new(reply, "devices", lines);
	show_members(reply, 0);
}

static void show_modes(json_t *reply)
{
	show_table(json_object_get(reply, "modes"), "name", "summary");
}

static void show_help(json_t *reply)
{
	show_table(json_object_get(reply, "commands"), "usage", "summary");
}

static void show_gestures(json_t *reply)
{
	show_table(json_object_get(reply, "gestures"), "name", "description");
}

static void show_filters(json_t *reply)
{
	puts("Stages");
	show_table(json_object_get(reply, "stages"), "name", "summary");
	puts("\nYour kernels");
	show_table(json_object_get(reply, "kernels"), "name", "weights");
	puts("\nYour chains");
	show_table(json_object_get(reply, "chains"), "name", "stages");
}

static void show_event(json_t *event, const char *time_format)
{
	time_t seconds = (time_t)json_number_value(json_object_get(event, "wall"));
	struct tm local;
	char clock[32];

	strftime(clock, sizeof(clock), time_format, localtime_r(&seconds, &local));
	printf("%s %-12s ", clock, member(event, "event"));
	json_object_del(event, "event");
	json_object_del(event, "time");
	json_object_del(event, "wall");
	show_inline(event);
	putchar('\n');
}

static void show_history(json_t *reply)
{
	size_t index;
	json_t *event;

	json_array_foreach(json_object_get(reply, "events"), index, event) {
		json_object_del(event, "frame");
		show_event(event, "%F %T");
	}
	json_object_del(reply, "events");
	show_members(reply, 0);
}

/* One key's value stands alone, for $(saccadectl get KEY). */
static void show_get(json_t *reply)
{
	const char *key;
	json_t *value;

	if (json_object_get(reply, "value"))
		puts(member(reply, "value"));
	json_object_foreach(json_object_get(reply, "settings"), key, value)
		printf("%s = %s\n", key, json_string_value(value));
}

static void show_change(json_t *reply)
{
	printf("%s = %s%s\n", member(reply, "key"), member(reply, "value"),
	       json_object_get(reply, "restart") ? " (save, then restart, for it to apply)" : "");
}

static void show_descriptions(json_t *reply)
{
	size_t index;
	json_t *row;

	json_array_foreach(json_object_get(reply, "settings"), index, row) {
		const char *unit = member(row, "unit");

		printf("%s = %s (%s)\n    %s\n    Takes %s%s%s.%s\n", member(row, "key"),
		       member(row, "value"), member(row, "origin"), member(row, "help"),
		       member(row, "accepts"), *unit ? ", in " : "", unit,
		       json_is_true(json_object_get(row, "settable")) ? ""
								      : " Set it in the file.");
	}
}

static void show_reload(json_t *reply)
{
	if (json_array_size(json_object_get(reply, "restart")) == 0)
		json_object_del(reply, "restart");
	show_members(reply, 0);
}

/* One line, with the keys that are set. */
static void show_action(json_t *action)
{
	json_t *set = json_object(), *value;
	const char *key;

	json_object_foreach(action, key, value)
		if (json_is_string(value) ? json_string_length(value) > 0 : !json_is_boolean(value))
			json_object_set(set, key, value);
	json_object_del(set, "name");
	printf("%s: ", member(action, "name"));
	show_inline(set);
	putchar('\n');
	json_decref(set);
}

static void show_actions(json_t *reply)
{
	size_t index;
	json_t *action;

	json_array_foreach(json_object_get(reply, "actions"), index, action)
		show_action(action);
	if (json_object_get(reply, "action"))
		show_action(json_object_get(reply, "action"));
	if (json_object_get(reply, "editable")) {
		printf("editable kinds: ");
		show_inline(json_object_get(reply, "editable"));
		putchar('\n');
	}
}

void sc_show_reply(const char *command, json_t *reply)
{
	static const struct {
		const char *command;
		void (*show)(json_t *reply);
	} layouts[] = {
		{ "modes", show_modes },       { "help", show_help },
		{ "get", show_get },	       { "set", show_change },
		{ "unset", show_change },      { "describe", show_descriptions },
		{ "reload", show_reload },     { "status", show_status },
		{ "gestures", show_gestures }, { "history", show_history },
		{ "action", show_actions },    { "filters", show_filters },
	};

	json_object_del(reply, "ok");
	for (size_t i = 0; i < SC_COUNT(layouts); i++) {
		if (sc_name_equal(command, layouts[i].command)) {
			layouts[i].show(reply);
			return;
		}
	}
	show_members(reply, 0);
}

void sc_show_event(json_t *event)
{
	show_event(event, "%T");
}

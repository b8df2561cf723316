#include "config/table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

#define ACTION_PREFIX "action."
#define ACTION_PREFIX_LENGTH (sizeof(ACTION_PREFIX) - 1)
#define AT(member) offsetof(struct sc_settings, member)

static const struct place {
	const struct sc_setting_group *group;
	size_t base;
} places[] = {
	{ &sc_pipeline_group, AT(pipeline) },	  { &sc_camera_group, AT(camera) },
	{ &sc_display_group, AT(display) },	  { &sc_vision_group, AT(modes.vision) },
	{ &sc_gesture_group, AT(modes.gesture) }, { &sc_scene_group, AT(modes.scene) },
	{ &sc_servo_group, AT(servo) },		  { &sc_mount_group, AT(mount) },
	{ &sc_panel_group, AT(panel) },		  { &sc_ov7670_group, AT(ov7670) },
	{ &sc_control_group, AT(control) },	  { &sc_web_group, AT(web) },
	{ &sc_mqtt_group, AT(mqtt) },		  { &sc_actions_group, AT(actions) },
};

void sc_settings_defaults(struct sc_settings *settings)
{
	memset(settings, 0, sizeof(*settings));
	for (size_t i = 0; i < SC_COUNT(places); i++)
		sc_setting_group_defaults(places[i].group, (char *)settings + places[i].base);
}

/* A panel switch names another group's key, which only the whole table can look up. */
static int check_switch(const struct sc_settings *settings, const char *name, struct sc_error *err)
{
	struct sc_key key;
	int ret = sc_key_find(&key, settings, name, err);

	if (ret < 0)
		return ret;
	if (sc_key_is_open_to(&key, "on") &&
	    (key.row->type == SC_BOOL || (sc_setting_find_word(key.row, "on") >= 0 &&
					  sc_setting_find_word(key.row, "off") >= 0)))
		return 0;
	return sc_refuse(err, EINVAL, "choose a setting that the socket can turn on and off",
			 "%s cannot follow a switch", key.name);
}

void sc_settings_check(const struct sc_settings *settings,
		       void (*report)(void *context, const struct sc_error *error), void *context)
{
	struct sc_switches switches = { 0 };
	struct sc_error error;

	for (const struct place *place = places; place < places + SC_COUNT(places); place++)
		if (place->group->check &&
		    place->group->check((const char *)settings + place->base, &error) < 0)
			report(context, &error);
	for (int i = 0; sc_action_group.check && i < settings->outside.action_count; i++) {
		const struct sc_action_settings *action = &settings->outside.actions[i];

		if (sc_action_group.check(action, &error) < 0) {
			sc_error_prefix(&error, "[" ACTION_PREFIX "%s]", action->name);
			report(context, &error);
		}
	}
	sc_switches_parse(&switches, settings->panel.pins.switches, NULL);
	for (int i = 0; i < switches.count; i++) {
		if (check_switch(settings, switches.items[i].key, &error) < 0) {
			sc_error_prefix(&error, "panel.switches");
			report(context, &error);
		}
	}
}

/* Counts through the keys that are always there. Returns false past the last. */
static bool fixed_key(struct sc_key *key, size_t index)
{
	for (const struct place *place = places; place < places + SC_COUNT(places); place++) {
		if (index < place->group->count) {
			key->row = &place->group->rows[index];
			key->base = place->base;
			snprintf(key->name, sizeof(key->name), "%s", key->row->key);
			return true;
		}
		index -= place->group->count;
	}
	return false;
}

static void action_key(struct sc_key *key, const char *action, int slot, size_t row)
{
	key->row = &sc_action_group.rows[row];
	key->base = AT(outside.actions) + (size_t)slot * sizeof(struct sc_action_settings);
	snprintf(key->name, sizeof(key->name), ACTION_PREFIX "%s.%s", action,
		 key->row->key + ACTION_PREFIX_LENGTH);
}

int sc_key_section_length(const struct sc_key *key)
{
	return (int)(strrchr(key->name, '.') - key->name);
}

bool sc_key_same_section(const struct sc_key *a, const struct sc_key *b)
{
	int length = sc_key_section_length(a);

	return length == sc_key_section_length(b) && strncmp(a->name, b->name, (size_t)length) == 0;
}

/* Groups may share a section: a key goes after the last of its own. */
static void insert_by_section(struct sc_key *keys, int count, const struct sc_key *key)
{
	int at = count;

	while (at > 0 && !sc_key_same_section(&keys[at - 1], key))
		at--;
	if (at == 0)
		at = count;
	memmove(&keys[at + 1], &keys[at], (size_t)(count - at) * sizeof(*keys));
	keys[at] = *key;
}

int sc_settings_list(struct sc_key **out, const struct sc_settings *settings)
{
	size_t capacity = (size_t)settings->outside.action_count * sc_action_group.count;
	struct sc_key *keys, key;
	int count = 0;

	for (size_t i = 0; i < SC_COUNT(places); i++)
		capacity += places[i].group->count;
	keys = calloc(capacity, sizeof(*keys));
	if (!keys)
		return -ENOMEM;
	for (; fixed_key(&key, (size_t)count); count++)
		insert_by_section(keys, count, &key);
	for (int slot = 0; slot < settings->outside.action_count; slot++)
		for (size_t row = 0; row < sc_action_group.count; row++)
			action_key(&keys[count++], settings->outside.actions[slot].name, slot, row);
	*out = keys;
	return count;
}

static bool find_fixed(struct sc_key *key, const char *name)
{
	for (size_t i = 0; fixed_key(key, i); i++)
		if (sc_name_equal(key->name, name))
			return true;
	return false;
}

const struct sc_setting *sc_settings_find_row(const char *name)
{
	struct sc_key key;

	return find_fixed(&key, name) ? key.row : NULL;
}

static const char *last_part(const char *name)
{
	const char *dot = strrchr(name, '.');

	return dot ? dot + 1 : name;
}

/* A slip of a letter or two comes first; then the right name under the wrong section. */
static int refuse_unknown(const char *name, struct sc_error *err)
{
	struct sc_suggestion whole = { .typed = name }, elsewhere = whole;
	struct sc_key key;

	for (size_t i = 0; fixed_key(&key, i); i++) {
		sc_suggestion_offer(&whole, key.row->key);
		if (sc_name_equal(last_part(name), last_part(key.name)))
			sc_suggestion_offer(&elsewhere, key.row->key);
	}
	return sc_refuse(err, ENOENT, NULL, "unknown key '%.100s'; did you mean %s?", name,
			 whole.distance > 2 && elsewhere.best ? elsewhere.best : whole.best);
}

static bool is_action(const char *name)
{
	return strncasecmp(name, ACTION_PREFIX, ACTION_PREFIX_LENGTH) == 0;
}

static int read_action_name(char action[SC_NAME_SIZE], const char *name, struct sc_error *err)
{
	const char *start = name + ACTION_PREFIX_LENGTH;
	ptrdiff_t length = last_part(name) - 1 - start;

	if (length <= 0)
		return sc_refuse(err, EINVAL, "head its section as in [action.lamp]",
				 "an action needs a name");
	snprintf(action, SC_NAME_SIZE, "%.*s", (int)length, start);
	if (length >= SC_NAME_SIZE || !sc_text_is_printable(action) || strpbrk(action, "[]=#;"))
		return sc_refuse(err, EINVAL, "use a short name of letters, digits and dashes",
				 "an action cannot be called '%s'", action);
	for (; *action; action++)
		*action = (char)tolower((unsigned char)*action);
	return 0;
}

/* Returns the action's slot, which is action_count if it is new. */
static int find_action(struct sc_key *key, char action[SC_NAME_SIZE],
		       const struct sc_outside_settings *outside, const char *name,
		       struct sc_error *err)
{
	struct sc_suggestion nearest = { .typed = last_part(name) };
	int slot = 0, ret = read_action_name(action, name, err);

	if (ret < 0)
		return ret;
	while (slot < outside->action_count && !sc_name_equal(outside->actions[slot].name, action))
		slot++;
	if (slot < outside->action_count)
		memcpy(action, outside->actions[slot].name, SC_NAME_SIZE);
	for (size_t row = 0; row < sc_action_group.count; row++) {
		action_key(key, action, slot, row);
		if (sc_name_equal(last_part(key->name), nearest.typed))
			return slot;
		sc_suggestion_offer(&nearest, last_part(key->row->key));
	}
	return sc_refuse(err, ENOENT, NULL, "unknown key '%.100s'; did you mean action.%s.%s?",
			 name, action, nearest.best);
}

int sc_key_find(struct sc_key *key, const struct sc_settings *settings, const char *name,
		struct sc_error *err)
{
	char action[SC_NAME_SIZE];
	int slot;

	if (!is_action(name))
		return find_fixed(key, name) ? 0 : refuse_unknown(name, err);
	slot = find_action(key, action, &settings->outside, name, err);
	if (slot == settings->outside.action_count)
		return sc_refuse(err, ENOENT, "add it to the settings file and reload",
				 "there is no action called '%s'", action);
	return sc_min(slot, 0);
}

int sc_key_claim(struct sc_key *key, struct sc_settings *settings, const char *name,
		 struct sc_error *err)
{
	struct sc_outside_settings *outside = &settings->outside;
	char action[SC_NAME_SIZE];
	int slot;

	if (!is_action(name))
		return sc_key_find(key, settings, name, err);
	slot = find_action(key, action, outside, name, err);
	if (slot == SC_MAX_ACTIONS)
		return sc_refuse(err, EINVAL, "remove one", "there can be only %d actions",
				 SC_MAX_ACTIONS);
	if (slot == outside->action_count) {
		sc_setting_group_defaults(&sc_action_group, &outside->actions[slot]);
		sc_text_copy(outside->actions[slot].name, SC_NAME_SIZE, action);
		outside->action_count++;
	}
	return sc_min(slot, 0);
}

int sc_key_parse(const struct sc_key *key, struct sc_settings *settings, const char *text,
		 struct sc_error *err)
{
	const char *home = getenv("HOME");
	char expanded[SC_SETTING_TEXT_SIZE];

	/* No shell expands the one in a file, or in --set KEY=~/PATH. */
	if (key->row->type == SC_PATH && strncmp(text, "~/", 2) == 0 && home) {
		snprintf(expanded, sizeof(expanded), "%s%s", home, text + 1);
		text = expanded;
	}
	return sc_setting_parse(key->row, (char *)settings + key->base, text, err);
}

void sc_key_format(const struct sc_key *key, const struct sc_settings *settings,
		   char text[SC_SETTING_TEXT_SIZE])
{
	sc_setting_format(key->row, (const char *)settings + key->base, text, SC_SETTING_TEXT_SIZE);
}

bool sc_key_show(const struct sc_key *key, const struct sc_settings *settings,
		 char text[SC_SETTING_TEXT_SIZE])
{
	sc_key_format(key, settings, text);
	if (!key->row->secret || strcmp(text, key->row->initial) == 0)
		return true;
	sc_text_copy(text, SC_SETTING_TEXT_SIZE, "(hidden)");
	return false;
}

bool sc_key_is_open_to(const struct sc_key *key, const char *text)
{
	if (key->row->file_only || key->row->secret)
		return false;
	return key->row->type != SC_PATH || sc_setting_find_word(key->row, text) >= 0;
}

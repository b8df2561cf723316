#include "config/layer.h"

#include <string.h>

#include "base/text.h"
#include "config/ini.h"

struct reader {
	json_t *layer;
	struct sc_settings *settings;
	const char *source;
	struct sc_problems *problems;
};

const char *sc_layer_value(const json_t *layer, const char *name)
{
	return json_string_value(json_object_get(json_object_get(layer, name), "value"));
}

int sc_layer_line(const json_t *layer, const char *name)
{
	return (int)json_integer_value(json_object_get(json_object_get(layer, name), "line"));
}

int sc_layer_put(json_t *layer, const struct sc_key *key, const struct sc_settings *settings,
		 int line, struct sc_error *err)
{
	char text[SC_SETTING_TEXT_SIZE];
	json_t *entry;

	sc_key_format(key, settings, text);
	/* Unchecked, because a path need not be UTF-8. */
	entry = json_pack("{s:o, s:i}", "value", json_string_nocheck(text), "line", line);
	return json_object_set_new(layer, key->name, entry) < 0 ? sc_fail_no_memory(err) : 0;
}

void sc_layer_apply(json_t *layer, struct sc_settings *settings)
{
	struct sc_key key;
	const char *name;
	json_t *entry;

	json_object_foreach(layer, name, entry)
		if (sc_key_claim(&key, settings, name, NULL) == 0)
			sc_key_parse(&key, settings, sc_layer_value(layer, name), NULL);
}

/* In "level = 100;bright" a comment touches the value. Free text and paths keep such marks. */
static int parse_value(const struct sc_key *key, struct sc_settings *settings, const char *value,
		       struct sc_error *err)
{
	const struct sc_setting *row = key->row;
	bool free_text = row->type == SC_PATH || (row->type == SC_TEXT && row->file_only);
	const char *mark = *value && !free_text ? strpbrk(value + 1, "#;") : NULL;
	char before[SC_SETTING_TEXT_SIZE];
	int ret = sc_key_parse(key, settings, value, err);

	if (ret == 0 || !mark)
		return ret;
	snprintf(before, sizeof(before), "%.*s", (int)(mark - value), value);
	return sc_key_parse(key, settings, before, err);
}

static int read_entry(struct reader *reader, const struct sc_ini_entry *entry, struct sc_error *err)
{
	struct sc_key key;
	int first, parsed, ret = sc_key_claim(&key, reader->settings, entry->key, err);

	if (ret < 0)
		return ret;
	first = sc_layer_line(reader->layer, key.name);
	if (first)
		return sc_refuse(err, EINVAL, "keep one of the two", "%s is already set on line %d",
				 key.name, first);
	parsed = parse_value(&key, reader->settings, entry->value, err);
	/* Put even when wrong, so that a repeat of the key is reported in the same round. */
	ret = sc_layer_put(reader->layer, &key, reader->settings, entry->line, err);
	return ret < 0 ? ret : parsed;
}

static void take_entry(void *context, const struct sc_ini_entry *entry)
{
	struct reader *reader = context;
	struct sc_error error;

	if (read_entry(reader, entry, &error) < 0)
		sc_problems_add(reader->problems, reader->source, entry->line, &error);
}

void sc_layer_read_ini(json_t *layer, struct sc_settings *settings, const char *source, char *text,
		       struct sc_problems *problems)
{
	struct reader reader = { layer, settings, source, problems };

	sc_ini_parse(source, text, take_entry, &reader, problems);
}

static int read_option(json_t *layer, struct sc_settings *settings, const char *assignment,
		       struct sc_error *err)
{
	int length = (int)strcspn(assignment, "="), ret;
	char name[SC_KEY_SIZE], trimmed[SC_SETTING_TEXT_SIZE + 1];
	const char *value = assignment + length;
	struct sc_key key;

	snprintf(name, sizeof(name), "%.*s", length, assignment);
	if (!*value++)
		return sc_refuse(err, EINVAL, "write --set SECTION.KEY=VALUE", "'%s' has no value",
				 name);
	ret = sc_key_claim(&key, settings, sc_text_trim(name), err);
	if (ret < 0)
		return ret;
	if (key.row->type != SC_PATH && sc_text_copy(trimmed, sizeof(trimmed), value))
		value = sc_text_trim(trimmed);
	ret = sc_key_parse(&key, settings, value, err);
	return ret < 0 ? ret : sc_layer_put(layer, &key, settings, 0, err);
}

void sc_layer_read_option(json_t *layer, struct sc_settings *settings, const char *assignment,
			  struct sc_problems *problems)
{
	struct sc_error error;

	if (read_option(layer, settings, assignment, &error) < 0)
		sc_problems_add(problems, NULL, 0, &error);
}

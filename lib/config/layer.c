#include "config/layer.h"

#include <string.h>

#include "base/text.h"
#include "config/ini.h"

#define BLANKS " \t"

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

void sc_layer_apply(json_t *layer, const struct sc_schema *schema, struct sc_settings *settings,
		    bool from_file)
{
	struct sc_key key;
	const char *name;
	json_t *entry;

	json_object_foreach(layer, name, entry) {
		if (sc_key_claim(&key, schema, settings, name, NULL) < 0)
			continue;
		sc_key_parse(&key, settings, sc_layer_value(layer, name), NULL);
		if (key.row->given)
			*(bool *)((char *)settings + key.base + key.row->given) = true;
		if (key.kind && from_file)
			*(bool *)((char *)settings + key.base + key.kind->item_from_file) = true;
	}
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

/* The length of the key's first word, if a secret's key starts it; else of all before a blank. */
static size_t first_word(const struct sc_schema *schema, const char *name)
{
	size_t length = strcspn(name, BLANKS);
	char start[SC_KEY_SIZE];

	for (size_t i = 1; i < length && i < sizeof(start); i++) {
		const struct sc_setting *row;

		snprintf(start, i + 1, "%s", name);
		if ((row = sc_schema_find_row(schema, start)) && row->secret)
			return i;
	}
	return length;
}

/* In "password hunter2==" the separator was forgotten, and what looks like a key is a secret. */
static int claim(struct sc_key *key, const struct sc_layer_reader *reader, const char *name,
		 const char *value, struct sc_error *err)
{
	int ret = sc_key_claim(key, reader->schema, reader->settings, name, err);
	char word[SC_KEY_SIZE], nearest[SC_KEY_SIZE];
	size_t length;

	if (ret != -ENOENT)
		return ret;
	length = first_word(reader->schema, name);
	if (!name[length] && value[strspn(value, "=")])
		return ret;
	snprintf(word, sizeof(word), "%.*s", (int)length, name);
	sc_schema_suggest(reader->schema, word, nearest);
	return sc_refuse(err, ENOENT, NULL, "unknown key, or no = after it; did you mean %s?",
			 nearest);
}

static int read_entry(struct sc_layer_reader *reader, const struct sc_ini_entry *entry,
		      struct sc_error *err)
{
	struct sc_key key;
	int first, parsed, ret = claim(&key, reader, entry->key, entry->value, err);

	if (ret < 0)
		return ret;
	first = sc_layer_line(reader->layer, key.name);
	if (first)
		return sc_refuse(err, EINVAL, "keep one of the two", "%s is already set on line %d",
				 key.name, first);
	parsed = parse_value(&key, reader->settings, entry->value, err);
	/* Put even when wrong, so that a repeat of the key is reported in the same round. */
	ret = sc_layer_put(reader->layer, &key, reader->settings, entry->line, err);
	if (parsed < 0)
		json_object_set_new(json_object_get(reader->layer, key.name), "refused",
				    json_true());
	return ret < 0 ? ret : parsed;
}

static void take_entry(void *context, const struct sc_ini_entry *entry)
{
	struct sc_layer_reader *reader = context;
	struct sc_error error;

	if (read_entry(reader, entry, &error) < 0)
		sc_problems_add(reader->problems, reader->source, entry->line, &error);
}

void sc_layer_read_ini(struct sc_layer_reader *reader, char *text)
{
	sc_ini_parse(reader->source, text, take_entry, reader, reader->problems);
}

static int read_option(struct sc_layer_reader *reader, const char *assignment, struct sc_error *err)
{
	int length = (int)strcspn(assignment, "="), ret;
	char spelled[SC_KEY_SIZE], trimmed[SC_SETTING_TEXT_SIZE + 1];
	const char *value = assignment + length, *name;
	struct sc_key key;

	snprintf(spelled, sizeof(spelled), "%.*s", length, assignment);
	name = sc_text_trim(spelled);
	if (!*value++)
		return sc_refuse(err, EINVAL, "write --set SECTION.KEY=VALUE",
				 "'%.*s' has no value", (int)first_word(reader->schema, name),
				 name);
	ret = claim(&key, reader, name, value, err);
	if (ret < 0)
		return ret;
	if (key.row->type != SC_PATH && sc_text_copy(trimmed, sizeof(trimmed), value))
		value = sc_text_trim(trimmed);
	ret = sc_key_parse(&key, reader->settings, value, err);
	return ret < 0 ? ret : sc_layer_put(reader->layer, &key, reader->settings, 0, err);
}

void sc_layer_read_option(struct sc_layer_reader *reader, const char *assignment)
{
	struct sc_error error;

	if (read_option(reader, assignment, &error) < 0)
		sc_problems_add(reader->problems, NULL, 0, &error);
}

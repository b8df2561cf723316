#include "config/schema.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/key.h"

static int section_count(const struct sc_section_kind *kind, const struct sc_settings *settings)
{
	return *(const int *)((const char *)settings + kind->count);
}

static size_t section_base(const struct sc_section_kind *kind, int slot)
{
	return kind->items + (size_t)slot * kind->item_size;
}

static const char *section_name(const struct sc_section_kind *kind,
				const struct sc_settings *settings, int slot)
{
	return (const char *)settings + section_base(kind, slot) + kind->item_name;
}

static const char *last_part(const char *name)
{
	const char *dot = strrchr(name, '.');

	return dot ? dot + 1 : name;
}

void sc_schema_defaults(const struct sc_schema *schema, struct sc_settings *settings)
{
	memset(settings, 0, schema->size);
	for (size_t i = 0; i < schema->group_count; i++)
		sc_setting_group_defaults(schema->groups[i].group,
					  (char *)settings + schema->groups[i].offset);
}

static void check_sections(const struct sc_section_kind *kind, const struct sc_settings *settings,
			   sc_report_fn *report, void *context)
{
	struct sc_error error;

	for (int slot = 0; kind->group->check && slot < section_count(kind, settings); slot++) {
		const char *item = (const char *)settings + section_base(kind, slot);
		bool may_be_incomplete =
			kind->admit && !*(const bool *)(item + kind->item_from_file);

		if (!may_be_incomplete && kind->group->check(item, &error) < 0) {
			sc_error_prefix(&error, "[%s.%s]", kind->name, item + kind->item_name);
			report(context, &error);
		}
	}
}

void sc_schema_check(const struct sc_schema *schema, struct sc_settings *settings,
		     sc_report_fn *report, void *context)
{
	struct sc_error error;

	for (size_t i = 0; i < schema->group_count; i++) {
		const struct sc_schema_group *placed = &schema->groups[i];

		if (placed->group->check &&
		    placed->group->check((const char *)settings + placed->offset, &error) < 0)
			report(context, &error);
	}
	for (size_t i = 0; i < schema->kind_count; i++)
		check_sections(&schema->kinds[i], settings, report, context);
	schema->resolve(settings, report, context);
}

/* Counts through the rows that are always there, and gives each one's base. NULL past the last. */
static const struct sc_setting *fixed_row(const struct sc_schema *schema, size_t index,
					  size_t *base)
{
	for (size_t i = 0; i < schema->group_count; i++) {
		const struct sc_setting_group *group = schema->groups[i].group;

		*base = schema->groups[i].offset;
		if (index < group->count)
			return &group->rows[index];
		index -= group->count;
	}
	return NULL;
}

static void section_key(struct sc_key *key, const struct sc_section_kind *kind, const char *section,
			int slot, const struct sc_setting *row)
{
	*key = (struct sc_key){ .row = row, .base = section_base(kind, slot), .kind = kind };
	snprintf(key->name, sizeof(key->name), "%s.%s.%s", kind->name, section,
		 last_part(row->key));
}

/* Groups may share a section: a key goes after the last of its own. */
static void insert_by_section(struct sc_key *keys, int count, const struct sc_key *key)
{
	int at = count;

	while (at > 0 && !sc_key_same_section(keys[at - 1].name, key->name))
		at--;
	if (at == 0)
		at = count;
	memmove(&keys[at + 1], &keys[at], (size_t)(count - at) * sizeof(*keys));
	keys[at] = *key;
}

int sc_schema_list(struct sc_key **out, const struct sc_schema *schema,
		   const struct sc_settings *settings)
{
	const struct sc_section_kind *end = schema->kinds + schema->kind_count;
	struct sc_key *keys, key = { 0 };
	size_t capacity = 1;
	int count = 0;

	for (size_t i = 0; i < schema->group_count; i++)
		capacity += schema->groups[i].group->count;
	for (const struct sc_section_kind *kind = schema->kinds; kind < end; kind++)
		capacity += (size_t)section_count(kind, settings) * kind->group->count;
	keys = calloc(capacity, sizeof(*keys));
	if (!keys)
		return -ENOMEM;
	for (; (key.row = fixed_row(schema, (size_t)count, &key.base)); count++) {
		sc_text_copy(key.name, sizeof(key.name), key.row->key);
		insert_by_section(keys, count, &key);
	}
	for (const struct sc_section_kind *kind = schema->kinds; kind < end; kind++)
		for (int slot = 0; slot < section_count(kind, settings); slot++)
			for (size_t row = 0; row < kind->group->count; row++)
				section_key(&keys[count++], kind,
					    section_name(kind, settings, slot), slot,
					    &kind->group->rows[row]);
	*out = keys;
	return count;
}

static bool find_fixed(struct sc_key *key, const struct sc_schema *schema, const char *name)
{
	key->kind = NULL;
	for (size_t i = 0; (key->row = fixed_row(schema, i, &key->base)); i++)
		if (sc_name_equal(key->row->key, name))
			return sc_text_copy(key->name, sizeof(key->name), key->row->key);
	return false;
}

const struct sc_setting *sc_schema_find_row(const struct sc_schema *schema, const char *name)
{
	struct sc_key key;

	return find_fixed(&key, schema, name) ? key.row : NULL;
}

static const struct sc_section_kind *find_kind(const struct sc_schema *schema, const char *name)
{
	for (size_t i = 0; i < schema->kind_count; i++)
		if (sc_key_is_within(name, schema->kinds[i].name) && strchr(name, '.'))
			return &schema->kinds[i];
	return NULL;
}

static struct sc_suggestion nearest_in_section(const struct sc_section_kind *kind, const char *name)
{
	struct sc_suggestion nearest = { .typed = last_part(name) };

	for (size_t row = 0; row < kind->group->count; row++)
		sc_suggestion_offer(&nearest, last_part(kind->group->rows[row].key));
	return nearest;
}

/* The kind that a key such as "kernels.outline.weights" is meant to have, or NULL. */
static const struct sc_section_kind *guess_kind(const struct sc_schema *schema, const char *name)
{
	char first[SC_KEY_SIZE];

	snprintf(first, sizeof(first), "%.*s", (int)strcspn(name, "."), name);
	for (size_t i = 0; i < schema->kind_count; i++) {
		const struct sc_section_kind *kind = &schema->kinds[i];
		struct sc_suggestion nearest = { .typed = first };

		sc_suggestion_offer(&nearest, kind->name);
		if (nearest.distance <= 2 && nearest_in_section(kind, name).distance == 0)
			return kind;
	}
	return NULL;
}

/* A slip of a letter or two comes first; then the right name under the wrong section. */
void sc_schema_suggest(const struct sc_schema *schema, const char *name, char nearest[SC_KEY_SIZE])
{
	struct sc_suggestion whole = { .typed = name }, elsewhere = whole;
	const struct sc_section_kind *kind = find_kind(schema, name);
	const struct sc_setting *row;
	size_t base;

	if (kind || (kind = guess_kind(schema, name))) {
		snprintf(nearest, SC_KEY_SIZE, "%s.NAME.%s", kind->name,
			 nearest_in_section(kind, name).best);
		return;
	}
	for (size_t i = 0; (row = fixed_row(schema, i, &base)); i++) {
		sc_suggestion_offer(&whole, row->key);
		if (sc_name_equal(last_part(name), last_part(row->key)))
			sc_suggestion_offer(&elsewhere, row->key);
	}
	sc_text_copy(nearest, SC_KEY_SIZE,
		     whole.distance > 2 && elsewhere.best ? elsewhere.best : whole.best);
}

static int read_section_name(char section[SC_SECTION_NAME_SIZE], const struct sc_section_kind *kind,
			     const char *name, struct sc_error *err)
{
	const char *start = name + strlen(kind->name) + 1;
	ptrdiff_t length = last_part(name) - 1 - start;

	if (length <= 0)
		return sc_refuse(err, EINVAL, NULL, "[%s] needs a name; head it as in [%s.NAME]",
				 kind->name, kind->name);
	snprintf(section, SC_SECTION_NAME_SIZE, "%.*s", (int)length, start);
	/* What follows a blank may be a value whose separator was forgotten, and so a secret. */
	if (length >= SC_SECTION_NAME_SIZE || !sc_text_is_printable(section) ||
	    strpbrk(section, "[]=#;"))
		return sc_refuse(err, EINVAL, "use a short name of letters, digits and dashes",
				 "no %s can be called '%.*s'", kind->name,
				 (int)strcspn(section, " \t"), section);
	for (; *section; section++)
		*section = (char)tolower((unsigned char)*section);
	return 0;
}

/* Returns the section's slot, which is the count of its kind if it is new. */
static int find_in_section(struct sc_key *key, char section[SC_SECTION_NAME_SIZE],
			   const struct sc_section_kind *kind, const struct sc_settings *settings,
			   const char *name, struct sc_error *err)
{
	int slot = 0, count = section_count(kind, settings);
	int ret = read_section_name(section, kind, name, err);

	if (ret < 0)
		return ret;
	while (slot < count && !sc_name_equal(section_name(kind, settings, slot), section))
		slot++;
	if (slot < count)
		sc_text_copy(section, SC_SECTION_NAME_SIZE, section_name(kind, settings, slot));
	for (size_t i = 0; i < kind->group->count; i++) {
		if (sc_name_equal(last_part(kind->group->rows[i].key), last_part(name))) {
			section_key(key, kind, section, slot, &kind->group->rows[i]);
			return slot;
		}
	}
	return sc_refuse(err, ENOENT, NULL, "unknown key '%.100s'; did you mean %s.%s.%s?", name,
			 kind->name, section, nearest_in_section(kind, name).best);
}

int sc_key_find(struct sc_key *key, const struct sc_schema *schema,
		const struct sc_settings *settings, const char *name, struct sc_error *err)
{
	const struct sc_section_kind *kind = find_kind(schema, name);
	char section[SC_SECTION_NAME_SIZE], nearest[SC_KEY_SIZE];
	int slot;

	if (!kind && find_fixed(key, schema, name))
		return 0;
	if (!kind) {
		sc_schema_suggest(schema, name, nearest);
		return sc_refuse(err, ENOENT, NULL, "unknown key '%.100s'; did you mean %s?", name,
				 nearest);
	}
	slot = find_in_section(key, section, kind, settings, name, err);
	if (slot == section_count(kind, settings))
		return sc_refuse(err, ENOENT, "check its name, or make it first",
				 "there is no %s called '%s'", kind->name, section);
	return sc_min(slot, 0);
}

int sc_key_claim(struct sc_key *key, const struct sc_schema *schema, struct sc_settings *settings,
		 const char *name, struct sc_error *err)
{
	const struct sc_section_kind *kind = find_kind(schema, name);
	char section[SC_SECTION_NAME_SIZE];
	int slot;

	if (!kind)
		return sc_key_find(key, schema, settings, name, err);
	slot = find_in_section(key, section, kind, settings, name, err);
	if (slot == kind->capacity)
		return sc_refuse(err, EINVAL, "remove one", "there can be only %d %ss",
				 kind->capacity, kind->name);
	if (slot == section_count(kind, settings)) {
		char *item = (char *)settings + key->base;

		sc_setting_group_defaults(kind->group, item);
		sc_text_copy(item + kind->item_name, SC_SECTION_NAME_SIZE, section);
		*(int *)((char *)settings + kind->count) = slot + 1;
	}
	return sc_min(slot, 0);
}

int sc_key_find_section(struct sc_key *key, const struct sc_schema *schema,
			const struct sc_settings *settings, const char *section,
			struct sc_error *err)
{
	const struct sc_section_kind *kind = find_kind(schema, section);
	char name[2 * SC_KEY_SIZE];

	if (!kind)
		return sc_refuse(err, ENOENT, NULL, "'%.100s' is not a named section", section);
	snprintf(name, sizeof(name), "%.*s.%s", SC_KEY_SIZE, section,
		 last_part(kind->group->rows[0].key));
	return sc_key_find(key, schema, settings, name, err);
}

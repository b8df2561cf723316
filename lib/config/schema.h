/* Where each row lies in a program's settings, and how a key finds it. */
#pragma once

#include "base/setting.h"

#define SC_KEY_SIZE 128

/* The program defines it, as plain data. This library sees it only through a schema. */
struct sc_settings;

struct sc_schema_group {
	const struct sc_setting_group *group;
	size_t offset;
};

/* Repeated named sections, such as [action.NAME], kept in an array with a count. */
struct sc_section_kind {
	const char *name;
	const struct sc_setting_group *group; /* Its keys leave the name out: "action.on". */
	size_t owner, count, items;	      /* Offsets in the settings. */
	size_t item_size;
	int capacity;
	size_t item_name, item_from_file; /* Offsets in an item. */
	/*
	 * Optional: whether a section made at run time may set a file-only row. owner is the struct
	 * that holds the array. Such sections may be incomplete, so the group's check skips them.
	 */
	int (*admit)(const void *owner, const struct sc_setting *row, struct sc_error *err);
};

/* An item has "char name[SC_SECTION_NAME_SIZE]", and "bool from_file", which options set too. */
#define SC_SECTION_ARRAY(holder, counter, array, type)                                             \
	.owner = offsetof(struct sc_settings, holder),                                             \
	.count = offsetof(struct sc_settings, counter),                                            \
	.items = offsetof(struct sc_settings, array), .item_size = sizeof(type),                   \
	.capacity = SC_COUNT(((struct sc_settings *)0)->array), .item_name = offsetof(type, name), \
	.item_from_file = offsetof(type, from_file)

struct sc_schema {
	size_t size; /* Of struct sc_settings. */
	const struct sc_schema_group *groups;
	size_t group_count;
	const struct sc_section_kind *kinds;
	size_t kind_count;
	/*
	 * Checks the rules that span groups, and fills in what follows from the rows. A name that
	 * refers to nothing is reported as -ENOENT.
	 */
	void (*resolve)(struct sc_settings *settings, sc_report_fn *report, void *context);
};

/* One row in one place. */
struct sc_key {
	char name[SC_KEY_SIZE]; /* "threshold.level", "action.lamp.hold" */
	const struct sc_setting *row;
	size_t base;			    /* Where the row's group starts in the settings. */
	const struct sc_section_kind *kind; /* NULL outside named sections. */
};

void sc_schema_defaults(const struct sc_schema *schema, struct sc_settings *settings);

/* Runs every rule that spans rows, and then the schema's resolve. */
void sc_schema_check(const struct sc_schema *schema, struct sc_settings *settings,
		     sc_report_fn *report, void *context);

/* Every key, section by section. Returns their count, or -ENOMEM. The caller frees *out. */
int sc_schema_list(struct sc_key **out, const struct sc_schema *schema,
		   const struct sc_settings *settings);

/* The row of a key outside named sections, or NULL. Any thread. */
const struct sc_setting *sc_schema_find_row(const struct sc_schema *schema, const char *name);

/* The key that a mistyped one most likely means. That of a named section has NAME in it. */
void sc_schema_suggest(const struct sc_schema *schema, const char *name, char nearest[SC_KEY_SIZE]);

/* Takes any letter case, and '-' for '_'. An unknown name is -ENOENT, naming the nearest key. */
int sc_key_find(struct sc_key *key, const struct sc_schema *schema,
		const struct sc_settings *settings, const char *name, struct sc_error *err);

/* As sc_key_find, but the first key of a new named section adds that section. */
int sc_key_claim(struct sc_key *key, const struct sc_schema *schema, struct sc_settings *settings,
		 const char *name, struct sc_error *err);

/* Finds the first key of a named section, such as "kernel.outline". */
int sc_key_find_section(struct sc_key *key, const struct sc_schema *schema,
			const struct sc_settings *settings, const char *section,
			struct sc_error *err);

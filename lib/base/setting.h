/*
 * Typed setting rows. A part of Saccade declares its parameter struct and, beside it, one group of
 * rows. Defaults, the INI file, --set, the socket, the web page and the manual all walk those rows.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

#define SC_SETTING_TEXT_SIZE 2048 /* No value is longer as text. */
#define SC_SECTION_NAME_SIZE 64	  /* For the NAME of [action.NAME]. */

enum sc_setting_type {
	SC_BOOL,   /* bool */
	SC_INT,	   /* int, min..max. The n-th of .words, from 0, is stored as min - 1 - n. */
	SC_REAL,   /* double, min..max, and .words likewise */
	SC_CHOICE, /* int or enum: an index into .words */
	SC_TEXT,   /* char[] */
	SC_PATH,   /* char[]: one of .words, or a path, which only the file or an option may set */
	SC_COLOR,  /* uint32_t 0xRRGGBB */
	SC_SIZE,   /* struct sc_size, each side min..max */
};

enum sc_setting_applies {
	SC_LIVE,    /* Read afresh at each step. */
	SC_REOPEN,  /* Whatever owns it is closed and opened again. */
	SC_RESTART, /* At the daemon's next start. */
};

struct sc_setting {
	const char *key; /* "section.name" */
	size_t offset, size;
	enum sc_setting_type type;
	double min, max;
	const char *const *words; /* Ends in NULL. Wherever "off" is one, "none" means the same. */
	const char *initial;
	const char *label; /* A few plain words, where the key's own last part would not do. */
	const char *unit;
	const char *help;
	enum sc_setting_applies applies;
	bool file_only;	       /* Never set over the socket. */
	bool secret;	       /* Never shown. */
	const char *fail_safe; /* Optional: its value when what was saved cannot be read. */
	size_t given; /* Optional: the offset of a bool that says whether the user set it. */
	/* For SC_TEXT with a syntax of its own. May rewrite the text into its standard form. */
	int (*check)(char *text, size_t size, struct sc_error *err);
};

#define SC_FIELD(type, name, member) \
	.key = (name), .offset = offsetof(type, member), .size = sizeof(((type *)0)->member)
#define SC_WORDS(...)                  \
	.words = (const char *const[]) \
	{                              \
		__VA_ARGS__, NULL      \
	}

struct sc_setting_group {
	const struct sc_setting *rows;
	size_t count;
	/* Optional: rules that span rows, such as a minimum below a maximum. */
	int (*check)(const void *values, struct sc_error *err);
};

typedef void sc_report_fn(void *context, const struct sc_error *error);

/* In all of these, values is the group's parameter struct. */

/* Stores the value, or leaves values alone and says what would have been right. */
int sc_setting_parse(const struct sc_setting *row, void *values, const char *text,
		     struct sc_error *err);

/* Text that sc_setting_parse reads back to the same value. */
void sc_setting_format(const struct sc_setting *row, const void *values, char *text, size_t size);

/* What the row accepts, in words: "0 to 255", "auto, on or off". */
void sc_setting_describe(const struct sc_setting *row, char *text, size_t size);

/* The row's label, or else the last part of its key as words: "Dead zone". */
void sc_setting_label(const struct sc_setting *row, char *text, size_t size);

/* The index of text among the row's words, or -1. */
int sc_setting_find_word(const struct sc_setting *row, const char *text);

void sc_setting_group_defaults(const struct sc_setting_group *group, void *values);

/* Whether a row that applies in the given way differs between two structs. */
bool sc_setting_group_differs(const struct sc_setting_group *group, const void *a, const void *b,
			      enum sc_setting_applies applies);

/* A plain decimal number, with a point or a decimal comma; 080 is eighty. */
bool sc_parse_number(const char *text, double *number);

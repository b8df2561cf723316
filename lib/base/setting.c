#include "base/setting.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/geometry.h"
#include "base/palette.h"
#include "base/text.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

union value {
	bool flag;
	int integer;
	double real;
	uint32_t color;
	struct sc_size size;
	char text[SC_SETTING_TEXT_SIZE];
};

/* Returns 1 for a way of saying on, 0 for off, else -1. */
static int read_switch(const char *text)
{
	static const char *const words[] = { "off", "on", "no",	  "yes",     "false",	"true",
					     "0",   "1",  "none", "enabled", "disabled" };

	for (size_t i = 0; i < SC_COUNT(words); i++)
		if (sc_name_equal(text, words[i]))
			return (int)(i % 2);
	return -1;
}

int sc_setting_find_word(const struct sc_setting *row, const char *text)
{
	/* Where numbers are values too, 0 and 1 stay numbers. */
	bool numeric = row->type != SC_CHOICE && text[0] >= '0' && text[0] <= '9';
	int position = numeric ? -1 : read_switch(text);

	for (int i = 0; row->words && row->words[i]; i++)
		if (sc_name_equal(text, row->words[i]))
			return i;
	for (int i = 0; position >= 0 && row->words && row->words[i]; i++)
		if (strcmp(row->words[i], position ? "on" : "off") == 0)
			return i;
	return -1;
}

bool sc_parse_number(const char *text, double *number)
{
	const char *digits = text + (*text == '-' || *text == '+');
	size_t whole = strspn(digits, DIGITS), fraction = 0, length = whole;
	char plain[40];

	if (digits[whole] == '.' || digits[whole] == ',') {
		fraction = strspn(digits + whole + 1, DIGITS);
		length += 1 + fraction;
	}
	if (digits[length] || whole + fraction == 0 || !sc_text_copy(plain, sizeof(plain), text))
		return false;
	if (length > whole)
		plain[digits - text + whole] = '.';
	*number = strtod(plain, NULL);
	return true;
}

/* 1,500 could be one and a half or fifteen hundred; refuse it when both are allowed. */
static bool is_ambiguous(const struct sc_setting *row, const char *text, double number)
{
	const char *mark = strpbrk(text, row->type == SC_INT ? ",." : ",");

	return mark && strlen(mark + 1) == 3 && fabs(number) >= 1 && number * 1000 >= row->min &&
	       number * 1000 <= row->max;
}

static bool read_number(const struct sc_setting *row, const char *text, double *number)
{
	if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X') && text[2] &&
	    !text[2 + strspn(text + 2, HEX_DIGITS)])
		*number = strtod(text, NULL);
	else if (!sc_parse_number(text, number) || is_ambiguous(row, text, *number))
		return false;
	return *number >= row->min && *number <= row->max;
}

static bool read_integer(const struct sc_setting *row, const char *text, int *integer)
{
	int word = sc_setting_find_word(row, text);
	double number;

	if (word >= 0)
		number = row->min - 1 - word;
	else if (!read_number(row, text, &number) || number != floor(number))
		return false;
	*integer = (int)number;
	return true;
}

static bool read_color(const char *text, uint32_t *color)
{
	const char *digits = text + (*text == '#');
	size_t length = strspn(digits, HEX_DIGITS);

	if (sc_name_equal(text, "grey"))
		text = "gray";
	for (int i = 0; i < SC_PALETTE_SIZE; i++) {
		if (sc_name_equal(text, sc_palette[i].name)) {
			*color = sc_palette[i].rgb;
			return true;
		}
	}
	if (digits[length] || !(length == 6 || (length == 3 && *text == '#')))
		return false;
	*color = (uint32_t)strtoul(digits, NULL, 16);
	if (length == 3)
		*color = ((*color & 0xf00) << 8 | (*color & 0xf0) << 4 | (*color & 0xf)) * 0x11;
	return true;
}

static bool read_size(const struct sc_setting *row, const char *text, struct sc_size *size)
{
	char width[8], times[4], height[8];
	int end = 0;

	if (sscanf(text, "%5[0-9] %2[xX*\xc3\x97] %5[0-9]%n", width, times, height, &end) != 3 ||
	    text[end])
		return false;
	*size = (struct sc_size){ (int)strtol(width, NULL, 10), (int)strtol(height, NULL, 10) };
	return sc_min(size->width, size->height) >= row->min &&
	       sc_max(size->width, size->height) <= row->max;
}

/* In text with a syntax of its own, a tab is a space. */
static bool read_text(const struct sc_setting *row, const char *text, char *value)
{
	if (!sc_text_copy(value, row->size, text))
		return false;
	for (char *tab = value; row->type == SC_TEXT && row->check && (tab = strchr(tab, '\t'));)
		*tab = ' ';
	return row->type == SC_PATH || sc_text_is_printable(value);
}

static bool read_value(const struct sc_setting *row, const char *text, union value *value)
{
	int word = sc_setting_find_word(row, text);

	switch (row->type) {
	case SC_BOOL:
		value->flag = read_switch(text) == 1;
		return read_switch(text) >= 0;
	case SC_INT:
		return read_integer(row, text, &value->integer);
	case SC_REAL:
		value->real = row->min - 1 - word;
		return word >= 0 || read_number(row, text, &value->real);
	case SC_CHOICE:
		value->integer = word;
		return word >= 0;
	case SC_COLOR:
		return read_color(text, &value->color);
	case SC_SIZE:
		return read_size(row, text, &value->size);
	case SC_TEXT:
	case SC_PATH:
		return read_text(row, word >= 0 ? row->words[word] : text, value->text);
	}
	return false;
}

static int refuse_value(const struct sc_setting *row, const char *text, struct sc_error *err)
{
	char remedy[320] = "use ", shown[48];
	bool whole = sc_text_copy(shown, sizeof(shown), text);
	double number;

	sc_setting_describe(row, remedy + 4, sizeof(remedy) - 4);
	if (row->secret)
		return sc_refuse(err, EINVAL, remedy, "%s cannot have that value", row->key);
	if (sc_parse_number(text, &number) && is_ambiguous(row, text, number))
		return sc_refuse(err, EINVAL, "write it with no thousands separator",
				 "%s: '%s' can be read in two ways", row->key, shown);
	return sc_refuse(err, EINVAL, remedy, "%s cannot be '%s%s'", row->key, shown,
			 whole ? "" : "...");
}

int sc_setting_parse(const struct sc_setting *row, void *values, const char *text,
		     struct sc_error *err)
{
	union value value;

	assert(row->size <= sizeof(value));
	memset(&value, 0, sizeof(value));
	if (!read_value(row, text, &value))
		return refuse_value(row, text, err);
	if (row->check) {
		if (row->check(value.text, row->size, err) < 0)
			return sc_error_prefix(err, "%s", row->key);
		/* Equal values have equal bytes. */
		memset(value.text + strlen(value.text), 0, row->size - strlen(value.text));
	}
	memcpy((char *)values + row->offset, &value, row->size);
	return 0;
}

/* The fewest decimals that read back exactly, and never an exponent. */
static void format_real(char *text, size_t size, double real)
{
	for (int decimals = 0; decimals <= 17; decimals++) {
		snprintf(text, size, "%.*f", decimals, real);
		if (strtod(text, NULL) == real)
			break;
	}
}

static void format_color(char *text, size_t size, uint32_t color)
{
	snprintf(text, size, "#%06x", color);
	for (int i = 0; i < SC_PALETTE_SIZE; i++)
		if (sc_palette[i].rgb == color)
			sc_text_copy(text, size, sc_palette[i].name);
}

void sc_setting_format(const struct sc_setting *row, const void *values, char *text, size_t size)
{
	union value value;

	memcpy(&value, (const char *)values + row->offset, row->size);
	switch (row->type) {
	case SC_BOOL:
		sc_text_copy(text, size, value.flag ? "on" : "off");
		break;
	case SC_INT:
		if (value.integer < row->min)
			sc_text_copy(text, size, row->words[(int)row->min - 1 - value.integer]);
		else
			snprintf(text, size, "%d", value.integer);
		break;
	case SC_REAL:
		if (value.real < row->min)
			sc_text_copy(text, size, row->words[lround(row->min - 1 - value.real)]);
		else
			format_real(text, size, value.real);
		break;
	case SC_CHOICE:
		sc_text_copy(text, size, row->words[value.integer]);
		break;
	case SC_COLOR:
		format_color(text, size, value.color);
		break;
	case SC_SIZE:
		snprintf(text, size, "%dx%d", value.size.width, value.size.height);
		break;
	case SC_TEXT:
	case SC_PATH:
		sc_text_copy(text, size, value.text);
		break;
	}
}

void sc_setting_describe(const struct sc_setting *row, char *text, size_t size)
{
	text[0] = '\0';
	for (int i = 0; row->words && row->words[i]; i++) {
		int left = (row->type != SC_CHOICE) + !!row->words[i + 1] +
			   (row->words[i + 1] && row->words[i + 2]);

		sc_text_append(text, size, "%s%s", row->words[i],
			       left > 1 ? ", "
			       : left	? " or "
					: "");
	}
	switch (row->type) {
	case SC_BOOL:
		sc_text_append(text, size, "on or off");
		break;
	case SC_INT:
	case SC_REAL:
		sc_text_append(text, size, "a %snumber from %.10g to %.10g",
			       row->type == SC_INT ? "whole " : "", row->min, row->max);
		break;
	case SC_COLOR:
		sc_text_append(text, size, "#rrggbb or a palette name such as red");
		break;
	case SC_SIZE:
		sc_text_append(text, size, "WIDTHxHEIGHT, each from %g to %g", row->min, row->max);
		break;
	case SC_TEXT:
	case SC_PATH:
		sc_text_append(text, size, "%s of up to %zu bytes",
			       row->type == SC_TEXT ? "one line" : "a path", row->size - 1);
		break;
	case SC_CHOICE:
		break;
	}
}

void sc_setting_label(const struct sc_setting *row, char *text, size_t size)
{
	sc_text_copy(text, size, row->label ? row->label : strrchr(row->key, '.') + 1);
	text[0] = (char)toupper((unsigned char)text[0]);
	while ((text = strchr(text, '_')))
		*text = ' ';
}

void sc_setting_group_defaults(const struct sc_setting_group *group, void *values)
{
	for (size_t i = 0; i < group->count; i++) {
		int ret = sc_setting_parse(&group->rows[i], values, group->rows[i].initial, NULL);

		assert(ret == 0);
		(void)ret;
	}
}

bool sc_setting_group_differs(const struct sc_setting_group *group, const void *a, const void *b,
			      enum sc_setting_applies applies)
{
	for (const struct sc_setting *row = group->rows; row < group->rows + group->count; row++)
		if (row->applies == applies &&
		    memcmp((const char *)a + row->offset, (const char *)b + row->offset,
			   row->size) != 0)
			return true;
	return false;
}

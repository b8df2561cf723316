#include "config/key.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/address.h"
#include "base/text.h"

int sc_key_parse(const struct sc_key *key, struct sc_settings *settings, const char *text,
		 struct sc_error *err)
{
	const char *home = getenv("HOME");
	char expanded[SC_SETTING_TEXT_SIZE];
	struct sc_setting row = *key->row;

	/* No shell expands the one in a file, or in --set KEY=~/PATH. */
	if (key->row->type == SC_PATH && strncmp(text, "~/", 2) == 0 && home) {
		snprintf(expanded, sizeof(expanded), "%s%s", home, text + 1);
		text = expanded;
	}
	row.key = key->name; /* So that an error names the section too. */
	return sc_setting_parse(&row, (char *)settings + key->base, text, err);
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
	if (key->row->type == SC_PATH && sc_address_hide_secrets(text, SC_SETTING_TEXT_SIZE))
		return false;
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

bool sc_key_is_from_file(const struct sc_key *key, const struct sc_settings *settings)
{
	return key->kind &&
	       *(const bool *)((const char *)settings + key->base + key->kind->item_from_file);
}

int sc_key_section_length(const char *name)
{
	const char *dot = strrchr(name, '.');

	return dot ? (int)(dot - name) : 0;
}

bool sc_key_same_section(const char *a, const char *b)
{
	int length = sc_key_section_length(a);

	return length == sc_key_section_length(b) && strncmp(a, b, (size_t)length) == 0;
}

bool sc_key_is_within(const char *name, const char *start)
{
	char head[SC_KEY_SIZE];
	size_t length = strlen(start);

	snprintf(head, sizeof(head), "%.*s", (int)length, name);
	return sc_name_equal(head, start) && (!name[length] || name[length] == '.');
}

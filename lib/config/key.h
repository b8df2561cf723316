/* What can be done with a key once it has been found. */
#pragma once

#include "config/schema.h"

int sc_key_parse(const struct sc_key *key, struct sc_settings *settings, const char *text,
		 struct sc_error *err);

void sc_key_format(const struct sc_key *key, const struct sc_settings *settings,
		   char text[SC_SETTING_TEXT_SIZE]);

/* As sc_key_format, but with secrets hidden. Returns whether text is the real value. */
bool sc_key_show(const struct sc_key *key, const struct sc_settings *settings,
		 char text[SC_SETTING_TEXT_SIZE]);

/* Whether the socket may give the key this value. It never names a path or a program. */
bool sc_key_is_open_to(const struct sc_key *key, const char *text);

/* Whether it is in a named section that the file or an option defines. */
bool sc_key_is_from_file(const struct sc_key *key, const struct sc_settings *settings);

/* The length of the section's name: the key up to its last dot. */
int sc_key_section_length(const char *name);

bool sc_key_same_section(const char *a, const char *b);

/* Whether the key is start, or goes on from it after a dot. */
bool sc_key_is_within(const char *name, const char *start);

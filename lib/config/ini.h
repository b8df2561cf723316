/* INI text as people write it, read through iniparser. */
#pragma once

#include <stdio.h>

#include "config/problems.h"

#define SC_INI_FILE_SIZE (256 * 1024)
#define SC_INI_MAX_ENTRIES 2000

struct sc_ini_entry {
	const char *key; /* "section.name", as it was spelled. */
	const char *value;
	int line;
};

/*
 * Calls take for each entry, repeats included, and adds each line that is not one to problems,
 * under the name source. text comes from sc_text_decode, and is overwritten.
 */
void sc_ini_parse(const char *source, char *text,
		  void (*take)(void *context, const struct sc_ini_entry *entry), void *context,
		  struct sc_problems *problems);

/* Writes "name = value" so that sc_ini_parse reads the same value. Returns the bytes written. */
int sc_ini_write_entry(FILE *out, const char *name, const char *value);

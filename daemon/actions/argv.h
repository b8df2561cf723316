/* A program's line as words, with a shell's quoting and ~/ but nothing else of a shell. */
#pragma once

#include "actions/action.h"
#include "base/error.h"

#define SC_ARGV_MAX_WORDS 32

/* words ends in NULL and points into text, so this cannot be copied. */
struct sc_argv {
	char *words[SC_ARGV_MAX_WORDS + 1];
	char text[4 * SC_RUN_LINE_SIZE];
};

/* With no home, ~/ stays as it is. */
int sc_argv_parse(struct sc_argv *argv, const char *line, const char *home, struct sc_error *err);

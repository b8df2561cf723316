/* Everything that is wrong with some settings, so that one round of editing can mend it all. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

#define SC_MAX_PROBLEMS 100

/* Zeroed, it is empty. */
struct sc_problems {
	int count;  /* Of the list. */
	int errors; /* Those that did not fit in the list too. */
	struct sc_problem {
		bool fatal; /* Otherwise a warning. */
		int line;   /* In the settings file, or 0. The list is in this order, 0 last. */
		struct sc_error error;
	} list[SC_MAX_PROBLEMS];
};

/* The message is put after "SOURCE:LINE: ". source may be NULL, and line 0. */
void sc_problems_add(struct sc_problems *problems, const char *source, int line,
		     const struct sc_error *error);

/* A warning that is already listed is not repeated. */
void sc_problems_warn(struct sc_problems *problems, const struct sc_error *error);

/* Returns 0 if there are no errors; else fills err with the first and a count of the rest. */
int sc_problems_summarize(const struct sc_problems *problems, struct sc_error *err);

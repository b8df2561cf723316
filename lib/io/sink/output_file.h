/* What the sinks that write files share. */
#pragma once

#include "base/error.h"

/* Better to hear of a mistyped folder at the start than at the end of a long run. */
int sc_output_file_check(const char *path, struct sc_error *err);

/* Empties the file, unless it is in use. Returns a descriptor, or a failure. */
int sc_output_file_create(const char *path, struct sc_error *err);

/* Words a failure to write, with its remedy. path may be "-". */
int sc_output_file_fail(struct sc_error *err, int errnum, const char *path);

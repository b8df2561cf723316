/* Failures that name their cause and their remedy, in one line. */
#pragma once

#include <errno.h>

#include "base/util.h"

struct sc_error {
	int code; /* Negative errno. */
	char message[640];
};

/*
 * A system call failed: fills err with "<format>: <strerror>; <remedy>" and returns -errnum.
 * err and remedy may be NULL. The arguments may point into err->message.
 */
#define sc_fail(err, errnum, remedy, ...) \
	sc_error_code(sc_error_set(err, errnum, 1, remedy, __VA_ARGS__))

/* As sc_fail, without strerror: for bad input, where the format itself says what is wrong. */
#define sc_refuse(err, errnum, remedy, ...) \
	sc_error_code(sc_error_set(err, errnum, 0, remedy, __VA_ARGS__))

#define sc_fail_no_memory(err) sc_refuse(err, ENOMEM, "free some memory", "out of memory")

/* Puts "<format>: " before a message from a lower layer, and returns its code. */
#define sc_error_prefix(err, ...) sc_error_code(sc_error_prepend(err, __VA_ARGS__))

int sc_error_set(struct sc_error *err, int errnum, int with_strerror, const char *remedy,
		 const char *format, ...) SC_PRINTF(5, 6);
int sc_error_prepend(struct sc_error *err, const char *format, ...) SC_PRINTF(2, 3);

/* Inline, so that compilers and analysers can see that a failure is always negative. */
static inline int sc_error_code(int code)
{
	return code < 0 ? code : -EIO;
}

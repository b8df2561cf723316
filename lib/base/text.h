/* Text as people type and save it. Nothing here depends on the locale. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* Reads one character and advances *text. A malformed byte gives U+FFFD; the end gives 0. */
uint32_t sc_text_next(const char **text);

/* Copies as many whole characters as fit, always terminated. Returns whether all did. */
bool sc_text_copy(char *dst, size_t size, const char *src);

/* As sc_text_copy, with control characters and malformed bytes replaced by '?'. */
bool sc_text_copy_printable(char *dst, size_t size, const char *src);

/* Whether text is well-formed UTF-8 with no control characters. */
bool sc_text_is_printable(const char *text);

/* Drops white space (no-break spaces too) from both ends, in place. */
char *sc_text_trim(char *text);

/* Appends to a terminated string, cutting what does not fit. */
void sc_text_append(char *dst, size_t size, const char *format, ...) SC_PRINTF(3, 4);

/* Names ignore case, and '_' equals '-'. */
bool sc_name_equal(const char *a, const char *b);

/* Finds the likeliest meaning of a mistyped name: set .typed, offer each candidate, read .best. */
struct sc_suggestion {
	const char *typed;
	const char *best; /* NULL until something is offered. */
	int distance;	  /* Edits from typed to best. */
};

void sc_suggestion_offer(struct sc_suggestion *suggestion, const char *candidate);

/*
 * Turns a file's bytes into terminated UTF-8 with "\n" line ends and no byte-order mark. Takes
 * UTF-8, UTF-16 and Latin-1 with any line ends; refuses binary data. The caller frees *out.
 */
int sc_text_decode(char **out, const uint8_t *bytes, size_t size, struct sc_error *err);

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/address.h"
#include "base/text.h"

/* Long paths are cut here rather than at the end, where the remedy is. */
#define CAUSE_SIZE 360

int sc_error_set(struct sc_error *err, int errnum, int with_strerror, const char *remedy,
		 const char *format, ...)
{
	char cause[CAUSE_SIZE], reason[96], line[2 * sizeof(err->message)];
	va_list args;

	if (!err)
		return -errnum;
	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	snprintf(line, sizeof(line), "%s%s%s%s%s", cause, with_strerror ? ": " : "",
		 with_strerror ? strerror_r(errnum, reason, sizeof(reason)) : "",
		 remedy ? "; " : "", remedy ? remedy : "");
	sc_address_hide_secrets(line, sizeof(line));
	sc_text_copy_printable(err->message, sizeof(err->message), line);
	err->code = -errnum;
	return err->code;
}

int sc_error_prepend(struct sc_error *err, const char *format, ...)
{
	char prefix[CAUSE_SIZE], line[2 * sizeof(err->message)];
	va_list args;

	if (!err)
		return -EIO;
	va_start(args, format);
	vsnprintf(prefix, sizeof(prefix), format, args);
	va_end(args);
	snprintf(line, sizeof(line), "%s: %s", prefix, err->message);
	sc_address_hide_secrets(line, sizeof(line));
	sc_text_copy_printable(err->message, sizeof(err->message), line);
	return err->code;
}

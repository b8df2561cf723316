/*
 * Writes JSON into the caller's memory. Event lines are made every frame, where Jansson's tree
 * would allocate; replies and stored files use Jansson.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Set .text and .size, and zero the rest. The text is always terminated. */
struct sc_json {
	char *text;
	size_t size, length;
	bool overflowed;
};

/* key names a member of an object; it is NULL at the top and inside an array. */
void sc_json_begin_object(struct sc_json *json, const char *key);
void sc_json_end_object(struct sc_json *json);
void sc_json_begin_array(struct sc_json *json, const char *key);
void sc_json_end_array(struct sc_json *json);
void sc_json_null(struct sc_json *json, const char *key);
void sc_json_bool(struct sc_json *json, const char *key, bool value);
void sc_json_int(struct sc_json *json, const char *key, int64_t value);
/* At most this many decimals, at least one. What is not finite becomes null. */
void sc_json_real(struct sc_json *json, const char *key, double value, int decimals);
/* NULL becomes null, and malformed UTF-8 becomes U+FFFD. */
void sc_json_string(struct sc_json *json, const char *key, const char *value);

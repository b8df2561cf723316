#include "base/json.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

static void put_bytes(struct sc_json *json, const char *bytes, size_t length)
{
	if (json->length + length >= json->size)
		json->overflowed = true;
	if (json->overflowed)
		return;
	memcpy(json->text + json->length, bytes, length);
	json->length += length;
	json->text[json->length] = '\0';
}

static void put(struct sc_json *json, const char *text)
{
	put_bytes(json, text, strlen(text));
}

static void put_quoted(struct sc_json *json, const char *text)
{
	put(json, "\"");
	for (const char *next = text; *text; text = next) {
		uint32_t code = sc_text_next(&next);
		char escape[16];

		if (code < ' ' || code == 0x7f || code == 0xfffd) {
			snprintf(escape, sizeof(escape), "\\u%04x", code);
			put(json, escape);
			continue;
		}
		if (code == '"' || code == '\\')
			put(json, "\\");
		put_bytes(json, text, (size_t)(next - text));
	}
	put(json, "\"");
}

static void put_value(struct sc_json *json, const char *key, const char *value)
{
	if (json->length && !strchr("{[", json->text[json->length - 1]))
		put(json, ",");
	if (key) {
		put_quoted(json, key);
		put(json, ":");
	}
	put(json, value);
}

void sc_json_begin_object(struct sc_json *json, const char *key)
{
	put_value(json, key, "{");
}

void sc_json_end_object(struct sc_json *json)
{
	put(json, "}");
}

void sc_json_begin_array(struct sc_json *json, const char *key)
{
	put_value(json, key, "[");
}

void sc_json_end_array(struct sc_json *json)
{
	put(json, "]");
}

void sc_json_null(struct sc_json *json, const char *key)
{
	put_value(json, key, "null");
}

void sc_json_bool(struct sc_json *json, const char *key, bool value)
{
	put_value(json, key, value ? "true" : "false");
}

void sc_json_int(struct sc_json *json, const char *key, int64_t value)
{
	char text[24];

	snprintf(text, sizeof(text), "%" PRId64, value);
	put_value(json, key, text);
}

void sc_json_real(struct sc_json *json, const char *key, double value, int decimals)
{
	char text[40];
	int length;

	if (!(fabs(value) < 1e15)) {
		sc_json_null(json, key);
		return;
	}
	length = snprintf(text, sizeof(text), "%.*f", sc_clamp(decimals, 1, 9), value);
	while (text[length - 1] == '0' && text[length - 2] != '.')
		text[--length] = '\0';
	put_value(json, key, strcmp(text, "-0.0") == 0 ? "0.0" : text);
}

void sc_json_string(struct sc_json *json, const char *key, const char *value)
{
	put_value(json, key, value ? "" : "null");
	if (value)
		put_quoted(json, value);
}

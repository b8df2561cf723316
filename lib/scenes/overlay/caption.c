#include "scenes/overlay/caption.h"

#include <string.h>

#include "base/text.h"

#define FIELDS "aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%"
#define FLAGS "-_0^"

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

/* Whether the text after a number's '%' is a word rather than a field: "off" in "50%off". */
static bool is_percentage(const char *caption, const char *at)
{
	return at > caption && at[-1] >= '0' && at[-1] <= '9' && at[1] != '%' && at[1] &&
	       at[2] >= 'a' && at[2] <= 'z';
}

/* The length of the field at `at`, or 0. */
static size_t field_length(const char *caption, const char *at)
{
	if (at[0] != '%' || is_percentage(caption, at))
		return 0;
	if (is_one_of(at[1], FIELDS))
		return 2;
	return is_one_of(at[1], FLAGS) && is_one_of(at[2], FIELDS) && at[2] != '%' ? 3 : 0;
}

void sc_caption_expand(char *text, size_t size, const char *caption, const struct tm *time)
{
	size_t used = 0;

	for (const char *at = caption; *at;) {
		char field[4] = "", value[64];
		size_t taken = field_length(caption, at), length;
		const char *piece = value;

		if (taken) {
			memcpy(field, at, taken);
			length = strftime(value, sizeof(value), field, time);
			at += taken;
		} else {
			piece = at;
			sc_text_next(&at);
			length = (size_t)(at - piece);
		}
		if (used + length >= size)
			break;
		memcpy(text + used, piece, length);
		used += length;
	}
	text[used] = '\0';
}

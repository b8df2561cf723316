#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT 0xfffd
#define BYTE_ORDER_MARK 0xfeff
#define NAME_LIMIT 64

/* Returns the length of the well-formed character at bytes, or 0. */
static size_t read_utf8(const uint8_t *bytes, size_t size, uint32_t *code)
{
	static const uint32_t lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint8_t lead = bytes[0];
	size_t length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

	if (length == 0 || length > size || lead > 0xf4)
		return 0;
	*code = length == 1 ? lead : lead & (0x7fu >> length);
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	if (*code < lowest[length] || *code > 0x10ffff || (*code >> 11) == 0x1b)
		return 0;
	return length;
}

static char *write_utf8(char *dst, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	*dst++ = (char)(more ? (0xff80 >> more) | code >> 6 * more : code);
	while (more--)
		*dst++ = (char)(0x80 | (code >> 6 * more & 0x3f));
	return dst;
}

uint32_t sc_text_next(const char **text)
{
	uint32_t code;
	size_t length;

	if (!**text)
		return 0;
	length = read_utf8((const uint8_t *)*text, 4, &code);
	*text += length ? length : 1;
	return length ? code : REPLACEMENT;
}

static bool is_printable(uint32_t code)
{
	return code >= ' ' && !(code >= 0x7f && code < 0xa0) && code != REPLACEMENT;
}

static bool copy(char *dst, size_t size, const char *src, bool printable)
{
	size_t used = 0;

	while (*src) {
		const char *next = src;
		bool hide = !is_printable(sc_text_next(&next)) && printable;
		size_t length = hide ? 1 : (size_t)(next - src);

		if (used + length >= size)
			break;
		memmove(dst + used, hide ? "?" : src, length);
		used += length;
		src = next;
	}

	bool whole = !*src;

	dst[used] = '\0';
	return whole;
}

bool sc_text_copy(char *dst, size_t size, const char *src)
{
	return copy(dst, size, src, false);
}

bool sc_text_copy_printable(char *dst, size_t size, const char *src)
{
	return copy(dst, size, src, true);
}

bool sc_text_is_printable(const char *text)
{
	while (*text)
		if (!is_printable(sc_text_next(&text)))
			return false;
	return true;
}

static bool is_space(uint32_t code)
{
	return code == ' ' || (code >= '\t' && code <= '\r') || code == 0xa0 || code == 0x200b ||
	       code == 0x202f || code == BYTE_ORDER_MARK;
}

char *sc_text_trim(char *text)
{
	char *start = NULL, *end = text;

	for (const char *at = text, *next = text; *at; at = next) {
		if (is_space(sc_text_next(&next)))
			continue;
		if (!start)
			start = text + (at - text);
		end = text + (next - text);
	}
	*end = '\0';
	return start ? start : text;
}

void sc_text_append(char *dst, size_t size, const char *format, ...)
{
	size_t used = strlen(dst);
	va_list args;

	va_start(args, format);
	vsnprintf(dst + used, size - used, format, args);
	va_end(args);
}

static int fold(char c)
{
	return c == '_' ? '-' : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool sc_name_equal(const char *a, const char *b)
{
	for (; *a && fold(*a) == fold(*b); a++)
		b++;
	return !*a && !*b;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static int edit_distance(const char *a, const char *b)
{
	int rows = (int)strnlen(a, NAME_LIMIT), columns = (int)strnlen(b, NAME_LIMIT);
	uint8_t cost[NAME_LIMIT + 1][NAME_LIMIT + 1] = { { 0 } };

	for (int i = 0; i <= rows; i++) {
		for (int j = 0; j <= columns; j++) {
			int best = i + j;

			if (i && j)
				best = sc_min(sc_min(cost[i - 1][j], cost[i][j - 1]) + 1,
					      cost[i - 1][j - 1] +
						      (fold(a[i - 1]) != fold(b[j - 1])));
			if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
			    fold(a[i - 2]) == fold(b[j - 1]))
				best = sc_min(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = (uint8_t)best;
		}
	}
	return cost[rows][columns];
}

void sc_suggestion_offer(struct sc_suggestion *suggestion, const char *candidate)
{
	int distance = edit_distance(suggestion->typed, candidate);

	if (!suggestion->best || distance < suggestion->distance) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

enum encoding {
	UTF8,
	UTF16_LITTLE,
	UTF16_BIG,
};

static enum encoding guess_encoding(const uint8_t *bytes, size_t size)
{
	if (size < 2)
		return UTF8;
	if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
		return UTF16_LITTLE;
	if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
		return UTF16_BIG;
	return UTF8;
}

static size_t read_utf16(const uint8_t *bytes, size_t size, bool big, uint32_t *code)
{
	uint32_t low = size >= 4 ? (uint32_t)bytes[2 + !big] << 8 | bytes[2 + big] : 0;

	*code = size >= 2 ? (uint32_t)bytes[!big] << 8 | bytes[big] : REPLACEMENT;
	if (*code >> 10 == 0x36 && low >> 10 == 0x37) {
		*code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
		return 4;
	}
	if (*code >> 11 == 0x1b)
		*code = REPLACEMENT;
	return 2;
}

int sc_text_decode(char **out, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	enum encoding encoding = guess_encoding(bytes, size);
	char *text = malloc(2 * size + 4), *end = text;
	uint32_t code, last = 0;

	if (!text)
		return sc_fail_no_memory(err);
	for (size_t at = 0, length; at < size; at += length, last = code) {
		if (encoding != UTF8) {
			length = read_utf16(bytes + at, size - at, encoding == UTF16_BIG, &code);
		} else if (!(length = read_utf8(bytes + at, size - at, &code))) {
			code = bytes[at]; /* Latin-1. */
			length = 1;
		}
		if (code == 0) {
			free(text);
			return sc_refuse(err, EILSEQ, "save it as plain text", "not a text file");
		}
		if (code != BYTE_ORDER_MARK && !(code == '\n' && last == '\r'))
			end = write_utf8(end, code == '\r' ? '\n' : code);
	}
	*end = '\0';
	*out = text;
	return 0;
}

#include "base/text.h"

#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define REPLACEMENT 0xfffd
#define BYTE_ORDER_MARK 0xfeff
#define LAST_CODE 0x10ffff
#define NAME_LIMIT 64
#define CHUNK 1024

/* Returns the length of the well-formed character at bytes, or 0. */
static size_t read_utf8(const uint8_t *bytes, uint32_t *code)
{
	static const uint32_t lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint8_t lead = bytes[0];
	size_t length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

	if (length == 0 || lead > 0xf4)
		return 0;
	*code = length == 1 ? lead : lead & (0x7fu >> length);
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (bytes[i] & 0x3f);
	}
	if (*code < lowest[length] || *code > LAST_CODE || (*code >> 11) == 0x1b)
		return 0;
	return length;
}

uint32_t sc_text_next(const char **text)
{
	uint32_t code;
	size_t length;

	if (!**text)
		return 0;
	length = read_utf8((const uint8_t *)*text, &code);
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

/* Insertions, deletions, changes and swaps of neighbours. Gives up once it must reach bound. */
static int edit_distance(const char *a, const char *b, int bound)
{
	int rows = (int)strnlen(a, NAME_LIMIT), columns = (int)strnlen(b, NAME_LIMIT);
	uint8_t cost[NAME_LIMIT + 1][NAME_LIMIT + 1] = { { 0 } };

	if (abs(rows - columns) >= bound)
		return bound;
	for (int i = 0; i <= rows; i++) {
		int least = bound;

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
			least = sc_min(least, best + abs(rows - i - (columns - j)));
		}
		if (least == bound)
			return bound;
	}
	return cost[rows][columns];
}

void sc_suggestion_offer(struct sc_suggestion *suggestion, const char *candidate)
{
	int distance = edit_distance(suggestion->typed, candidate,
				     suggestion->best ? suggestion->distance : NAME_LIMIT + 1);

	if (!suggestion->best || distance < suggestion->distance) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

/* UTF-16 starts with its mark, or else with an ASCII character and so with one zero byte. */
static const char *encoding_of(const uint8_t *bytes, size_t size)
{
	if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
		return "UTF-16LE";
	if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
		return "UTF-16BE";
	return "UTF-8";
}

struct decoder {
	iconv_t from_file, to_utf8;
	bool utf16;
	char *in;
	size_t left;
	wchar_t last;
};

/* Returns how many codes it read. A byte that is not UTF-8 is Latin-1, and so its own code. */
static size_t read_chunk(struct decoder *decoder, wchar_t codes[CHUNK])
{
	size_t room = (CHUNK - 1) * sizeof(*codes), count, skip;
	char *end = (char *)codes;
	bool stuck = iconv(decoder->from_file, &decoder->in, &decoder->left, &end, &room) ==
			     (size_t)-1 &&
		     errno != E2BIG;

	count = CHUNK - 1 - room / sizeof(*codes);
	if (stuck) {
		codes[count++] = decoder->utf16 ? REPLACEMENT : (uint8_t)*decoder->in;
		skip = decoder->utf16 && decoder->left > 1 ? 2 : 1;
		decoder->in += skip;
		decoder->left -= skip;
	}
	return count;
}

static int decode(struct decoder *decoder, char *text, size_t room, struct sc_error *err)
{
	while (decoder->left) {
		wchar_t codes[CHUNK];
		size_t count = read_chunk(decoder, codes), kept = 0;

		for (size_t i = 0; i < count; i++) {
			wchar_t code = codes[i] > LAST_CODE ? REPLACEMENT : codes[i];

			if (code == 0)
				return sc_refuse(err, EILSEQ, "save it as plain text",
						 "not a text file");
			if (code != BYTE_ORDER_MARK && !(code == '\n' && decoder->last == '\r'))
				codes[kept++] = code == '\r' ? '\n' : code;
			decoder->last = code;
		}
		iconv(decoder->to_utf8, &(char *){ (char *)codes },
		      &(size_t){ kept * sizeof(*codes) }, &text, &room);
	}
	*text = '\0';
	return 0;
}

int sc_text_decode(char **out, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	const char *encoding = encoding_of(bytes, size);
	struct decoder decoder = { iconv_open("WCHAR_T", encoding), iconv_open("UTF-8", "WCHAR_T"),
				   strcmp(encoding, "UTF-8") != 0, (char *)bytes, size };
	bool reads = (intptr_t)decoder.from_file != -1, writes = (intptr_t)decoder.to_utf8 != -1;
	char *text = malloc(2 * size + 4);
	int ret;

	if (!reads)
		ret = sc_refuse(err, ENOTSUP, "save it as UTF-8", "this system cannot read %s",
				encoding);
	else
		ret = text && writes ? decode(&decoder, text, 2 * size + 3, err)
				     : sc_fail_no_memory(err);
	if (reads)
		iconv_close(decoder.from_file);
	if (writes)
		iconv_close(decoder.to_utf8);
	if (ret < 0)
		free(text);
	else
		*out = text;
	return ret;
}

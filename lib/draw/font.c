#include "draw/font.h"

#include <string.h>

#include "base/text.h"

#define LATIN_FIRST 0xc0
#define LATIN_ROW 64
#define VIETNAMESE_FIRST 0x1ea0
#define COMBINING_FIRST 0x300
#define COMBINING_LAST 0x36f

/* In the order of enum sc_accent: each as the table below writes it, and as a combining mark. */
static const char accent_symbols[] = " `'^~:ov-.,";
static const uint16_t accent_marks[] = { 0,	0x300, 0x301, 0x302, 0x303, 0x308,
					 0x30a, 0x30c, 0x304, 0x307, 0x327 };

/* From U+00C0 to U+017F: each letter, with its accent beneath it. '?' is in the next table. */
static const struct {
	const char *letters, *accents;
} latin[] = {
	{ "AAAAAA?CEEEEIIIIDNOOOOOxOUUUUY??aaaaaa?ceeeeiiiidnooooo/ouuuuy?y",
	  "`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :" },
	{ "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKkkLlLlLlL",
	  "--vv,,''^^..vvvv  --vv..,,vv^^vv..,,^^  ~~--vv,,.   ^^,, '',,vv " },
	{ "lLlNnNnNnnNnOoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	  "   '',,vv   --vv::  '',,vv''^^,,vv,,vv  ~~--vvoo::,,^^^^:''..vv " },
};

/* From U+1EA0, in pairs of a capital and a small letter. Their stacked accents are left out. */
static const char vietnamese[] = "AAAAAAAAAAAAEEEEEEEEIIOOOOOOOOOOOOUUUUUUUYYYY";

/* Characters from first to last are all spelled alike. */
static const struct {
	uint16_t first, last;
	const char *spelling;
} respellings[] = {
	/* clang-format off */
	{ '\t', '\t', " " },      { 0xa0, 0xa0, " " },      { 0xa1, 0xa1, "!" },
	{ 0xa3, 0xa3, "\x82" },   { 0xa9, 0xa9, "(c)" },    { 0xab, 0xab, "<<" },
	{ 0xad, 0xad, "" },       { 0xae, 0xae, "(R)" },    { 0xb0, 0xb0, "\x80" },
	{ 0xb1, 0xb1, "+-" },     { 0xb2, 0xb2, "2" },      { 0xb3, 0xb3, "3" },
	{ 0xb4, 0xb4, "'" },      { 0xb5, 0xb5, "u" },      { 0xb7, 0xb7, "-" },
	{ 0xba, 0xba, "\x80" },   { 0xbb, 0xbb, ">>" },     { 0xbd, 0xbd, "1/2" },
	{ 0xbf, 0xbf, "?" },      { 0xc6, 0xc6, "AE" },     { 0xde, 0xde, "Th" },
	{ 0xdf, 0xdf, "\x83" },   { 0xe6, 0xe6, "ae" },     { 0xfe, 0xfe, "th" },
	{ 0x132, 0x132, "IJ" },   { 0x133, 0x133, "ij" },   { 0x152, 0x152, "OE" },
	{ 0x153, 0x153, "oe" },   { 0x1a0, 0x1a0, "O" },    { 0x1a1, 0x1a1, "o" },
	{ 0x1af, 0x1af, "U" },    { 0x1b0, 0x1b0, "u" },    { 0x218, 0x218, "S" },
	{ 0x219, 0x219, "s" },    { 0x21a, 0x21a, "T" },    { 0x21b, 0x21b, "t" },
	{ 0x2bb, 0x2bc, "'" },    { 0x2000, 0x200a, " " },  { 0x200b, 0x200f, "" },
	{ 0x2010, 0x2015, "-" },  { 0x2018, 0x201b, "'" },  { 0x201c, 0x201f, "\"" },
	{ 0x2022, 0x2022, "*" },  { 0x2026, 0x2026, "..." }, { 0x202f, 0x202f, " " },
	{ 0x20ac, 0x20ac, "\x81" }, { 0x2122, 0x2122, "TM" }, { 0x2190, 0x2190, "<-" },
	{ 0x2192, 0x2192, "->" }, { 0x2212, 0x2212, "-" },  { 0xfe00, 0xfe0f, "" },
	{ 0xfeff, 0xfeff, "" },
	/* clang-format on */
};

static const char *find_respelling(uint32_t code)
{
	for (size_t i = 0; i < SC_COUNT(respellings) && code >= respellings[i].first; i++)
		if (code <= respellings[i].last)
			return respellings[i].spelling;
	return NULL;
}

static struct sc_letter find_letter(uint32_t code)
{
	uint32_t at = code - LATIN_FIRST, pair = (code - VIETNAMESE_FIRST) / 2;

	if (at < SC_COUNT(latin) * LATIN_ROW) {
		char accent = latin[at / LATIN_ROW].accents[at % LATIN_ROW];

		return (struct sc_letter){ latin[at / LATIN_ROW].letters[at % LATIN_ROW],
					   strchr(accent_symbols, accent) - accent_symbols };
	}
	if (pair < strlen(vietnamese))
		return (struct sc_letter){ vietnamese[pair] + (code % 2 ? 'a' - 'A' : 0) };
	return (struct sc_letter){ SC_GLYPH_UNKNOWN };
}

static void combine(struct sc_letter *letter, uint32_t mark)
{
	for (size_t i = 0; i < SC_COUNT(accent_marks); i++)
		if (accent_marks[i] == mark)
			letter->accent = (uint8_t)i;
}

int sc_font_spell(struct sc_letter *letters, int capacity, const char *text)
{
	int count = 0;

	while (*text && count < capacity) {
		uint32_t code = sc_text_next(&text);
		const char *spelling = find_respelling(code);

		if ((code >= ' ' && code <= '~') || code == '\n') {
			letters[count++] = (struct sc_letter){ code };
		} else if (spelling) {
			for (; *spelling && count < capacity; spelling++)
				letters[count++] = (struct sc_letter){ *spelling };
		} else if (code < COMBINING_FIRST || code > COMBINING_LAST) {
			letters[count++] = find_letter(code);
		} else if (count > 0) {
			combine(&letters[count - 1], code);
		}
	}
	return count;
}

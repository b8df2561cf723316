/* The two fonts, and which of their glyphs stands for each character. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define SC_GLYPHS_PER_STRIP 10
#define SC_ACCENT_HEIGHT 2

/* Glyphs are numbered as in ASCII from the space, and these follow. */
enum sc_glyph {
	SC_GLYPH_UNKNOWN = 127,
	SC_GLYPH_DEGREE,
	SC_GLYPH_EURO,
	SC_GLYPH_POUND,
	SC_GLYPH_SHARP_S,
};

enum sc_accent {
	SC_ACCENT_NONE,
	SC_ACCENT_GRAVE,
	SC_ACCENT_ACUTE,
	SC_ACCENT_CIRCUMFLEX,
	SC_ACCENT_TILDE,
	SC_ACCENT_DIAERESIS,
	SC_ACCENT_RING,
	SC_ACCENT_CARON,
	SC_ACCENT_MACRON,
	SC_ACCENT_DOT,
	SC_ACCENT_HOOK, /* The only one below its letter: a cedilla, an ogonek or a comma. */
};

/* Kept as text, in strips of glyphs that stand side by side with a space between them. */
struct sc_font {
	int width, height;
	int advance; /* From one letter to the next. */
	const char *const *glyphs;
	const char *const *accents; /* One strip. */
};

extern const struct sc_font sc_font_8x8, sc_font_5x7;

struct sc_letter {
	uint8_t glyph; /* Or '\n'. */
	uint8_t accent;
};

/*
 * Spells UTF-8 text with what the fonts have. Latin letters keep their accent, or a like one;
 * ligatures and typographic marks become plain ones; all else becomes SC_GLYPH_UNKNOWN. Returns
 * how many letters it wrote, at most capacity.
 */
int sc_font_spell(struct sc_letter *letters, int capacity, const char *text);

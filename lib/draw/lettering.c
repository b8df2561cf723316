#include "draw/lettering.h"

#include <string.h>

#define MAX_LETTERS 2048
#define MAX_LINES 32
#define LEADING 4	   /* Font pixels between lines: room for accents. */
#define SMALL_LETTER_TOP 2 /* Font pixels above a small letter. */
#define ELLIPSIS 3

struct layout {
	const struct sc_font *font;
	int scale;
	int columns; /* Letters in the longest line. */
	int count;
	struct line {
		struct sc_letter *letters;
		int length;
	} lines[MAX_LINES];
};

/* One coat of ink: the rim is a first coat that spreads beyond the letters. */
struct coat {
	const struct sc_image *canvas;
	uint32_t color;
	int spread;
};

/* How many of the letters go on the next line. */
static int line_length(const struct sc_letter *letters, int count, int columns)
{
	int length = 0, last_space = 0;

	for (; length < count && letters[length].glyph != '\n'; length++) {
		if (letters[length].glyph == ' ')
			last_space = length;
		if (length == columns)
			return last_space ? last_space : length;
	}
	return length;
}

/* Returns whether everything fitted. */
static bool wrap(struct layout *layout, struct sc_letter *letters, int count, struct sc_size room)
{
	const struct sc_font *font = layout->font;
	int columns = sc_max(room.width / (font->advance * layout->scale), 1);
	int lines = (room.height / layout->scale + LEADING) / (font->height + LEADING), at = 0;

	layout->count = layout->columns = 0;
	while (at < count && layout->count < sc_clamp(lines, 1, MAX_LINES)) {
		int length = line_length(letters + at, count - at, columns);

		layout->lines[layout->count++] = (struct line){ letters + at, length };
		layout->columns = sc_max(layout->columns, length);
		at += length;
		if (at < count && (letters[at].glyph == ' ' || letters[at].glyph == '\n'))
			at++;
	}
	return at == count;
}

static void lay_out(struct layout *layout, struct sc_letter *letters, int count,
		    struct sc_size room)
{
	while (!wrap(layout, letters, count, room)) {
		if (layout->scale == 1) {
			const struct line *last = &layout->lines[layout->count - 1];

			for (int i = sc_max(last->length - ELLIPSIS, 0); i < last->length; i++)
				last->letters[i] = (struct sc_letter){ '.' };
			return;
		}
		layout->scale--;
	}
}

/* The mode's name is on every frame, so its size has a way that needs no call for each run. */
static void draw_row_doubled(const struct coat *coat, int x, int y, const char *ink, int width)
{
	const uint32_t pair[2] = { coat->color, coat->color };
	uint32_t *upper = sc_image_pixels(coat->canvas, y) + x;
	uint32_t *lower = sc_image_pixels(coat->canvas, y + 1) + x;

	for (int i = 0; i < width; i++) {
		if (ink[i] == '#') {
			memcpy(upper + 2 * i, pair, sizeof(pair));
			memcpy(lower + 2 * i, pair, sizeof(pair));
		}
	}
}

static void draw_row(const struct coat *coat, const struct layout *layout, int x, int y,
		     const char *ink)
{
	int scale = layout->scale, width = layout->font->width;

	if (scale == 2 && !coat->spread && x >= 0 && x + 2 * width <= coat->canvas->width &&
	    y >= 0 && y + 2 <= coat->canvas->height) {
		draw_row_doubled(coat, x, y, ink, width);
		return;
	}
	for (int start = 0, end = 0; start < width; start = ++end) {
		while (end < width && ink[end] == '#')
			end++;

		struct sc_box run = { x + start * scale, y, x + end * scale - 1, y + scale - 1 };

		if (end > start)
			sc_draw_fill(coat->canvas, sc_box_pad(run, coat->spread, coat->spread),
				     coat->color);
	}
}

/* Where an accent starts, in font pixels from the top of its letter's cell. */
static int accent_top(struct sc_letter letter)
{
	bool small = letter.glyph >= 'a' && letter.glyph <= 'z' && !strchr("bdfhklt", letter.glyph);

	if (letter.accent == SC_ACCENT_HOOK)
		return 7;
	return (small ? SMALL_LETTER_TOP : 0) - 1 - SC_ACCENT_HEIGHT;
}

static void draw_letter(const struct coat *coat, const struct layout *layout, int x, int y,
			struct sc_letter letter)
{
	const struct sc_font *font = layout->font;
	int index = letter.glyph - ' ', pitch = font->width + 1;
	const char *const *rows = font->glyphs + index / SC_GLYPHS_PER_STRIP * font->height;
	bool dotless = letter.accent && letter.accent != SC_ACCENT_HOOK &&
		       (letter.glyph == 'i' || letter.glyph == 'j');

	for (int row = dotless ? SMALL_LETTER_TOP : 0; row < font->height; row++)
		draw_row(coat, layout, x, y + row * layout->scale,
			 rows[row] + index % SC_GLYPHS_PER_STRIP * pitch);
	for (int row = 0; letter.accent && row < SC_ACCENT_HEIGHT; row++)
		draw_row(coat, layout, x, y + (accent_top(letter) + row) * layout->scale,
			 font->accents[row] + (letter.accent - 1) * pitch);
}

/* Without the gap after the last letter, which is one font pixel in both fonts. */
static int text_width(const struct layout *layout, int length)
{
	return (length * layout->font->advance - 1) * layout->scale;
}

static int anchored(int at, int size, enum sc_anchor anchor)
{
	return at - size * (int)anchor / 2;
}

static void draw_lines(const struct coat *coat, const struct layout *layout, int x, int top,
		       enum sc_anchor across)
{
	const struct sc_font *font = layout->font;

	for (int i = 0; i < layout->count; i++) {
		const struct line *line = &layout->lines[i];
		int left = anchored(x, text_width(layout, line->length), across);

		for (int k = 0; k < line->length; k++)
			draw_letter(coat, layout, left + k * font->advance * layout->scale,
				    top + i * (font->height + LEADING) * layout->scale,
				    line->letters[k]);
	}
}

struct sc_box sc_draw_text(const struct sc_image *canvas, int x, int y, const char *text,
			   const struct sc_lettering *style)
{
	struct sc_letter letters[MAX_LETTERS];
	struct layout layout;
	int count = sc_font_spell(letters, MAX_LETTERS, text);

	layout.font = style->font ? style->font : &sc_font_8x8;
	layout.scale = sc_max(style->scale, 1);
	lay_out(&layout, letters, count,
		(struct sc_size){ style->max_width ? style->max_width : canvas->width,
				  style->max_height ? style->max_height : canvas->height });
	if (layout.columns == 0)
		return (struct sc_box){ x, y, x - 1, y - 1 };

	int scale = layout.scale, width = text_width(&layout, layout.columns);
	int height = (layout.count * (layout.font->height + LEADING) - LEADING) * scale;
	int left = anchored(x, width, style->across), top = anchored(y, height, style->down);
	struct sc_box box = { left, top, left + width - 1, top + height - 1 };

	if (style->backing == SC_BACKING_PLATE) {
		box = sc_box_pad(box, 4 * scale, 3 * scale);
		box.y1 -= scale; /* The cell's last row is only for descenders. */
		sc_draw_plate(canvas, box, (scale + 1) / 2, SC_BLACK);
	} else if (style->backing == SC_BACKING_RIM) {
		struct coat rim = { canvas, SC_BLACK, sc_min(scale, 2) };

		box = sc_box_pad(box, rim.spread, rim.spread);
		draw_lines(&rim, &layout, x, top, style->across);
	}
	draw_lines(&(struct coat){ canvas, style->color, 0 }, &layout, x, top, style->across);
	return box;
}

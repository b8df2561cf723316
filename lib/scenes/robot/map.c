/* Users' maps. */
#include "scenes/robot/map.h"

#include <string.h>

#include "base/text.h"

#define START SC_HEADINGS /* Beside the kinds of cell: START + a heading. */
#define NOT_A_CELL (-1)
#define NO_BREAK_SPACE 0xa0

static int too_large(struct sc_error *err, int width, int height)
{
	return sc_refuse(err, EINVAL, "make it smaller",
			 "the map is too large: %dx%d cells, where the limit is %dx%d", width,
			 height, SC_MAP_SIDE, SC_MAP_SIDE);
}

static bool is_blank(uint32_t code)
{
	return code == ' ' || code == '\t' || code == NO_BREAK_SPACE;
}

static int read_cell(uint32_t code)
{
	static const char symbols[] = ".#XxRr^>vV<";
	static const int8_t cells[] = {
		SC_CELL_OPEN,	  SC_CELL_LINE,	    SC_CELL_OBSTRUCTION, SC_CELL_OBSTRUCTION,
		SC_CELL_RESERVED, SC_CELL_RESERVED, START + 0,		 START + 2,
		START + 4,	  START + 4,	    START + 6,
	};
	const char *symbol = code < 0x80 ? strchr(symbols, (int)code) : NULL;

	if (code == ' ' || code == NO_BREAK_SPACE)
		return SC_CELL_OPEN;
	return symbol ? cells[symbol - symbols] : NOT_A_CELL;
}

/* The grid's size, without the blanks that end a line or the empty lines before and after it. */
static struct sc_size measure(const char *text, int *skipped_lines)
{
	struct sc_size size = { 0, 0 };
	int x = 0, line = 0;

	for (uint32_t code; (code = sc_text_next(&text));) {
		x = code == '\n' ? 0 : x + 1;
		line += code == '\n';
		if (code == '\n' || is_blank(code))
			continue;
		if (size.height == 0)
			*skipped_lines = line;
		size = (struct sc_size){ sc_max(size.width, x), line - *skipped_lines + 1 };
	}
	return size;
}

static int set_start(struct sc_map *map, struct sc_pose start, struct sc_error *err)
{
	if (map->start.x >= 0)
		return sc_refuse(err, EINVAL, "keep only one",
				 "the map has two starts, in cells (%d, %d) and (%d, %d)",
				 map->start.x, map->start.y, start.x, start.y);
	map->start = start;
	map->cells[start.y][start.x] = SC_CELL_LINE;
	return 0;
}

static void clear(struct sc_map *map)
{
	memset(map->cells, SC_CELL_OPEN, sizeof(map->cells));
	map->start = (struct sc_pose){ -1, -1 };
}

static int refuse_symbol(struct sc_error *err, const char *at, const char *end, int line, int x)
{
	char symbol[8] = "", shown[8];

	memcpy(symbol, at, (size_t)(end - at));
	sc_text_copy_printable(shown, sizeof(shown), symbol);
	return sc_refuse(err, EINVAL,
			 "use . for open ground, # for line, X for an obstruction, R for reserved "
			 "and one of ^ > v < for the start",
			 "line %d, column %d: '%s' is not a cell", line, x + 1,
			 *at == '\t' ? "\\t" : shown);
}

/* Reads the line at text. */
static int read_row(struct sc_map *map, const char *text, int y, int line, struct sc_error *err)
{
	const char *end = text + strcspn(text, "\n");

	while (end > text && (end[-1] == ' ' || end[-1] == '\t'))
		end--;
	for (int x = 0; text < end && x < SC_MAP_SIDE; x++) {
		const char *at = text;
		int cell = read_cell(sc_text_next(&text));

		if (cell == NOT_A_CELL)
			return refuse_symbol(err, at, text, line, x);
		if (cell < START)
			map->cells[y][x] = (uint8_t)cell;
		else if (set_start(map, (struct sc_pose){ x, y, cell - START }, err) < 0)
			return -EINVAL;
	}
	return 0;
}

int sc_map_parse(struct sc_map *map, const char *text, struct sc_error *err)
{
	int skipped = 0;
	struct sc_size size = measure(text, &skipped);

	if (size.width > SC_MAP_SIDE || size.height > SC_MAP_SIDE)
		return too_large(err, size.width, size.height);
	clear(map);
	for (int line = 0; line < skipped + size.height; line++) {
		if (line >= skipped && read_row(map, text, line - skipped, line + 1, err) < 0)
			return -EINVAL;
		text += strcspn(text, "\n");
		text += *text == '\n';
	}
	if (map->start.x < 0)
		return sc_refuse(err, EINVAL, "put one of ^ > v < on the line",
				 "the map has no start");
	return 0;
}

/* By the strongest channel, so that any paint program's red, green and blue will do. */
static int classify(uint32_t pixel)
{
	int red = pixel >> 16 & 0xff, green = pixel >> 8 & 0xff, blue = pixel & 0xff;
	int most = sc_max(red, sc_max(green, blue)), least = sc_min(red, sc_min(green, blue));

	if (pixel >> 24 < 128)
		return SC_CELL_OPEN;
	if (most - least < 48)
		return most < 128 ? SC_CELL_LINE : SC_CELL_OPEN;
	return most == red ? SC_CELL_OBSTRUCTION : most == blue ? SC_CELL_RESERVED : START;
}

/* Along the line: the first way that has one, trying up, right, down, left, then the diagonals. */
static int heading_along_line(const struct sc_map *map)
{
	static const int order[SC_HEADINGS] = { 0, 2, 4, 6, 1, 3, 5, 7 };

	for (int i = 0; i < SC_HEADINGS; i++)
		if (sc_map_has(map, sc_pose_advance(sc_pose_turn(map->start, order[i]), 1),
			       SC_CELL_LINE))
			return order[i];
	return 0;
}

int sc_map_from_picture(struct sc_map *map, const struct sc_image *picture, struct sc_error *err)
{
	if (picture->width > SC_MAP_SIDE || picture->height > SC_MAP_SIDE)
		return too_large(err, picture->width, picture->height);
	clear(map);
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int cell = classify(sc_image_pixels(picture, y)[x]);

			if (cell < START)
				map->cells[y][x] = (uint8_t)cell;
			else if (set_start(map, (struct sc_pose){ x, y }, err) < 0)
				return -EINVAL;
		}
	}
	if (map->start.x < 0)
		return sc_refuse(err, EINVAL, "paint one green pixel where the line begins",
				 "the map has no start");
	map->start.heading = heading_along_line(map);
	return 0;
}

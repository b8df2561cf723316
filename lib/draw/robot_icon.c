#include "draw/robot_icon.h"

#define SIDE 16

/*
 * Heading up, and up to the right; the rest are these, turned. o is body, # outline and * nose.
 * The screen's cells are not square, so a middle row is dropped: keep straight edges off those.
 */
/* clang-format off */
static const char *const icons[SIDE][2] = {
	{ ".......##.......", ".............###" },
	{ "......#**#......", "..........###**#" },
	{ "......#**#......", ".......###*****#" },
	{ ".....#****#.....", "....###ooo****#." },
	{ ".....#****#.....", ".###ooooooo***#." },
	{ "....#******#....", "#ooooooooooo**#." },
	{ "....#oooooo#....", ".#####ooooooo#.." },
	{ "...#oooooooo#...", "......#oooooo#.." },
	{ "...#oooooooo#...", ".......#ooooo#.." },
	{ "..#oooooooooo#..", "........#ooo#..." },
	{ "..#oooooooooo#..", ".........#oo#..." },
	{ ".#ooooo##ooooo#.", ".........#oo#..." },
	{ ".#ooo##..##ooo#.", ".........#o#...." },
	{ "#oo##......##oo#", ".........#o#...." },
	{ "###..........###", ".........#o#...." },
	{ "................", "..........#....." },
};
/* clang-format on */

/* The icon's pixel at place i of n. Each half counts from its own edge, so they mirror. */
static int sample(int i, int n)
{
	return 2 * i < n ? (2 * i + 1) * SIDE / (2 * n) : SIDE - 1 - sample(n - 1 - i, n);
}

static char icon_at(int x, int y, int heading)
{
	for (; heading >= 2; heading -= 2) {
		int turned_x = y;

		y = SIDE - 1 - x;
		x = turned_x;
	}
	return icons[y][heading][x];
}

void sc_draw_robot_icon(const struct sc_image *canvas, struct sc_box box, int heading,
			struct sc_robot_colors colors)
{
	struct sc_box shown = sc_box_intersect(box, sc_canvas_box(canvas));

	for (int y = shown.y0; y <= shown.y1; y++) {
		for (int x = shown.x0; x <= shown.x1; x++) {
			char symbol = icon_at(sample(x - box.x0, sc_box_width(box)),
					      sample(y - box.y0, sc_box_height(box)), heading);

			if (symbol != '.')
				sc_image_pixels(canvas, y)[x] = symbol == 'o'	? colors.body
								: symbol == '#' ? colors.outline
										: colors.nose;
		}
	}
}

/* The built-in maps. */
#include <string.h>

#include "scenes/robot/map.h"

#define MAX_LEGS 16
#define MAX_BLOCKS 4

enum {
	N,
	NE,
	E,
	SE,
	S,
	SW,
	W,
	NW
};

/* Each list ends at its first zeroed item. The bottom rows stay clear for the mode's name. */
static const struct course {
	const char *name;
	int x, y;
	struct leg {
		int heading, cells;
	} legs[MAX_LEGS];
	struct sc_box blocks[MAX_BLOCKS]; /* Obstructions beside the way. */
} courses[] = {
	/* clang-format off */
	{ "simple", 22, 92,
	  { { E, 30 }, { NE, 12 }, { N, 32 }, { NE, 12 }, { E, 28 } },
	  { { 22, 28, 44, 66 }, { 84, 60, 106, 98 } } },
	{ "loop", 20, 106,
	  { { N, 88 }, { E, 88 }, { S, 86 }, { W, 66 }, { N, 58 }, { E, 44 }, { S, 32 } },
	  { { 54, 60, 72, 90 } } },
	{ "turns", 14, 106,
	  { { N, 36 }, { E, 20 }, { N, 22 }, { W, 18 }, { N, 20 }, { NE, 12 }, { E, 28 }, { S, 36 },
	    { E, 18 }, { NE, 16 }, { E, 22 }, { S, 44 }, { SW, 20 }, { W, 20 }, { N, 18 }, { W, 20 } },
	  { { 28, 26, 46, 38 }, { 68, 12, 80, 30 }, { 86, 56, 102, 76 }, { 26, 90, 40, 108 } } },
	/* clang-format on */
};

static void fill(struct sc_map *map, struct sc_box box, enum sc_cell cell)
{
	for (int y = box.y0; y <= box.y1; y++)
		memset(&map->cells[y][box.x0], cell, (size_t)sc_box_width(box));
}

static struct sc_box around(struct sc_pose pose, int x, int y)
{
	return sc_box_pad((struct sc_box){ pose.x, pose.y, pose.x, pose.y }, x, y);
}

static void lay_out(struct sc_map *map, const struct course *course)
{
	const struct sc_box all = { 0, 0, SC_MAP_SIDE - 1, SC_MAP_SIDE - 1 };
	struct sc_pose pose = { course->x, course->y, course->legs[0].heading };

	fill(map, all, SC_CELL_OBSTRUCTION);
	fill(map, sc_box_pad(all, -1, -1), SC_CELL_OPEN);
	for (int i = 0; i < MAX_BLOCKS && course->blocks[i].x1; i++)
		fill(map, course->blocks[i], SC_CELL_OBSTRUCTION);
	fill(map, around(pose, 5, 6), SC_CELL_RESERVED);
	map->start = pose;
	map->cells[pose.y][pose.x] = SC_CELL_LINE;
	for (int i = 0; i < MAX_LEGS && course->legs[i].cells; i++) {
		pose.heading = course->legs[i].heading;
		for (int k = 0; k < course->legs[i].cells; k++) {
			pose = sc_pose_advance(pose, 1);
			map->cells[pose.y][pose.x] = SC_CELL_LINE;
		}
	}

	/* A barrier across the end. */
	bool upright = pose.heading == E || pose.heading == W;

	fill(map, around(sc_pose_advance(pose, 2), upright ? 1 : 4, upright ? 5 : 1),
	     SC_CELL_OBSTRUCTION);
}

bool sc_map_build(struct sc_map *map, const char *course)
{
	for (size_t i = 0; i < SC_COUNT(courses); i++) {
		if (strcmp(course, courses[i].name) == 0) {
			lay_out(map, &courses[i]);
			return true;
		}
	}
	return false;
}

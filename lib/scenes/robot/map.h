/* The robot's world: a grid of cells, and a place to start. Plain data. */
#pragma once

#include "base/image.h"

#define SC_MAP_SIDE 128
#define SC_HEADINGS 8 /* Clockwise from up, 45 degrees apart. */

enum sc_cell {
	SC_CELL_OPEN,
	SC_CELL_LINE,
	SC_CELL_OBSTRUCTION,
	SC_CELL_RESERVED,
};

struct sc_pose {
	int x, y, heading;
};

struct sc_map {
	uint8_t cells[SC_MAP_SIDE][SC_MAP_SIDE]; /* [y][x] */
	struct sc_pose start;
};

static inline bool sc_map_contains(struct sc_pose pose)
{
	return pose.x >= 0 && pose.x < SC_MAP_SIDE && pose.y >= 0 && pose.y < SC_MAP_SIDE;
}

/* Whether the pose is on the map, on a cell of this kind. */
static inline bool sc_map_has(const struct sc_map *map, struct sc_pose pose, enum sc_cell cell)
{
	return sc_map_contains(pose) && map->cells[pose.y][pose.x] == cell;
}

/* So many cells forward, or back when negative. */
static inline struct sc_pose sc_pose_advance(struct sc_pose pose, int cells)
{
	static const int across[SC_HEADINGS] = { 0, 1, 1, 1, 0, -1, -1, -1 };

	pose.x += cells * across[pose.heading];
	pose.y -= cells * across[(pose.heading + 2) % SC_HEADINGS];
	return pose;
}

/* So many eighths of a turn clockwise, from -8 up. */
static inline struct sc_pose sc_pose_turn(struct sc_pose pose, int eighths)
{
	pose.heading = (pose.heading + eighths + SC_HEADINGS) % SC_HEADINGS;
	return pose;
}

/* Lays out simple, loop or turns. Returns false for any other name. */
bool sc_map_build(struct sc_map *map, const char *course);

/* Reads a text grid with "\n" line ends. Errors give the line, but not the file. */
int sc_map_parse(struct sc_map *map, const char *text, struct sc_error *err);

/* Reads an XRGB picture with alpha, one pixel a cell. */
int sc_map_from_picture(struct sc_map *map, const struct sc_image *picture, struct sc_error *err);

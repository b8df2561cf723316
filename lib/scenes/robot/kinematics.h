/* The robot's body on its map. Plain data. */
#pragma once

#include "scenes/robot/line_follower.h"

struct sc_robot {
	struct sc_pose pose;
	struct sc_pose previous; /* Before the last move, for drawing the way between. */
};

struct sc_senses sc_robot_sense(const struct sc_robot *robot, const struct sc_map *map);

/* Whoever drives, it stays out of obstructions and on the map. Returns false when that stops it. */
bool sc_robot_move(struct sc_robot *robot, const struct sc_map *map, enum sc_move move);

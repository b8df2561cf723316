#include "scenes/robot/kinematics.h"

static enum sc_ahead look_at(const struct sc_map *map, struct sc_pose cell)
{
	if (!sc_map_contains(cell))
		return SC_AHEAD_EDGE;
	return sc_map_has(map, cell, SC_CELL_OBSTRUCTION) ? SC_AHEAD_OBSTRUCTION : SC_AHEAD_CLEAR;
}

struct sc_senses sc_robot_sense(const struct sc_robot *robot, const struct sc_map *map)
{
	return (struct sc_senses){ sc_map_has(map, robot->pose, SC_CELL_LINE),
				   look_at(map, sc_pose_advance(robot->pose, 1)) };
}

bool sc_robot_move(struct sc_robot *robot, const struct sc_map *map, enum sc_move move)
{
	struct sc_pose next = sc_pose_move(robot->pose, move);

	robot->previous = robot->pose;
	if (look_at(map, next) != SC_AHEAD_CLEAR)
		return false;
	robot->pose = next;
	return true;
}

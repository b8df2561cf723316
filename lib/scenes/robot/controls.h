/* A person at the robot's controls: by command, by stick or by hand. Plain data. */
#pragma once

#include "pipeline/mode.h"
#include "scenes/robot/line_follower.h"

/* Zeroed, nobody has taken the controls. */
struct sc_robot_controls {
	bool engaged; /* A command or a stick has taken over from the robot's program. */
	int throttle; /* 1 is forward and -1 back, until the next command. */
	int turns;    /* Eighths still to turn, clockwise. */
	struct sc_point stick;
	int turn_wait; /* Moves until a held stick or hand turns the robot again. */
};

/* word is forward, back, left, right or stop. */
int sc_robot_controls_command(struct sc_robot_controls *controls, const char *word,
			      struct sc_error *err);

void sc_robot_controls_push_stick(struct sc_robot_controls *controls, struct sc_point stick);

/* hands is NULL unless a hand may drive. */
enum sc_move sc_robot_controls_decide(struct sc_robot_controls *controls,
				      const struct sc_targets *hands);

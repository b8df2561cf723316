/* The robot's program. It never sees the map: only its two sensors, and what it remembers. */
#pragma once

#include "scenes/robot/map.h"

#define SC_FOLLOWER_MEMORY 3

enum sc_move {
	SC_MOVE_STAY,
	SC_MOVE_FORWARD,
	SC_MOVE_BACK,
	SC_MOVE_LEFT,
	SC_MOVE_RIGHT,
};

struct sc_senses {
	bool on_line;
	enum sc_ahead {
		SC_AHEAD_CLEAR,
		SC_AHEAD_OBSTRUCTION,
		SC_AHEAD_EDGE, /* Of the map. */
	} ahead;
};

enum sc_follower_state {
	SC_FOLLOWER_SEARCHING, /* It has not been on the line yet, and drives straight on. */
	SC_FOLLOWER_FOLLOWING,
	SC_FOLLOWER_BLOCKED,
	SC_FOLLOWER_LOST, /* The line ended in open ground. */
};

/* Zeroed, it is ready to start anywhere. */
struct sc_follower {
	enum sc_follower_state state;
	struct sc_pose pose; /* By counting its own moves, from where it started. */
	struct sc_pose visited[SC_FOLLOWER_MEMORY]; /* The last places on the line, newest first. */
	struct sc_pose place;			    /* The present one, as it arrived there. */
	int attempt;				    /* Which way it is trying from there. */
	bool probing;				    /* It has stepped that way. */
	bool barred;				    /* One of the ways was shut, */
	int barred_heading;			    /* namely this one. */
};

/* The caller must make the move. */
enum sc_move sc_follower_decide(struct sc_follower *follower, struct sc_senses senses);

struct sc_pose sc_pose_move(struct sc_pose pose, enum sc_move move);

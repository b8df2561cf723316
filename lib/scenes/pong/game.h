/* Pong's rules, in whole numbers, so that a game replays exactly. Plain data. */
#pragma once

#include "base/geometry.h"
#include "base/rng.h"

/* Divisible by the rate of every common screen and camera. */
#define SC_PONG_TICKS_PER_S 600
#define SC_PONG_UNIT 1000 /* Positions are centres, in thousandths of a pixel. */

/* In pixels. */
#define SC_PONG_BALL_SIZE 8
#define SC_PONG_PADDLE_WIDTH 5
#define SC_PONG_PADDLE_HEIGHT 80
#define SC_PONG_PADDLE_INSET 20 /* From the side of the court to the paddle's back. */

enum sc_side {
	SC_SIDE_LEFT,
	SC_SIDE_RIGHT,
};

struct sc_pong_rules {
	int points;
	bool arcade;
	int skill;     /* The computer's, in percent; below 100. */
	int rematch_s; /* Below 1 for never. */
};

struct sc_pong_control {
	enum sc_pong_player {
		SC_PONG_NOBODY, /* The paddle rests at the centre. */
		SC_PONG_HAND,	/* It glides to value, a height in pixels. */
		SC_PONG_STICK,	/* It moves at value, from -1 (up) to 1. */
		SC_PONG_COMPUTER,
	} player;
	float value;
};

enum sc_pong_phase {
	SC_PONG_SERVING,
	SC_PONG_PLAYING,
	SC_PONG_WON,
};

enum sc_pong_event {
	SC_PONG_NO_EVENT,
	SC_PONG_SERVED,
	SC_PONG_SCORED,
	SC_PONG_ENDED, /* By a point. */
	SC_PONG_RESTARTED,
};

struct sc_pong {
	enum sc_pong_phase phase;
	int phase_ticks; /* Spent waiting in this phase. */
	int ball_x, ball_y;
	int speed_x, speed_y; /* Units a tick. */
	int paddles[2];
	int scores[2];
	enum sc_side scorer; /* Of the last point, if there has been one. */
	int aim;	     /* Where the computer means to be, from the ball. */
	struct sc_rng rng;
};

void sc_pong_init(struct sc_pong *pong, uint64_t seed);

/* A new game; the paddles stay where they are. */
void sc_pong_rematch(struct sc_pong *pong);

enum sc_pong_event sc_pong_tick(struct sc_pong *pong, const struct sc_pong_rules *rules,
				const struct sc_pong_control controls[2]);

/* Puts a paddle at a hand's height at once. Not while the ball is in play. */
void sc_pong_place(struct sc_pong *pong, enum sc_side side, float y);

static inline int sc_pong_pixels(int units)
{
	return (units + SC_PONG_UNIT / 2) / SC_PONG_UNIT;
}

/* The paddle's leftmost column. */
static inline int sc_pong_paddle_x(enum sc_side side)
{
	return side == SC_SIDE_LEFT
		       ? SC_PONG_PADDLE_INSET
		       : SC_PICTURE_WIDTH - SC_PONG_PADDLE_INSET - SC_PONG_PADDLE_WIDTH;
}

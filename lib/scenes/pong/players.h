/* Who holds each of Pong's paddles: a hand, a stick, the computer or nobody. Plain data. */
#pragma once

#include "pipeline/mode.h"
#include "scenes/pong/game.h"

/* Zeroed, it is empty. */
struct sc_seat {
	int64_t hold_ns; /* While above 0 it has a hand, in view or just lost. */
	bool in_view;
	int hand_id;
	struct sc_point hand;
	float first_y; /* Where the hand appeared. */
	bool keen;     /* The hand has been raised or has moved, so it is not just lying there. */

	int64_t stick_ns; /* While above 0 the stick outranks any hand. */
	float stick;
};

/* Call with each new frame's result. */
void sc_players_observe(struct sc_seat seats[2], const struct sc_frame_result *result);

/* y is from -1 (up) to 1, and holds until the next call. */
void sc_seat_push_stick(struct sc_seat *seat, float y);

void sc_seat_pass_time(struct sc_seat *seat, int64_t elapsed_ns);

struct sc_pong_control sc_seat_control(const struct sc_seat *seat, bool opponent);

/* Who holds each of Pong's paddles: a hand, a stick, the computer or nobody. Plain data. */
#pragma once

#include "pipeline/mode.h"
#include "scenes/pong/game.h"

/* Zeroed, it is empty. */
struct sc_player {
	int64_t hold_ns; /* While above 0 it has a hand, in view or just lost. */
	bool in_view;
	int hand_id;
	struct sc_point hand;
	float first_y; /* Where the hand appeared. */
	bool engaged;  /* The hand has been raised or has moved, so it is not just lying there. */

	int64_t stick_ns; /* While above 0 the stick outranks any hand. */
	float stick;
};

/* Call with each new frame's result. */
void sc_players_observe(struct sc_player players[2], const struct sc_frame_result *result);

/* y is from -1 (up) to 1, and holds until the next call. */
void sc_player_push_stick(struct sc_player *player, float y);

void sc_player_pass_time(struct sc_player *player, int64_t elapsed_ns);

struct sc_pong_control sc_player_control(const struct sc_player *player, bool opponent);

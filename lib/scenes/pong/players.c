#include "scenes/pong/players.h"

#include <math.h>

#define HOLD_NS (600 * SC_NS_PER_MS)
#define STICK_NS (10 * SC_NS_PER_S)
#define STRAY 80 /* How far a player's hand may cross the centre line. */
#define NEAR 120 /* A hand that appears this close to a lost one is taken for it. */
#define MOVED 30

static bool is_on_side(const struct sc_target *hand, enum sc_side side, float slack)
{
	float past_center = hand->center.x - SC_PICTURE_WIDTH / 2.0f;

	return side == SC_SIDE_LEFT ? past_center < slack : past_center >= -slack;
}

static bool is_held(const struct sc_player *player, enum sc_side side, const struct sc_target *hand)
{
	return player->hold_ns > 0 && hand->id == player->hand_id && is_on_side(hand, side, STRAY);
}

/* How good a claim a hand has on the paddle; 0 is none. */
static int claim(const struct sc_player players[2], enum sc_side side, const struct sc_target *hand)
{
	const struct sc_player *player = &players[side];

	if (is_held(player, side, hand))
		return player->engaged || hand->raised ? 4 : 2;
	if (!is_on_side(hand, side, 0) || is_held(&players[!side], !side, hand))
		return 0;
	if (player->hold_ns > 0 && player->engaged &&
	    fabsf(hand->center.x - player->hand.x) + fabsf(hand->center.y - player->hand.y) > NEAR)
		return 0;
	return hand->raised ? 3 : 1;
}

static void take(struct sc_player *player, const struct sc_target *hand, bool trusted)
{
	bool newcomer = player->hold_ns <= 0 || (hand->id != player->hand_id && !player->engaged);

	if (newcomer) {
		player->first_y = hand->center.y;
		player->engaged = false;
	}
	player->engaged |=
		trusted || hand->raised || fabsf(hand->center.y - player->first_y) > MOVED;
	player->hand_id = hand->id;
	player->hand = hand->center;
	player->hold_ns = HOLD_NS;
}

void sc_players_observe(struct sc_player players[2], const struct sc_frame_result *result)
{
	const struct sc_targets *targets = &result->targets;

	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		const struct sc_target *best = NULL;
		int best_claim = 0;

		for (int i = 0; i < targets->count; i++) {
			int strength = claim(players, side, &targets->items[i]);

			if (strength > best_claim) {
				best = &targets->items[i];
				best_claim = strength;
			}
		}
		players[side].in_view = best != NULL;
		/* Neither skin alone nor a single picture can show whether a hand is at rest. */
		if (best)
			take(&players[side], best, !result->has_landmarks || result->still);
	}
}

void sc_player_push_stick(struct sc_player *player, float y)
{
	player->stick = y;
	if (y != 0)
		player->stick_ns = STICK_NS;
}

void sc_player_pass_time(struct sc_player *player, int64_t elapsed_ns)
{
	if (!player->in_view && player->hold_ns > 0)
		player->hold_ns -= elapsed_ns;
	if (player->stick == 0 && player->stick_ns > 0)
		player->stick_ns -= elapsed_ns;
}

struct sc_pong_control sc_player_control(const struct sc_player *player, bool opponent)
{
	if (player->stick_ns > 0)
		return (struct sc_pong_control){ SC_PONG_STICK, player->stick };
	if (player->hold_ns > 0 && (player->engaged || !opponent))
		return (struct sc_pong_control){ SC_PONG_HAND, player->hand.y };
	return (struct sc_pong_control){ opponent ? SC_PONG_COMPUTER : SC_PONG_NOBODY };
}

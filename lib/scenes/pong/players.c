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

static bool is_held(const struct sc_seat *seat, enum sc_side side, const struct sc_target *hand)
{
	return seat->hold_ns > 0 && hand->id == seat->hand_id && is_on_side(hand, side, STRAY);
}

/* How good a claim a hand has on the seat; 0 is none. */
static int claim(const struct sc_seat seats[2], enum sc_side side, const struct sc_target *hand)
{
	const struct sc_seat *seat = &seats[side];

	if (is_held(seat, side, hand))
		return seat->keen || hand->raised ? 4 : 2;
	if (!is_on_side(hand, side, 0) || is_held(&seats[!side], !side, hand))
		return 0;
	if (seat->hold_ns > 0 && seat->keen &&
	    fabsf(hand->center.x - seat->hand.x) + fabsf(hand->center.y - seat->hand.y) > NEAR)
		return 0;
	return hand->raised ? 3 : 1;
}

static void take(struct sc_seat *seat, const struct sc_target *hand, bool trusted)
{
	bool newcomer = seat->hold_ns <= 0 || (hand->id != seat->hand_id && !seat->keen);

	if (newcomer) {
		seat->first_y = hand->center.y;
		seat->keen = false;
	}
	seat->keen |= trusted || hand->raised || fabsf(hand->center.y - seat->first_y) > MOVED;
	seat->hand_id = hand->id;
	seat->hand = hand->center;
	seat->hold_ns = HOLD_NS;
}

void sc_players_observe(struct sc_seat seats[2], const struct sc_frame_result *result)
{
	const struct sc_targets *targets = &result->targets;

	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		const struct sc_target *best = NULL;
		int best_claim = 0;

		for (int i = 0; i < targets->count; i++) {
			int strength = claim(seats, side, &targets->items[i]);

			if (strength > best_claim) {
				best = &targets->items[i];
				best_claim = strength;
			}
		}
		seats[side].in_view = best != NULL;
		/* Neither skin alone nor a single picture can show whether a hand is at rest. */
		if (best)
			take(&seats[side], best, !result->has_landmarks || result->still);
	}
}

void sc_seat_push_stick(struct sc_seat *seat, float y)
{
	seat->stick = y;
	if (y != 0)
		seat->stick_ns = STICK_NS;
}

void sc_seat_pass_time(struct sc_seat *seat, int64_t elapsed_ns)
{
	if (!seat->in_view && seat->hold_ns > 0)
		seat->hold_ns -= elapsed_ns;
	if (seat->stick == 0 && seat->stick_ns > 0)
		seat->stick_ns -= elapsed_ns;
}

struct sc_pong_control sc_seat_control(const struct sc_seat *seat, bool opponent)
{
	if (seat->stick_ns > 0)
		return (struct sc_pong_control){ SC_PONG_STICK, seat->stick };
	if (seat->hold_ns > 0 && (seat->keen || !opponent))
		return (struct sc_pong_control){ SC_PONG_HAND, seat->hand.y };
	return (struct sc_pong_control){ opponent ? SC_PONG_COMPUTER : SC_PONG_NOBODY };
}

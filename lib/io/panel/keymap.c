#include "io/panel/keymap.h"

#include <linux/input-event-codes.h>
#include <math.h>

#include "base/util.h"

#define NEXT "mode next"
#define PREV "mode prev"
/* Worn sticks rest a little off centre. */
#define DEAD_ZONE 0.15F

static const struct key {
	unsigned code;
	const char *command;
	int player, x, y;
} keys[] = {
	{ KEY_LEFT, PREV, 1, -1, 0 },
	{ KEY_RIGHT, NEXT, 1, 1, 0 },
	{ KEY_UP, PREV, 1, 0, -1 },
	{ KEY_DOWN, NEXT, 1, 0, 1 },
	{ KEY_A, NULL, 0, -1, 0 },
	{ KEY_D, NULL, 0, 1, 0 },
	{ KEY_W, NULL, 0, 0, -1 },
	{ KEY_S, NULL, 0, 0, 1 },
	{ KEY_PAGEUP, PREV },
	{ KEY_PAGEDOWN, NEXT },
	{ KEY_0, "press 0" },
	{ KEY_1, "press 1" },
	{ KEY_2, "press 2" },
	{ KEY_SPACE, "press 0" },
	{ KEY_ENTER, "press 0" },
	/* A presentation clicker's "blank screen" button sends one of these. */
	{ KEY_B, "press 0" },
	{ KEY_DOT, "press 0" },

	{ BTN_DPAD_LEFT, PREV, 0, -1, 0 },
	{ BTN_DPAD_RIGHT, NEXT, 0, 1, 0 },
	{ BTN_DPAD_UP, PREV, 0, 0, -1 },
	{ BTN_DPAD_DOWN, NEXT, 0, 0, 1 },
	{ BTN_TL, PREV },
	{ BTN_TR, NEXT },
	{ BTN_SOUTH, "press 0" },
	{ BTN_EAST, "press 1" },
	{ BTN_WEST, "press 2" },
	/* Cheap pads and arcade boards call themselves joysticks. */
	{ BTN_TRIGGER, "press 0" },
	{ BTN_THUMB, "press 1" },
	{ BTN_THUMB2, "press 2" },
};

_Static_assert(SC_COUNT(keys) <= 64, "each key needs a bit of held");

static const struct key *find(unsigned code)
{
	for (const struct key *key = keys; key < keys + SC_COUNT(keys); key++)
		if (key->code == code)
			return key;
	return NULL;
}

static uint64_t bit(const struct key *key)
{
	return UINT64_C(1) << (key - keys);
}

bool sc_keymap_knows(unsigned code)
{
	return find(code) != NULL;
}

static struct sc_key_action stick_action(const struct sc_keymap *map, int player)
{
	struct sc_point sum = map->analog[player];

	for (const struct key *key = keys; key < keys + SC_COUNT(keys); key++) {
		if (key->player == player && map->held & bit(key)) {
			sum.x += (float)key->x;
			sum.y += (float)key->y;
		}
	}
	return (struct sc_key_action){
		.player = player ^ map->swapped,
		.stick = { (float)sc_clamp_real(sum.x, -1, 1), (float)sc_clamp_real(sum.y, -1, 1) },
	};
}

bool sc_keymap_key(struct sc_keymap *map, unsigned code, bool down, bool steering,
		   struct sc_key_action *action)
{
	const struct key *key = find(code);

	if (!key || down == !!(map->held & bit(key)))
		return false;
	map->held ^= bit(key);
	if (steering && (key->x || key->y)) {
		*action = stick_action(map, key->player);
		return true;
	}
	*action = (struct sc_key_action){ .command = key->command };
	return down && key->command;
}

/* A hat is a pair of buttons that reports as an axis, and may flip from one to the other. */
static bool move_hat(struct sc_keymap *map, unsigned less, unsigned more, float position,
		     bool steering, struct sc_key_action *action)
{
	unsigned toward = position < 0 ? less : more, away = position < 0 ? more : less;
	bool released = sc_keymap_key(map, away, false, steering, action);

	return sc_keymap_key(map, toward, fabsf(position) > 0.5F, steering, action) || released;
}

bool sc_keymap_axis(struct sc_keymap *map, unsigned code, float position, bool steering,
		    struct sc_key_action *action)
{
	int player = code == ABS_RX || code == ABS_RY;
	float *axis =
		code == ABS_X || code == ABS_RX ? &map->analog[player].x : &map->analog[player].y;
	float live = copysignf(fmaxf(fabsf(position) - DEAD_ZONE, 0) / (1 - DEAD_ZONE), position);

	if (code == ABS_HAT0X)
		return move_hat(map, BTN_DPAD_LEFT, BTN_DPAD_RIGHT, position, steering, action);
	if (code == ABS_HAT0Y)
		return move_hat(map, BTN_DPAD_UP, BTN_DPAD_DOWN, position, steering, action);
	if ((!player && code != ABS_X && code != ABS_Y) || *axis == live)
		return false;
	*axis = live;
	*action = stick_action(map, player);
	return steering;
}

bool sc_keymap_let_go(struct sc_keymap *map, struct sc_key_action *action)
{
	for (int player = 0; player < SC_PLAYERS; player++) {
		*action = stick_action(map, player);
		if (action->stick.x == 0 && action->stick.y == 0)
			continue;
		action->stick = map->analog[player] = (struct sc_point){ 0 };
		for (const struct key *key = keys; key < keys + SC_COUNT(keys); key++)
			if (key->player == player)
				map->held &= ~bit(key);
		return true;
	}
	return false;
}

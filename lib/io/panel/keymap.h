/* What the keys, buttons and sticks of one input device mean. Pure state. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/geometry.h"

#define SC_PLAYERS 2

struct sc_key_action {
	const char *command;   /* A line to run, or NULL when a stick has moved. */
	int player;	       /* 0 is left, 1 is right. */
	struct sc_point stick; /* -1..1; right and down are positive. */
};

/* Zeroed, nothing is held. */
struct sc_keymap {
	bool swapped; /* Its main controls are the right player's: it is the second gamepad. */
	uint64_t held;
	struct sc_point analog[SC_PLAYERS];
};

/* Whether a device with this key or button is worth listening to. */
bool sc_keymap_knows(unsigned code);

/*
 * These return whether there is an action. steering says that the mode takes sticks, and so that
 * arrows do not change the mode.
 */

bool sc_keymap_key(struct sc_keymap *map, unsigned code, bool down, bool steering,
		   struct sc_key_action *action);

/* position runs from -1 to 1. */
bool sc_keymap_axis(struct sc_keymap *map, unsigned code, float position, bool steering,
		    struct sc_key_action *action);

/* For a device that has gone: centres one of its sticks that was not, until there is none. */
bool sc_keymap_let_go(struct sc_keymap *map, struct sc_key_action *action);

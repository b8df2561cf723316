/* A virtual keyboard, through uinput. Nothing here blocks. */
#pragma once

#include <linux/input.h>

#include "actions/settings.h"

struct sc_key_set {
	bool has[KEY_CNT];
};

struct sc_keyboard;

int sc_keyboard_open(struct sc_keyboard **out, const struct sc_key_set *keys, struct sc_error *err);

/* Presses the keys in order, and lets them go in reverse. */
int sc_keyboard_press(struct sc_keyboard *keyboard, const struct sc_chord *chord,
		      struct sc_error *err);

void sc_keyboard_close(struct sc_keyboard *keyboard);

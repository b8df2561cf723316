/* Keys that are pressed together, as in "ctrl+tab". */
#pragma once

#include "base/error.h"

#define SC_CHORD_MAX_KEYS 4

/* evdev codes, in the order they go down. */
struct sc_chord {
	int count;
	int codes[SC_CHORD_MAX_KEYS];
};

int sc_chord_parse(struct sc_chord *chord, const char *text, struct sc_error *err);

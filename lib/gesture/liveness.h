/* Hands that have fired without ever moving. One that comes back just so is a picture. */
#pragma once

#include "vision/hand/skeleton.h"

#define SC_MAX_STATIC_HANDS 8

/* Zeroed, it holds none. */
struct sc_static_hands {
	int count;
	struct sc_skeleton skeletons[SC_MAX_STATIC_HANDS]; /* Oldest first. */
};

/* Whether two readings could be of one picture. */
bool sc_skeletons_coincide(const struct sc_skeleton *a, const struct sc_skeleton *b);

bool sc_static_hands_has(const struct sc_static_hands *hands, const struct sc_skeleton *skeleton);

/* The oldest gives way. */
void sc_static_hands_add(struct sc_static_hands *hands, const struct sc_skeleton *skeleton);

/* For a hand that turns out to be alive. */
void sc_static_hands_remove(struct sc_static_hands *hands, const struct sc_skeleton *skeleton);

/* A value from 0 to 100, turned by raising and lowering a hand that holds a pose. */
#pragma once

#include "gesture/controls/input.h"
#include "gesture/pose.h"

#define SC_DIAL_MAX 100

/* Zeroed, it stands at its middle and no hand holds it. */
struct sc_dial {
	int value, reported; /* From the middle. */
	bool has_reported;
	int64_t reported_ns;

	struct sc_dial_grip {
		bool held; /* Otherwise the rest is of the last hand that held it. */
		int id;
		enum sc_handedness hand;
		int64_t read_ns; /* Of the last reading that showed the pose. */
		struct sc_point at;
		float palm_px, shape[SC_SHAPE_SIZE];
		float position;	   /* Where the hand has turned it to, in the value's units. */
		float speed;	   /* Palms a second. */
		int direction;	   /* Of the turn under way: 1, -1, or 0 at rest. */
		int64_t turned_ns; /* When the hand last turned it. */
		int64_t began_ns;  /* When this turn began, and from which value. */
		int began_at;
		int64_t wait_until_ns;
	} grip;
};

int sc_dial_value(const struct sc_dial *dial);

/* Sends no event. A hand that holds the dial carries on from there. */
void sc_dial_set(struct sc_dial *dial, int value);

void sc_dial_step(struct sc_dial *dial, const struct sc_controls_input *input,
		  struct sc_gesture_events *events);

/* Lets go of it, where it was last reported. */
void sc_dial_reset(struct sc_dial *dial);

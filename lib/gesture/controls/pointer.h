/* A raised hand as a mouse: it moves the pointer, presses the button and scrolls. */
#pragma once

#include "gesture/controls/input.h"

/* Zeroed, no hand steers and the button is up. Places are pixels of the picture. */
struct sc_pointer {
	int id; /* Of the hand that steers, or is about to; 0 for none. */
	enum sc_handedness hand;
	bool engaged;
	int64_t arrived_ns, seen_ns; /* When it was first and last seen raised. */
	float palm_px;

	struct sc_point raw;		  /* The palm's centre. */
	struct sc_point smooth, velocity; /* That, through a One Euro filter. */
	struct sc_point steady;		  /* Trails that by the deadband. */
	int64_t followed_ns;		  /* When these were last brought up to date. */
	int64_t moved_ns;		  /* When they were last moving in earnest. */

	/* The part of the picture that stands for the screen. */
	struct sc_point middle;
	float width_px;

	float gap_palms; /* Between thumb and index, lately. */
	int64_t read_ns, frozen_until_ns;
	bool dragging, scrolling;
	struct sc_point pressed_at;
	float scroll_notches;

	struct sc_point at; /* As last reported, 0..1 across the screen. */
	bool down;
	int64_t reported_ns;
};

/* busy_id is a hand that is doing something else, or 0. */
void sc_pointer_step(struct sc_pointer *pointer, const struct sc_controls_input *input, int busy_id,
		     struct sc_gesture_events *events);

/* Lets go of the hand, and releases the button. */
void sc_pointer_reset(struct sc_pointer *pointer, struct sc_gesture_events *events);

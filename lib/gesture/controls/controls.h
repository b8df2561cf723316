/* The controls that a hand steers without a break, as state machines: the dial and the pointer. */
#pragma once

#include "gesture/controls/dial.h"
#include "gesture/controls/pointer.h"

/* Zeroed, it is ready. */
struct sc_controls {
	struct sc_dial dial;
	struct sc_pointer pointer;
};

/* Takes every frame, with or without hands. One hand steers one control, and the dial first. */
void sc_controls_step(struct sc_controls *controls, const struct sc_controls_input *input,
		      struct sc_gesture_events *events);

/* For when frames stop or jump. The dial keeps its value, and the button is released. */
void sc_controls_reset(struct sc_controls *controls, struct sc_gesture_events *events);

/* Whether a hand is steering either control. */
bool sc_controls_uses(const struct sc_controls *controls, int id);

/* Whether it is steering the pointer. */
bool sc_controls_points_with(const struct sc_controls *controls, int id);

/* 0..100 */
int sc_controls_dial(const struct sc_controls *controls);
void sc_controls_set_dial(struct sc_controls *controls, int value);

#include "gesture/controls/controls.h"

static int dial_hand(const struct sc_controls *controls)
{
	return controls->dial.grip.held ? controls->dial.grip.id : 0;
}

void sc_controls_step(struct sc_controls *controls, const struct sc_controls_input *input,
		      struct sc_gesture_events *events)
{
	sc_dial_step(&controls->dial, input, events);
	sc_pointer_step(&controls->pointer, input, dial_hand(controls), events);
}

void sc_controls_reset(struct sc_controls *controls, struct sc_gesture_events *events)
{
	sc_dial_reset(&controls->dial);
	sc_pointer_reset(&controls->pointer, events);
}

bool sc_controls_uses(const struct sc_controls *controls, int id)
{
	return id && (dial_hand(controls) == id || sc_controls_points_with(controls, id));
}

bool sc_controls_points_with(const struct sc_controls *controls, int id)
{
	return controls->pointer.engaged && controls->pointer.id == id;
}

int sc_controls_dial(const struct sc_controls *controls)
{
	return sc_dial_value(&controls->dial);
}

void sc_controls_set_dial(struct sc_controls *controls, int value)
{
	sc_dial_set(&controls->dial, value);
}

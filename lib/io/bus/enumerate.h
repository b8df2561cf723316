/* What this machine offers for servos and the panel, for --doctor. Nothing is driven or probed. */
#pragma once

#include "base/error.h"

#define SC_BUS_LINE_SIZE 512

struct sc_bus_visitor {
	/*
	 * Called once for each device, with a line that gives the name to use in settings. problem
	 * is NULL when the device can be used. With no device at all it is called once, with a NULL
	 * line and a problem that says how to get one: no fault, unless the settings ask for it.
	 */
	void (*visit)(void *context, const char *line, const struct sc_error *problem);
	void *context;
};

void sc_gpio_enumerate(const struct sc_bus_visitor *visitor);
void sc_pwm_enumerate(const struct sc_bus_visitor *visitor);
void sc_i2c_enumerate(const struct sc_bus_visitor *visitor);

/* What this machine offers for servos and the panel, for --doctor. Nothing is driven or probed. */
#pragma once

#include "base/error.h"

#define SC_SURVEY_LINE_SIZE 512

struct sc_survey {
	/*
	 * Called once for each device, with a line that gives the name to use in settings. problem
	 * is NULL when the device can be used. With no device at all it is called once, with a NULL
	 * line and a problem that says how to get one: no fault, unless the settings ask for it.
	 */
	void (*note)(void *context, const char *line, const struct sc_error *problem);
	void *context;
};

void sc_gpio_survey(const struct sc_survey *survey);
void sc_pwm_survey(const struct sc_survey *survey);
void sc_i2c_survey(const struct sc_survey *survey);

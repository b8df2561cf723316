/* The settings of the dial and the pointer. */
#pragma once

#include "base/setting.h"
#include "vision/target.h"

struct sc_dial_settings {
	char pose[SC_NAME_SIZE]; /* Or "off". */
};

struct sc_pointer_settings {
	bool enabled;
	double reach_palms;
};

extern const struct sc_setting_group sc_dial_group, sc_pointer_group;

bool sc_dial_is_on(const struct sc_dial_settings *settings);

/* Whether either needs hands to be recognised. */
bool sc_controls_are_on(const struct sc_dial_settings *dial,
			const struct sc_pointer_settings *pointer);

/* Buttons, switches, LEDs, the potentiometer and input devices. */
#pragma once

#include "base/setting.h"

struct sc_panel_settings {
	int reserved;
};

extern const struct sc_setting_group sc_panel_group;

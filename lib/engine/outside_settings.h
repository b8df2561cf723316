/* The web page, MQTT and actions. */
#pragma once

#include "base/setting.h"

struct sc_outside_settings {
	int reserved;
};

extern const struct sc_setting_group sc_outside_group;

/* An OV7670 that no kernel driver owns. */
#pragma once

#include "base/setting.h"

struct sc_ov7670_settings {
	int reserved;
};

extern const struct sc_setting_group sc_ov7670_group;

/* Which screen to use, and how. */
#pragma once

#include "base/setting.h"

struct sc_display_settings {
	int reserved;
};

extern const struct sc_setting_group sc_display_group;

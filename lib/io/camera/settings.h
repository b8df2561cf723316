/* Which camera or file to read, and how to set it up. */
#pragma once

#include "base/setting.h"

struct sc_camera_settings {
	int reserved;
};

extern const struct sc_setting_group sc_camera_group;

/* How the pan/tilt mount may move. */
#pragma once

#include "base/setting.h"

struct sc_mount_settings {
	int reserved;
};

extern const struct sc_setting_group sc_mount_group;

/* What is drawn over the picture, and the games. */
#pragma once

#include "base/setting.h"

struct sc_scene_settings {
	int reserved;
};

extern const struct sc_setting_group sc_scene_group;

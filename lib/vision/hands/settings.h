/* How hands are found and gestures named. */
#pragma once

#include "base/setting.h"

struct sc_gesture_settings {
	int reserved;
};

extern const struct sc_setting_group sc_gesture_group;

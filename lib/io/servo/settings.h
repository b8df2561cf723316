/* How the servos are wired. */
#pragma once

#include "base/setting.h"

struct sc_servo_settings {
	int reserved;
};

extern const struct sc_setting_group sc_servo_group;

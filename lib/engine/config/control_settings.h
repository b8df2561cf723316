/* The control socket. */
#pragma once

#include "base/setting.h"

struct sc_control_settings {
	int reserved;
};

extern const struct sc_setting_group sc_control_group;

/* The control socket. */
#pragma once

#include "base/file.h"
#include "base/setting.h"

struct sc_control_settings {
	char socket[SC_PATH_SIZE];
};

extern const struct sc_setting_group sc_control_group;

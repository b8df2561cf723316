/* The [history] section. */
#pragma once

#include "base/setting.h"

struct sc_history_settings {
	bool pictures;
	int picture_limit_mb;
};

extern const struct sc_setting_group sc_history_group;

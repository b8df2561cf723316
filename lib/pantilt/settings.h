/* How the pan/tilt mount may move. */
#pragma once

#include "base/setting.h"

enum sc_axis {
	SC_PAN,	 /* Positive turns the camera toward the right of its unmirrored picture. */
	SC_TILT, /* Positive turns it toward the top. */
	SC_AXIS_COUNT,
};

enum sc_mount_controller {
	SC_MOUNT_SMOOTH,
	SC_MOUNT_CLASSIC,
};

struct sc_travel {
	double min_deg, max_deg;
	double speed_dps;
};

struct sc_mount_settings {
	enum sc_mount_controller controller;
	struct sc_travel axes[SC_AXIS_COUNT];
	double acceleration_dps2;
	double dead_zone_deg;
	double step_speed_dps;
	int lag_ms;
	int stale_after_ms;
	double center_after_s, rest_after_s;
};

extern const struct sc_setting_group sc_mount_group;

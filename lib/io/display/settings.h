/* Which screen to use, and how. */
#pragma once

#include "base/file.h"
#include "base/setting.h"

enum sc_display_mode {
	SC_DISPLAY_MODE_VGA,
	SC_DISPLAY_MODE_NATIVE,
};

enum sc_display_format {
	SC_DISPLAY_FORMAT_AUTO,
	SC_DISPLAY_FORMAT_XRGB8888,
	SC_DISPLAY_FORMAT_RGB565,
};

struct sc_display_settings {
	char device[SC_PATH_SIZE]; /* "auto", "off" or a DRM node. */
	char connector[32];	   /* "auto", or a name such as HDMI-A-1. */
	enum sc_display_mode mode;
	enum sc_display_format format;
	int quarter_turns; /* Clockwise. */
	bool atomic;
};

extern const struct sc_setting_group sc_display_group;

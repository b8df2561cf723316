/* What --output and the webcam device are sent. */
#pragma once

#include "base/file.h"
#include "base/geometry.h"
#include "base/setting.h"

enum sc_output_view {
	SC_VIEW_PICTURE, /* As on the screen. */
	SC_VIEW_CAMERA,
	SC_VIEW_FRAMED,
};

struct sc_output_settings {
	enum sc_output_view view;
	struct sc_size size;
	char device[SC_PATH_SIZE];
};

extern const struct sc_setting_group sc_output_group;

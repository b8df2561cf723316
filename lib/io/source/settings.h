/* Which camera or file to read, and how to set it up. */
#pragma once

#include "base/file.h"
#include "base/geometry.h"
#include "base/setting.h"

#define SC_CAMERA_SIDE_BY_SIDE "side-by-side"

/* What exposure and white_balance_k hold when they are not a number. */
#define SC_CAMERA_AUTO 0
#define SC_CAMERA_KEEP (-1)

#define SC_CAMERA_EXPOSURE_UNIT_NS (100 * SC_NS_PER_US)

enum sc_camera_range {
	SC_CAMERA_RANGE_AUTO,
	SC_CAMERA_RANGE_LIMITED,
	SC_CAMERA_RANGE_FULL,
};

enum sc_camera_mains {
	SC_CAMERA_MAINS_KEEP,
	SC_CAMERA_MAINS_OFF,
	SC_CAMERA_MAINS_50,
	SC_CAMERA_MAINS_60,
};

struct sc_camera_settings {
	char source[SC_PATH_SIZE];
	char second[SC_PATH_SIZE]; /* Empty (however "off" was typed), a source, or side-by-side. */
	struct sc_size size;
	int rate_hz;
	char format[12]; /* "auto", a format's name, or its four-character code. */
	enum sc_camera_range range;
	int exposure;
	int white_balance_k;
	enum sc_camera_mains mains;
	bool steady_rate;
	char controls[256];
};

extern const struct sc_setting_group sc_camera_group;

static inline const char *sc_camera_source(const struct sc_camera_settings *settings, int eye)
{
	return eye ? settings->second : settings->source;
}

/* One NAME=NUMBER of camera.controls. */
struct sc_camera_control {
	char name[32];
	int value;
};

/* Reads the next control and advances *text. Returns 1, 0 at the end, or a failure. */
int sc_camera_control_next(const char **text, struct sc_camera_control *control,
			   struct sc_error *err);

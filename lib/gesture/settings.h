/* How hands are found and gestures named. */
#pragma once

#include "base/file.h"
#include "base/geometry.h"
#include "base/setting.h"

enum sc_gesture_engine {
	SC_GESTURE_AUTO,
	SC_GESTURE_LANDMARKS,
	SC_GESTURE_CLASSIC,
};

struct sc_gesture_settings {
	enum sc_gesture_engine engine;
	char models[SC_PATH_SIZE];
	char file[SC_PATH_SIZE];
	char zone[32];
	int hold_ms;
	int release_ms;
	int sweep_ms;
	bool raised_only;
	bool learning; /* The panel's buttons teach fist, open and wave. */
	struct sc_classic_settings {
		int hold_frames;
		double rate;
		double threshold;
	} classic;
};

extern const struct sc_setting_group sc_gesture_group;

/* The part of the picture where gestures count: all of it unless gesture.zone is set. */
struct sc_box sc_gesture_zone(const struct sc_gesture_settings *settings);

/* How hands are found and gestures named. */
#pragma once

#include "base/file.h"
#include "base/geometry.h"
#include "base/setting.h"
#include "gesture/controls/settings.h"
#include "nn/precision.h"
#include "vision/target.h"

enum sc_gesture_engine {
	SC_GESTURE_AUTO,
	SC_GESTURE_LANDMARKS,
	SC_GESTURE_CLASSIC,
};

struct sc_gesture_settings {
	enum sc_gesture_engine engine;
	char models[SC_PATH_SIZE];
	char file[SC_PATH_SIZE];
	enum sc_precision precision;
	int threads; /* 0 or less for auto. */
	char zone[32];
	char only[512];
	char wake[SC_NAME_SIZE];
	int wake_hold_ms;
	double wake_for_s;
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
	struct sc_dial_settings dial;
	struct sc_pointer_settings pointer;
};

extern const struct sc_setting_group sc_gesture_group;

/* Whether gesture.only lets this gesture count. */
bool sc_gesture_is_wanted(const struct sc_gesture_settings *settings, const char *name);

/* Whether gesture.wake names a gesture. */
bool sc_gesture_needs_waking(const struct sc_gesture_settings *settings);

/* A point outside the picture counts as the nearest one inside. */
bool sc_gesture_zone_holds(const struct sc_gesture_settings *settings, struct sc_point at);

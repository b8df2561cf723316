/* Everything that a mode can be told. */
#pragma once

#include "gesture/settings.h"
#include "pipeline/chain.h"
#include "scenes/settings.h"
#include "vision/settings.h"

struct sc_mode_settings {
	struct sc_vision_settings vision;
	struct sc_gesture_settings gesture;
	struct sc_scene_settings scene;
	struct sc_chain chain; /* Of the mode on show; empty for a built-in one. */
};

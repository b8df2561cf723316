/* Every setting, gathered from the parts that declare them. Plain data: copy it freely. */
#pragma once

#include "engine/outside_settings.h"
#include "io/display/settings.h"
#include "io/panel/settings.h"
#include "io/servo/settings.h"
#include "io/source/ov7670/settings.h"
#include "io/source/settings.h"
#include "pantilt/settings.h"
#include "pipeline/mode_settings.h"
#include "pipeline/settings.h"
#include "protocol/settings.h"

struct sc_settings {
	struct sc_pipeline_settings pipeline;
	struct sc_camera_settings camera;
	struct sc_ov7670_settings ov7670;
	struct sc_mode_settings modes;
	struct sc_display_settings display;
	struct sc_mount_settings mount;
	struct sc_servo_settings servo;
	struct sc_panel_settings panel;
	struct sc_control_settings control;
	union {
		struct {
			struct sc_mqtt_settings mqtt;
			struct sc_web_settings web;
			struct sc_actions_settings actions;
		};
		struct sc_outside_settings outside;
	};
};

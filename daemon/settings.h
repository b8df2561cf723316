/* Every setting, gathered from the parts that declare them. Plain data: copy it freely. */
#pragma once

#include "actions/settings.h"
#include "config/config.h"
#include "history/settings.h"
#include "io/display/settings.h"
#include "io/panel/settings.h"
#include "io/servo/settings.h"
#include "io/sink/settings.h"
#include "io/source/ov7670/settings.h"
#include "io/source/settings.h"
#include "mqtt/settings.h"
#include "pantilt/settings.h"
#include "pipeline/mode_list.h"
#include "pipeline/settings.h"
#include "protocol/settings.h"
#include "web/settings.h"

struct sc_settings {
	struct sc_pipeline_settings pipeline;
	struct sc_camera_settings camera;
	struct sc_ov7670_settings ov7670;
	struct sc_mode_settings modes;
	struct sc_user_filters filters;
	struct sc_display_settings display;
	struct sc_output_settings output;
	struct sc_mount_settings mount;
	struct sc_servo_settings servo;
	struct sc_panel_settings panel;
	struct sc_control_settings control;
	struct sc_web_settings web;
	struct sc_mqtt_settings mqtt;
	struct sc_history_settings history;
	struct sc_actions_settings actions;
};

extern const struct sc_schema sc_settings_schema;

/* The row of a key outside named sections, or NULL. Any thread. */
const struct sc_setting *sc_settings_find_row(const char *name);

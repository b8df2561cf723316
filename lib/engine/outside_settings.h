/* The old names of three groups, until their last user has moved. */
#pragma once

#include "actions/settings.h"
#include "mqtt/settings.h"
#include "web/settings.h"

#define sc_outside_group sc_mqtt_group

struct sc_outside_settings {
	struct sc_mqtt_settings mqtt;
	struct sc_web_settings web;
	struct {
		int max_programs;
		int action_count;
		struct sc_action_settings actions[SC_MAX_ACTIONS];
	};
};

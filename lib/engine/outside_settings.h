/* The web page, MQTT and actions. */
#pragma once

#include "base/file.h"
#include "base/setting.h"
#include "vision/target.h"

#define SC_MAX_ACTIONS 32
#define SC_MQTT_PORT_AUTO 0

struct sc_web_settings {
	char listen[64];
	char token[128];
	char hosts[256];
	int rate_hz;
	int quality;
};

struct sc_mqtt_settings {
	char host[256];
	int port;
	char username[128], password[256];
	bool tls;
	char ca_file[SC_PATH_SIZE];
	char id[SC_NAME_SIZE], name[SC_NAME_SIZE];
	char prefix[128], discovery[128];
	bool commands;
};

/* One [action.NAME] section. */
struct sc_action_settings {
	char name[SC_NAME_SIZE];
	char on[SC_NAME_SIZE];
	char mode[32];
	double hold_s, cooldown_s;
	char command[256];
	char run[512];
	double timeout_s;
	char key[64];
	char topic[128], payload[256];
};

struct sc_outside_settings {
	struct sc_web_settings web;
	struct sc_mqtt_settings mqtt;
	int max_programs;
	int action_count;
	struct sc_action_settings actions[SC_MAX_ACTIONS];
};

extern const struct sc_setting_group sc_outside_group;

/* The rows of one action. Their keys leave its name out: "action.on". */
extern const struct sc_setting_group sc_action_group;

/* The [mqtt] section. */
#pragma once

#include "base/file.h"
#include "base/setting.h"
#include "vision/target.h"

#define SC_MQTT_PORT_AUTO 0

struct sc_mqtt_settings {
	char host[256];
	int port;
	char username[128], password[256];
	bool tls;
	char ca_file[SC_PATH_SIZE];
	char id[SC_NAME_SIZE], name[SC_NAME_SIZE];
	char prefix[128], discovery[128];
	bool commands, pictures;
};

extern const struct sc_setting_group sc_mqtt_group;

/* A row's check, for a topic that is published to. */
int sc_mqtt_check_topic(char *text, size_t size, struct sc_error *err);

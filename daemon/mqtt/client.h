/*
 * A connection to a broker that keeps itself up. It says "online" at BASE/availability, leaves
 * "offline" as its will, and listens to BASE/+/set. All of these are for the control thread.
 */
#pragma once

#include <jansson.h>

#include "mqtt/identity.h"

struct sc_mqtt_client;

int sc_mqtt_client_open(struct sc_mqtt_client **out, const struct sc_mqtt_settings *settings,
			const struct sc_identity *identity, struct sc_error *err);

/* Readable when sc_mqtt_client_take_update has some. */
int sc_mqtt_client_fd(const struct sc_mqtt_client *link);

/* A state: retained, sent when it changes, and again on each connection. */
void sc_mqtt_client_set(struct sc_mqtt_client *link, const char *topic, const char *payload);

/* An event: sent at once, or never. */
void sc_mqtt_client_send(struct sc_mqtt_client *link, const char *topic, const char *payload);

struct sc_mqtt_client_update {
	bool is_up;
	struct sc_error trouble; /* Why it is down; code 0 until the first try has ended. */
	json_t *messages;	 /* [[topic, payload], ...], which the caller releases. */
};

void sc_mqtt_client_take_update(struct sc_mqtt_client *link, struct sc_mqtt_client_update *news);

/* Waits only a moment for the farewell to be sent. */
void sc_mqtt_client_close(struct sc_mqtt_client *link);

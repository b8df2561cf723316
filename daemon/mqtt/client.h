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
int sc_mqtt_client_fd(const struct sc_mqtt_client *client);

/* A state: retained, sent when it changes, and again on each connection. "" clears it. */
void sc_mqtt_client_set(struct sc_mqtt_client *client, const char *topic, const char *payload);

/* An event: sent at once, or never. Returns which. */
bool sc_mqtt_client_send(struct sc_mqtt_client *client, const char *topic, const void *payload,
			 size_t size);

struct sc_mqtt_client_update {
	bool is_up;
	struct sc_error problem; /* Why it is down; code 0 until the first try has ended. */
	json_t *messages;	 /* [[topic, payload], ...], which the caller releases. */
	json_t *discovered;	 /* Its discovery topics that the broker retains; released too. */
};

void sc_mqtt_client_take_update(struct sc_mqtt_client *client,
				struct sc_mqtt_client_update *update);

/* Waits only a moment for "offline" to be sent. */
void sc_mqtt_client_close(struct sc_mqtt_client *client);

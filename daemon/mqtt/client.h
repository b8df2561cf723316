/*
 * A connection to a broker that keeps itself up. It says "online" at BASE/availability, leaves
 * "offline" as its will, and listens to BASE/+/set. All of these are for the control thread.
 */
#pragma once

#include <jansson.h>

#include "mqtt/identity.h"

struct sc_link;

int sc_link_open(struct sc_link **out, const struct sc_mqtt_settings *settings,
		 const struct sc_identity *identity, struct sc_error *err);

/* Readable when sc_link_take_news has some. */
int sc_link_fd(const struct sc_link *link);

/* A state: retained, sent when it changes, and again on each connection. */
void sc_link_set(struct sc_link *link, const char *topic, const char *payload);

/* An event: sent at once, or never. */
void sc_link_send(struct sc_link *link, const char *topic, const char *payload);

struct sc_link_news {
	bool is_up;
	struct sc_error trouble; /* Why it is down; code 0 until the first try has ended. */
	json_t *messages;	 /* [[topic, payload], ...], which the caller releases. */
};

void sc_link_take_news(struct sc_link *link, struct sc_link_news *news);

/* Waits only a moment for the farewell to be sent. */
void sc_link_close(struct sc_link *link);

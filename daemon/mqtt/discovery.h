/* Describes this Saccade's topics to Home Assistant. */
#pragma once

#include "mqtt/client.h"

/* modes and gestures are arrays of names. Only what has changed is sent again. */
void sc_discovery_publish(struct sc_mqtt_client *link, const struct sc_mqtt_settings *settings,
			  const struct sc_identity *identity, json_t *modes, json_t *gestures);

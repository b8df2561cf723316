/* Describes this Saccade's topics to Home Assistant. */
#pragma once

#include <jansson.h>

#include "mqtt/identity.h"

#define SC_TRIGGER_SIZE (3 * SC_NAME_SIZE)

/*
 * Returns an object that maps each discovery topic to its payload, as text. modes and gestures are
 * arrays of names.
 */
json_t *sc_discovery_describe(const struct sc_mqtt_settings *settings,
			      const struct sc_identity *identity, json_t *modes, json_t *gestures);

/* What fires the gesture's device trigger at BASE/trigger. */
void sc_discovery_trigger_payload(char payload[SC_TRIGGER_SIZE], const char *gesture);

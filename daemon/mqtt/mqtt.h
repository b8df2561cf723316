/* What other services may ask of the MQTT service. Control thread only. */
#pragma once

#include "service.h"

/* Sends a message that is not retained: at once, or never. */
int sc_mqtt_publish(const struct sc_host *host, const char *topic, const char *payload,
		    struct sc_error *err);

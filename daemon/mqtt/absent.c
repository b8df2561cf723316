/* The MQTT service of a build without libmosquitto. */
#include <string.h>

#include "absent_service.h"
#include "mqtt/mqtt.h"

#define ABSENT "this build has no MQTT; install libmosquitto-dev and build again"

int sc_mqtt_publish(const struct sc_host *host, const char *topic, const char *payload,
		    struct sc_error *err)
{
	return sc_refuse(err, EAGAIN, NULL, ABSENT);
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	sc_stand_in_report(service, SC_DEVICE_MQTT, strcmp(settings->mqtt.host, "off") != 0,
			   ABSENT);
}

static int open_absent(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	return sc_stand_in_open(out, &sc_service_mqtt, host, err);
}

const struct sc_service_ops sc_service_mqtt = {
	.name = "mqtt",
	.open = open_absent,
	.configure = configure,
	.close = sc_stand_in_close,
};

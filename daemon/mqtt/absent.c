/* The MQTT service of a build without libmosquitto. */
#include <string.h>

#include "absent_service.h"

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	sc_stand_in_report(service, SC_DEVICE_MQTT, strcmp(settings->mqtt.host, "off") != 0,
			   "this build has no MQTT; install libmosquitto-dev and build again");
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

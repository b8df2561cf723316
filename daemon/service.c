#include "service.h"

/* The socket is first, to refuse a second daemon; notify is last, to say that all is ready. */
const struct sc_service_ops *const sc_services[] = {
	&sc_service_socket,  &sc_service_webcam,  &sc_service_capture,	 &sc_service_ov7670,
	&sc_service_screen,  &sc_service_servos,  &sc_service_pins,	 &sc_service_knob,
	&sc_service_inputs,  &sc_service_web,	  &sc_service_mqtt,	 &sc_service_actions,
	&sc_service_pointer, &sc_service_history, &sc_service_calibrate, &sc_service_notify,
};

const int sc_service_count = SC_COUNT(sc_services);
_Static_assert(SC_COUNT(sc_services) <= SC_MAX_SERVICES, "raise SC_MAX_SERVICES");

struct sc_service *sc_host_service(const struct sc_host *host, const struct sc_service_ops *ops)
{
	for (int i = 0; i < sc_service_count; i++)
		if (sc_services[i] == ops)
			return host->services[i];
	return NULL;
}

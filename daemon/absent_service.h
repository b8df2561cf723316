/* Stands in for a service that was left out of the build, and says so to anyone who turns it on. */
#pragma once

#include <stdlib.h>

#include "service.h"

struct sc_stand_in {
	struct sc_service service;
	struct sc_engine *engine;
};

static inline int sc_stand_in_open(struct sc_service **out, const struct sc_service_ops *ops,
				   const struct sc_host *host, struct sc_error *err)
{
	struct sc_stand_in *stand_in = malloc(sizeof(*stand_in));

	if (!stand_in)
		return sc_fail_no_memory(err);
	*stand_in = (struct sc_stand_in){ { ops }, host->engine };
	ops->configure(&stand_in->service, sc_config_settings(host->config));
	*out = &stand_in->service;
	return 0;
}

static inline void sc_stand_in_report(struct sc_service *service, enum sc_device device,
				      bool is_wanted, const char *why)
{
	sc_engine_report_device(SC_CONTAINER_OF(service, struct sc_stand_in, service)->engine,
				device, is_wanted ? SC_DEVICE_MISSING : SC_DEVICE_OFF,
				is_wanted ? why : "");
}

static inline void sc_stand_in_close(struct sc_service *service)
{
	free(SC_CONTAINER_OF(service, struct sc_stand_in, service));
}

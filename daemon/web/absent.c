/* The web service of a build without libmicrohttpd. */
#include <string.h>

#include "absent_service.h"

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	sc_stand_in_report(service, SC_DEVICE_WEB, strcmp(settings->web.listen, "off") != 0,
			   "this build has no web page; install libmicrohttpd-dev and build again");
}

static int open_absent(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	return sc_stand_in_open(out, &sc_service_web, host, err);
}

const struct sc_service_ops sc_service_web = {
	.name = "web",
	.open = open_absent,
	.configure = configure,
	.close = sc_stand_in_close,
};

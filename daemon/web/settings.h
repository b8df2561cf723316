/* The [web] section. */
#pragma once

#include <netinet/in.h>

#include "base/setting.h"

struct sc_web_settings {
	char listen[64];
	char token[128];
	char hosts[256];
	int rate_hz;
	int quality;
};

extern const struct sc_setting_group sc_web_group;

union sc_address {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
};

/* web.listen: "127.0.0.1:8640", "localhost:8640" or "[::]:8640". Port 0 is any free one. */
int sc_address_parse(union sc_address *address, const char *text, struct sc_error *err);

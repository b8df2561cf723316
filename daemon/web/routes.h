/* What each request gets. Control thread only. */
#pragma once

#include "web/token.h"
#include "web/viewers.h"

struct sc_site {
	const struct sc_host *host;
	struct sc_web_settings settings;
	char token[SC_TOKEN_SIZE];
	struct sc_viewers viewers;
};

/* libmicrohttpd's callbacks. data is the site. */
enum MHD_Result sc_site_handle(void *data, struct MHD_Connection *connection, const char *path,
			       const char *method, const char *version, const char *upload,
			       size_t *upload_size, void **state);
void sc_site_complete(void *data, struct MHD_Connection *connection, void **state,
		      enum MHD_RequestTerminationCode code);

/* Which requests are served. All of it is judged from text, with no I/O. */
#pragma once

#include "protocol/command.h"
#include "web/settings.h"

struct sc_access {
	const char *token;
	const char *hosts;     /* web.hosts */
	const char *host_name; /* This machine's. */
};

/* From a request; NULL where it has none. */
struct sc_credentials {
	const char *host, *origin, *authorization, *query_token;
	const char *password;	/* Of HTTP Basic, under any user name. */
	const char *page_token; /* The Saccade-Token header. */
	const char *fetch_site; /* Sec-Fetch-Site */
	union sc_address local; /* The address that it arrived at. */
};

enum sc_verdict {
	SC_ACCESS_GRANTED,
	SC_ACCESS_FOREIGN_HOST, /* Perhaps another site's name, pointed at this machine. */
	SC_ACCESS_FOREIGN_ORIGIN,
	SC_ACCESS_NO_TOKEN,
};

enum sc_verdict sc_access_judge(const struct sc_access *access,
				const struct sc_credentials *credentials);

/* Takes the one command out of a request's body. */
int sc_body_read_command(char line[SC_COMMAND_LINE_SIZE], const uint8_t *body, size_t size,
			 struct sc_error *err);

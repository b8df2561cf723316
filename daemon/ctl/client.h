/* saccadectl's connection to the daemon. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "base/error.h"

/* Zeroed, it is closed. */
struct sc_client {
	FILE *stream;
	char *line; /* The last one read, with its end. */
	size_t line_size;
};

/* With no path, it tries $SACCADE_SOCKET, else this user's daemon and then the service. */
int sc_client_init(struct sc_client *client, const char *path, struct sc_error *err);
void sc_client_finish(struct sc_client *client);

/* Sends one request, and waits up to half a minute for the reply, which the caller owns. */
int sc_client_ask(struct sc_client *client, const char *request, json_t **reply,
		  struct sc_error *err);

/* Waits for the next event, however long it takes. The caller owns it. */
int sc_client_next_event(struct sc_client *client, json_t **event, struct sc_error *err);

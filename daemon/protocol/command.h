/* The commands of the socket, the web page, actions and the panel. Control thread only. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

#define SC_PROTOCOL 1
#define SC_COMMAND_LINE_SIZE 4096

struct sc_engine;
struct sc_config;
struct sc_host;
struct sc_service;

struct sc_request {
	struct sc_engine *engine;
	struct sc_config *config;
	int count; /* Words after the command's name. */
	const char *words[16];
	const struct sc_host *host;
	struct sc_service *service; /* The one whose row this is, or NULL. */
};

struct sc_command {
	const char *name, *usage, *summary;
	int min_words, max_words;
	bool takes_rest; /* The last word is the rest of the line, spaces and all. */
	/*
	 * Adds members to reply. The failure picks the reply's code: EINVAL "invalid", ENOENT
	 * "not-found", EPERM "forbidden", EAGAIN "unavailable", anything else "failed".
	 */
	int (*run)(const struct sc_request *request, json_t *reply, struct sc_error *err);
	/*
	 * Optional, for a service's command that takes time: -EINPROGRESS until it is over, then as
	 * run. The socket waits for this reply; other transports send run's.
	 */
	int (*finish)(struct sc_service *service, json_t *reply, struct sc_error *err);
};

/* Every command in turn, the services' own included; NULL past the last. */
const struct sc_command *sc_command_at(int index);

/* The index of the command that the text begins with, or the first index past the last. */
int sc_command_index(const char *text, size_t length);

/*
 * Runs one line and returns the reply, which the caller owns; NULL only when out of memory. The
 * reply to "subscribe" lists the chosen types under "events", for the transport to act on.
 */
json_t *sc_command_execute(const struct sc_host *host, const char *line);

/* A bit for each sc_event_type that such a reply lists. */
unsigned sc_command_subscribed(json_t *reply);

/* The last reply of the command at that index, which has a finish; NULL until there is one. */
json_t *sc_command_finish(const struct sc_host *host, int index);

/* A reply that says no, for a transport's own refusals. */
json_t *sc_command_refusal(const char *code, const char *message);

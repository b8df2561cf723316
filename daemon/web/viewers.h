/*
 * The responses that wait on the engine: the stream, snapshots and events. A viewer that is still
 * sending one picture misses the next, so a slow one holds up nobody. Control thread only.
 */
#pragma once

#include <microhttpd.h>

#include "web/encoder.h"

#define SC_MAX_VIEWERS 64
#define SC_STREAM_BOUNDARY "saccade"

enum sc_viewer_kind {
	SC_VIEWER_STREAM,
	SC_VIEWER_SNAPSHOT,
	SC_VIEWER_EVENTS,
	SC_VIEWER_LIVE, /* Pictures and events in one: a browser has only six connections. */
};

struct sc_viewer {
	enum sc_viewer_kind kind;
	enum sc_web_view view;
	unsigned events; /* A bit for each sc_event_type. */
	bool is_passive; /* It hears of gestures, but is no reason to look for them. */

	struct sc_viewers *viewers;
	struct MHD_Connection *connection;
	int64_t joined_ns;
	bool is_waiting;    /* Suspended, with nothing to send. */
	bool wants_picture; /* It has sent the last one. */
	bool has_picture, has_parts, has_ended;
	char *bytes;
	size_t sent, size, capacity;
	size_t picture_size; /* Of the last one. */
};

struct sc_viewers {
	struct sc_encoder *encoders[SC_WEB_VIEW_COUNT];
	sd_event_source *server_turn; /* Set off when a connection has been resumed. */
	sd_event_source *heartbeat;
	int count;
	struct sc_viewer *all[SC_MAX_VIEWERS];
};

int sc_viewers_init(struct sc_viewers *viewers, const struct sc_host *host,
		    sd_event_source *server_turn, struct sc_error *err);

/* Returns NULL when there are too many. Remove it when its request is complete. */
struct sc_viewer *sc_viewers_add(struct sc_viewers *viewers, struct MHD_Connection *connection,
				 enum sc_viewer_kind kind);
void sc_viewer_remove(struct sc_viewer *viewer);

/* Suspends the connection until there is something to send. */
void sc_viewer_wait(struct sc_viewer *viewer);

/* The endless response of a stream or of events. */
struct MHD_Response *sc_viewer_respond(struct sc_viewer *viewer);

void sc_viewers_publish(struct sc_viewers *viewers, const struct sc_event *event);

uint64_t sc_viewers_count_encoded(const struct sc_viewers *viewers);

/* sc_want flags. */
unsigned sc_viewers_wants(const struct sc_viewers *viewers);

/* Resumes every connection, as the server needs before it can stop and remove the viewers. */
void sc_viewers_finish(struct sc_viewers *viewers);

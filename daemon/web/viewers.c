#include "web/viewers.h"

#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/clock.h"
#include "timer.h"

#define BLOCK_BYTES ((size_t)64 << 10)
#define UNSENT_BYTES (32 << 10)
#define BEHIND_BYTES ((size_t)32 << 10) /* It gets no frame events. */
#define MAX_BACKLOG ((size_t)256 << 10) /* Its response ends, and it can connect again. */
#define HEARTBEAT_NS (3 * SC_NS_PER_S)
#define PART_START "--" SC_STREAM_BOUNDARY "\r\n"

static void append(struct sc_viewer *viewer, const void *bytes, size_t size)
{
	if (viewer->sent > 0) {
		viewer->size -= viewer->sent;
		memmove(viewer->bytes, viewer->bytes + viewer->sent, viewer->size);
		viewer->sent = 0;
	}
	if (viewer->size + size > viewer->capacity) {
		size_t capacity = 2 * (viewer->size + size);
		char *larger = realloc(viewer->bytes, capacity);

		if (!larger) {
			viewer->has_ended = true;
			return;
		}
		viewer->bytes = larger;
		viewer->capacity = capacity;
	}
	memcpy(viewer->bytes + viewer->size, bytes, size);
	viewer->size += size;
}

static void append_text(struct sc_viewer *viewer, const char *text)
{
	append(viewer, text, strlen(text));
}

static void resume(struct sc_viewer *viewer)
{
	if (!viewer->is_waiting)
		return;
	viewer->is_waiting = false;
	MHD_resume_connection(viewer->connection);
	sc_timer_set(viewer->viewers->server_turn, 0);
}

void sc_viewer_wait(struct sc_viewer *viewer)
{
	viewer->is_waiting = true;
	MHD_suspend_connection(viewer->connection);
	viewer->wants_picture = viewer->kind != SC_VIEWER_EVENTS;
	if (viewer->wants_picture)
		sc_encoder_request(viewer->viewers->encoders[viewer->view], !viewer->has_picture);
}

/* Browsers show a part when they see the next boundary, so that goes out with it. */
static void append_part(struct sc_viewer *viewer, const char *type, const void *bytes, size_t size)
{
	char header[128];

	snprintf(header, sizeof(header), "%sContent-Type: %s\r\nContent-Length: %zu\r\n\r\n",
		 viewer->has_parts ? "" : PART_START, type, size);
	viewer->has_parts = true;
	append_text(viewer, header);
	append(viewer, bytes, size);
	append_text(viewer, "\r\n" PART_START);
}

static void deliver_picture(void *context, const struct sc_encoded *picture)
{
	struct sc_viewers *viewers = context;

	for (int i = 0; i < viewers->count; i++) {
		struct sc_viewer *viewer = viewers->all[i];

		if (!viewer->wants_picture || viewer->view != picture->view)
			continue;
		/* Never a picture from before they asked: privacy may have begun since. */
		if (picture->current_ns < viewer->joined_ns) {
			sc_encoder_request(viewers->encoders[viewer->view], true);
			continue;
		}
		if (viewer->kind == SC_VIEWER_SNAPSHOT)
			append(viewer, picture->bytes, picture->size);
		else
			append_part(viewer, "image/jpeg", picture->bytes, picture->size);
		viewer->picture_size = picture->size;
		viewer->has_picture = true;
		viewer->wants_picture = false;
		resume(viewer);
	}
}

static bool is_behind(const struct sc_viewer *viewer)
{
	return viewer->size - viewer->sent > BEHIND_BYTES ||
	       (viewer->kind == SC_VIEWER_LIVE && !viewer->wants_picture);
}

void sc_viewers_publish(struct sc_viewers *viewers, const struct sc_event *event)
{
	for (int i = 0; i < viewers->count; i++) {
		struct sc_viewer *viewer = viewers->all[i];

		if (!(viewer->events & 1U << event->type) || viewer->has_ended ||
		    (event->type == SC_EVENT_FRAME && is_behind(viewer)))
			continue;
		viewer->has_ended =
			viewer->size - viewer->sent > MAX_BACKLOG + viewer->picture_size;
		if (viewer->kind == SC_VIEWER_LIVE) {
			append_part(viewer, "application/json", event->json, strlen(event->json));
		} else {
			append_text(viewer, "data: ");
			append_text(viewer, event->json);
			append_text(viewer, "\n\n");
		}
		resume(viewer);
	}
}

/* Writing is what reveals that a suspended listener has gone. */
static int on_heartbeat(sd_event_source *source, uint64_t time_us, void *data)
{
	struct sc_viewers *viewers = data;

	for (int i = 0; i < viewers->count; i++) {
		if (viewers->all[i]->kind == SC_VIEWER_EVENTS && viewers->all[i]->is_waiting) {
			append_text(viewers->all[i], ":\n\n");
			resume(viewers->all[i]);
		}
	}
	if (viewers->count > 0)
		sc_timer_set(source, sc_now_ns() + HEARTBEAT_NS);
	return 0;
}

static ssize_t read_bytes(void *data, uint64_t position, char *bytes, size_t room)
{
	struct sc_viewer *viewer = data;
	size_t size = viewer->size - viewer->sent < room ? viewer->size - viewer->sent : room;

	if (viewer->has_ended)
		return MHD_CONTENT_READER_END_OF_STREAM;
	if (size == 0) {
		sc_viewer_wait(viewer);
		return 0;
	}
	memcpy(bytes, viewer->bytes + viewer->sent, size);
	viewer->sent += size;
	return (ssize_t)size;
}

struct MHD_Response *sc_viewer_respond(struct sc_viewer *viewer)
{
	const union MHD_ConnectionInfo *info =
		MHD_get_connection_info(viewer->connection, MHD_CONNECTION_INFO_CONNECTION_FD);

	/* Otherwise the kernel queues megabytes for a slow viewer, who then watches the past. */
	setsockopt(info->connect_fd, IPPROTO_TCP, TCP_NOTSENT_LOWAT, &(int){ UNSENT_BYTES },
		   sizeof(int));
	if (viewer->kind == SC_VIEWER_EVENTS)
		append_text(viewer, "retry: 1000\n\n");
	return MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES, read_bytes, viewer,
						 NULL);
}

struct sc_viewer *sc_viewers_add(struct sc_viewers *viewers, struct MHD_Connection *connection,
				 enum sc_viewer_kind kind)
{
	struct sc_viewer *viewer = viewers->count < SC_MAX_VIEWERS ? malloc(sizeof(*viewer)) : NULL;

	if (!viewer)
		return NULL;
	*viewer = (struct sc_viewer){
		.kind = kind,
		.viewers = viewers,
		.connection = connection,
		.joined_ns = sc_now_ns(),
	};
	if (viewers->count == 0)
		sc_timer_set(viewers->heartbeat, viewer->joined_ns + HEARTBEAT_NS);
	viewers->all[viewers->count++] = viewer;
	return viewer;
}

void sc_viewer_remove(struct sc_viewer *viewer)
{
	struct sc_viewers *viewers = viewer->viewers;

	for (int i = viewers->count - 1; i >= 0; i--)
		if (viewers->all[i] == viewer)
			viewers->all[i] = viewers->all[--viewers->count];
	free(viewer->bytes);
	free(viewer);
}

uint64_t sc_viewers_count_encoded(const struct sc_viewers *viewers)
{
	uint64_t count = 0;

	for (int view = 0; view < SC_WEB_VIEW_COUNT; view++)
		count += sc_encoder_count(viewers->encoders[view]);
	return count;
}

unsigned sc_viewers_wants(const struct sc_viewers *viewers)
{
	const unsigned gestures = 1U << SC_EVENT_GESTURE | 1U << SC_EVENT_GESTURE_END;
	unsigned wants = 0;

	for (int i = 0; i < viewers->count; i++) {
		if (viewers->all[i]->events & 1U << SC_EVENT_FRAME)
			wants |= SC_WANT_FRAMES;
		if (viewers->all[i]->events & gestures && !viewers->all[i]->is_passive)
			wants |= SC_WANT_GESTURES;
	}
	return wants;
}

int sc_viewers_init(struct sc_viewers *viewers, const struct sc_host *host,
		    sd_event_source *server_turn, struct sc_error *err)
{
	int ret = sc_timer_create(&viewers->heartbeat, host->loop, on_heartbeat, viewers, err);

	viewers->server_turn = server_turn;
	for (enum sc_web_view view = 0; view < SC_WEB_VIEW_COUNT && ret >= 0; view++)
		ret = sc_encoder_create(&viewers->encoders[view], host, view, deliver_picture,
					viewers, err);
	return ret;
}

void sc_viewers_finish(struct sc_viewers *viewers)
{
	for (int i = 0; i < viewers->count; i++) {
		viewers->all[i]->has_ended = true;
		resume(viewers->all[i]);
	}
	for (int view = 0; view < SC_WEB_VIEW_COUNT; view++) {
		sc_encoder_destroy(viewers->encoders[view]);
		viewers->encoders[view] = NULL;
	}
	viewers->heartbeat = sd_event_source_disable_unref(viewers->heartbeat);
}

/* Small pictures of gestures, with the hand marked. Control thread only; a worker makes them. */
#pragma once

#include "service.h"

#define SC_THUMBNAIL_WIDTH 320
#define SC_THUMBNAIL_HEIGHT 240

struct sc_thumbnailer;

/* Takes jpeg. It is never called under privacy, nor when the camera has no picture. */
typedef void sc_thumbnail_fn(void *context, int64_t id, uint8_t *jpeg, size_t size);

int sc_thumbnailer_create(struct sc_thumbnailer **out, const struct sc_host *host,
			  sc_thumbnail_fn *deliver, void *context, struct sc_error *err);
void sc_thumbnailer_destroy(struct sc_thumbnailer *thumbnailer);

/* id is passed on. A request is dropped while several are waiting. */
void sc_thumbnailer_request(struct sc_thumbnailer *thumbnailer, const struct sc_event *gesture,
			    int64_t id);

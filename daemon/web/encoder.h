/*
 * Composes and encodes pictures on a thread of its own: once for all viewers, and only when asked.
 * All of these are for the control thread.
 */
#pragma once

#include "service.h"

struct sc_encoder;

enum sc_web_view {
	SC_WEB_VIEW_PICTURE, /* As on the screen. */
	SC_WEB_VIEW_CAMERA,  /* The plain frame. */
	SC_WEB_VIEW_COUNT,
};

struct sc_encoded {
	enum sc_web_view view;
	const uint8_t *bytes; /* A JPEG, which lasts for the call. */
	size_t size;
	int64_t current_ns; /* When it was the present picture. */
};

typedef void sc_encoded_fn(void *context, const struct sc_encoded *picture);

int sc_encoder_create(struct sc_encoder **out, const struct sc_host *host, enum sc_web_view view,
		      sc_encoded_fn *deliver, void *context, struct sc_error *err);
void sc_encoder_destroy(struct sc_encoder *encoder);

/*
 * Asks for one delivery: when the picture has changed, or at_once. A picture that stands still is
 * delivered again each second, since writing is what reveals a viewer that has gone.
 */
void sc_encoder_request(struct sc_encoder *encoder, bool at_once);

uint64_t sc_encoder_count(const struct sc_encoder *encoder);

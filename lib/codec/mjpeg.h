/* Finds the frames of an MJPEG stream: JPEG pictures in a row, with anything between them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "codec/frame_scan.h"

/* Zeroed, it is ready. It remembers how far it has looked, so each byte is looked at once. */
struct sc_mjpeg_scanner {
	size_t offset;
};

/*
 * A frame is found as soon as its end marker is there, or else when the next one starts; only
 * decoding can tell whether it is whole. is_all says that no more bytes will come. After
 * SC_SPAN_MORE, pass the same bytes again, and more; after anything else, drop the span first.
 */
struct sc_span sc_mjpeg_scan(struct sc_mjpeg_scanner *scanner, const uint8_t *bytes, size_t size,
			     bool is_all);

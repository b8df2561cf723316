/* A camera's mapped buffers. Failures are bare negative errnos, for the caller to explain. */
#pragma once

#include "io/source/v4l2/format.h"
#include "io/source/v4l2/node.h"

#define SC_STREAM_MAX_BUFFERS 32

/* Zeroed, it is stopped. */
struct sc_stream {
	const struct sc_video_node *node;
	int buffers, parts;
	struct sc_part maps[SC_STREAM_MAX_BUFFERS][SC_LAYOUT_MAX_PARTS];
	int held;	  /* The buffer that the caller is reading, or -1. */
	uint32_t flagged; /* A bit for each buffer that has come back marked as damaged. */
	int failures;	  /* In a row, of the kind that may pass. */
};

struct sc_raw_frame {
	struct sc_part parts[SC_LAYOUT_MAX_PARTS];
	uint32_t sequence;
	int64_t time_ns, stamp_ns; /* As in struct sc_frame. */
};

/* parts is the layout's. After a failure too, the caller stops the stream. */
int sc_stream_start(struct sc_stream *stream, const struct sc_video_node *node, int parts);
void sc_stream_stop(struct sc_stream *stream);

/*
 * Hands back the last frame and takes the newest, skipping any between. Returns 1, or 0 when there
 * is none yet. Frames that the driver marks as damaged are added to *bad.
 */
int sc_stream_take(struct sc_stream *stream, struct sc_raw_frame *frame, uint64_t *bad);

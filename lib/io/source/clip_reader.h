/* Takes Y4M, MJPEG or raw frames out of a file or a pipe. */
#pragma once

#include "base/file.h"
#include "codec/jpeg.h"
#include "codec/mjpeg.h"
#include "codec/y4m.h"
#include "io/source/byte_stream.h"
#include "io/source/source.h"

struct sc_clip {
	struct sc_source source;
	char name[SC_PATH_SIZE];
	struct sc_byte_stream stream;
	const struct sc_clip_container *container; /* NULL until the first bytes have told. */
	bool loop;
	struct sc_rate rate;
	int64_t zero_ns;     /* The clip's time when it took that rate. */
	uint64_t frames_due; /* Since then. Bad ones keep their place, and their time. */
	uint64_t sequence;   /* Of the next frame, in this pass. */
	bool has_given_frame, pass_has_frame, is_in_damage;
	size_t skipped_bytes;	/* Since the last frame. */
	struct sc_error damage; /* Why the last bad frame was. */

	struct sc_image raw;
	struct sc_y4m y4m; /* Zeroed unless it is Y4M. */
	struct sc_buffer scratch;
	struct sc_mjpeg_scanner scanner;
	struct sc_jpeg_decoder *decoder;
};

/* After a failure too, the caller finishes it. */
int sc_clip_init(struct sc_clip *clip, const struct sc_source_ops *ops,
		 const struct sc_source_request *request, struct sc_error *err);
void sc_clip_finish(struct sc_clip *clip);

/* As a source's read. With newest, it passes over all but the last frame that has been read in. */
int sc_clip_read(struct sc_clip *clip, struct sc_frame *frame, bool newest, struct sc_error *err);

/* The clip's time of its next frame. */
int64_t sc_clip_next_ns(const struct sc_clip *clip);

/* An open source, watched for stalls. */
#pragma once

#include "io/source/source.h"

/* Zeroed, it is closed. */
struct sc_capture_input {
	struct sc_source *source;
	uint64_t bad_frames; /* Those that have been collected. */
	bool is_damaged;     /* There were some since the last good frame. */
	int64_t exposure_ns; /* A fixed one; else 0. */
	int64_t opened_ns;   /* Or when it last said that it was reconnecting. */
	int64_t frame_ns;    /* When the last frame came; 0 before the first. */
	int64_t gap_ns;	     /* The longest of the recent gaps between frames. */
	int64_t start_ns;    /* How long the first video took to come; 0 until then. */
	int64_t stall_ns;    /* When, without a frame, it counts as stalled. */
};

int sc_capture_input_open(struct sc_capture_input *input, const struct sc_source_ops *ops,
			  const struct sc_source_request *request, struct sc_error *err);
void sc_capture_input_close(struct sc_capture_input *input);

/* Whether it is open, and has that sc_source_trait. */
bool sc_capture_input_is(const struct sc_capture_input *input, unsigned trait);

/* As the source's read. *bad_frames is how many it has skipped since the last call. */
int sc_capture_input_read(struct sc_capture_input *input, struct sc_frame *frame,
			  uint64_t *bad_frames, struct sc_error *err);

/* Gives it as long for its next frame as it had for its first. */
void sc_capture_input_expect_start(struct sc_capture_input *input);

/* When to read it again, if its descriptor stays silent. */
int64_t sc_capture_input_due_ns(const struct sc_capture_input *input);

/* Fails once for each stall. */
int sc_capture_input_check(struct sc_capture_input *input, struct sc_error *err);

/* The classic engine: the FPGA design's gestures, from the shape of the tracked skin blob. */
#pragma once

#include "gesture/classic/perceptron.h"
#include "gesture/recognizer.h"
#include "vision/blob_tracker.h"

#define SC_CLASSIC_MAX_REVERSALS 4

/* Zeroed, it has seen nothing. */
struct sc_classic {
	struct sc_blob_tracker tracker;
	bool has_blob;
	uint8_t features[SC_FEATURE_COUNT];

	int followed_id;
	int64_t seen_ns;
	float last_x, turn_x; /* turn_x is the furthest it has gone in its present direction. */
	int direction;
	int reversal_count;
	int64_t reversals_ns[SC_CLASSIC_MAX_REVERSALS]; /* Newest first. */

	/* Each is a gesture's name, or NULL. */
	const char *answer, *reported;
	int answer_frames;
};

/* mask is scratch, of the picture's size. Returns the gesture's name, which may be empty. */
const char *sc_classic_step(struct sc_classic *classic, const struct sc_recognizer_input *input,
			    const struct sc_perceptrons *perceptrons, struct sc_mask *mask,
			    struct sc_targets *hands);

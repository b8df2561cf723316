/* Follows one connected component from frame to frame, and stays on it when others appear. */
#pragma once

#include "vision/blob.h"

/* Zeroed, it follows nothing. */
struct sc_blob_tracker {
	bool locked;
	int missed; /* Frames since the target was seen. */
	bool fast;
	struct sc_target target;
	struct sc_box window; /* Where the last step looked. */
};

enum sc_window_use {
	SC_WINDOW_CUTS,	 /* Only pixels in the window count. */
	SC_WINDOW_PICKS, /* A component that reaches into the window counts whole. */
};

/* Returns whether tracker->target was seen in this mask. */
bool sc_blob_tracker_step(struct sc_blob_tracker *tracker, const struct sc_mask *mask,
			  const struct sc_track_settings *settings, enum sc_window_use use);

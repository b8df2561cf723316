/* What Analyse publishes. Plain data, which nobody changes afterwards. */
#pragma once

#include "engine/mailbox.h"
#include "gesture/custom/knn.h"
#include "pipeline/pipeline.h"

/* The recogniser as it is between frames. */
struct sc_recognizer_snapshot {
	struct sc_recognizer_status status;
	struct sc_recognizer_stats stats;
	struct sc_lesson lesson;
	int taught_count;
	char taught[SC_MAX_TAUGHT][SC_NAME_SIZE];
};

struct sc_result {
	struct sc_recognizer_snapshot recognizer;
	bool restarted; /* Every hand has been forgotten since the last result. */

	/* The rest is about a frame, if analysis.mode is not NULL. */
	struct sc_analysis analysis;
	unsigned generation; /* Of the settings that it was made under. */
	unsigned session;    /* Of the camera, as it was taken. */
	bool repeat;	     /* The held frame once more. */
	bool stepped;	     /* The step command asked for it. */
	int64_t interval_ns;
	double fov_deg;
	bool has_skew; /* There was a second camera's frame, this much later. */
	int64_t skew_ns;
	char file[SC_FILE_NAME_SIZE]; /* Or empty. */
};

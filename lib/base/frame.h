/* One picture from a source. */
#pragma once

#include "base/image.h"

struct sc_frame {
	struct sc_image image;
	/* A camera's: CLOCK_MONOTONIC at capture. A file's: from 0, rising on through loops. */
	int64_t time_ns;
	int64_t interval_ns; /* Until the next frame is expected. */
	uint64_t sequence;   /* Its place in the clip, or the driver's count. */
	const char *file;    /* The picture's name, without its folder; else NULL. */
	bool still;	     /* Unrelated to the frames before and after it. */
};

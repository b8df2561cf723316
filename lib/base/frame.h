/* One picture from a source. */
#pragma once

#include "base/image.h"

struct sc_frame {
	struct sc_image image;
	/* A camera's: CLOCK_MONOTONIC on arrival. A file's: from 0, rising on through loops. */
	int64_t time_ns;
	int64_t interval_ns; /* Until the next frame is expected. */
	uint64_t sequence;   /* Its place in the clip, or the driver's count. */
	const char *file;    /* The picture's name, without its folder; else NULL. */
	bool still;	     /* Unrelated to the frames before and after it. */
	int64_t stamp_ns;    /* When its driver says that it was taken; else 0. */
	double fov_deg;	     /* The angle across it, if its source knows; else 0. */
	/* Holds the image, or is NULL. To keep the image without a copy, swap it for another. */
	struct sc_buffer *storage;
};

/* How long after a that b was taken: by the drivers' word if both have one, as delays differ. */
static inline int64_t sc_frame_skew_ns(const struct sc_frame *a, const struct sc_frame *b)
{
	return a->stamp_ns && b->stamp_ns ? b->stamp_ns - a->stamp_ns : b->time_ns - a->time_ns;
}

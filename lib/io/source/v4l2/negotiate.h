/* What a camera can give, and which of it is best. */
#pragma once

#include "io/source/v4l2/node.h"

#define SC_MAX_OFFERS 128

/* One format, at the size nearest the one wanted. */
struct sc_camera_format {
	uint32_t fourcc;
	struct sc_size size;
	double rate_hz; /* The highest, or 0 if the driver does not say. */
};

struct sc_camera_formats {
	struct sc_camera_format list[SC_MAX_OFFERS];
	int count;
};

/* Asks the driver, and ranks its answers. */
void sc_camera_formats_gather(struct sc_camera_formats *candidates,
			      const struct sc_video_node *node, struct sc_size size, int rate_hz);

/* Best first: colour, then the rate, then the size, then the least work. */
void sc_camera_formats_rank(struct sc_camera_formats *candidates, struct sc_size size, int rate_hz);

/* "YUYV 640x480@30, MJPEG 640x480@60", with as many as fit. */
void sc_camera_formats_describe(const struct sc_camera_formats *candidates, char *text,
				size_t size);

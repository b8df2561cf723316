/* V4L2's pixel formats: which are read as they are, and where their pixels lie. No devices. */
#pragma once

#include <linux/videodev2.h>

#include "base/image.h"

#define SC_FOURCC_NAME_SIZE 12
#define SC_LAYOUT_MAX_PARTS 3

/* From the cheapest to the dearest. */
enum sc_fourcc_kind {
	SC_FOURCC_NATIVE,
	SC_FOURCC_JPEG,
	SC_FOURCC_FOREIGN, /* For libv4lconvert, if it knows it. */
	SC_FOURCC_MONO,
};

enum sc_fourcc_kind sc_fourcc_kind(uint32_t fourcc);

/* Orders the native formats by the work that they cause; lower is less. */
int sc_fourcc_cost(uint32_t fourcc);

/* Roughly what a pixel takes on the wire. */
int sc_fourcc_bits(uint32_t fourcc);

/* Whether it is read with no decoding or conversion. */
bool sc_fourcc_is_direct(uint32_t fourcc);

/* Fills name ("YUYV", "MJPEG") and returns it. */
const char *sc_fourcc_name(uint32_t fourcc, char name[SC_FOURCC_NAME_SIZE]);

/* Whether code, as camera.format holds it, means this format. */
bool sc_fourcc_matches(uint32_t fourcc, const char *code);

/* One of the separate pieces of memory that a frame arrives in. */
struct sc_part {
	uint8_t *bytes;
	size_t size;
};

/* A format as the driver gave it, the same for the single- and the multi-planar interface. */
struct sc_layout {
	uint32_t fourcc;
	struct sc_size size;
	int parts;
	uint32_t stride[SC_LAYOUT_MAX_PARTS]; /* May be 0. */
	enum sc_matrix matrix;
	bool full_range;
	bool range_stated; /* Else full_range is only the default for its colour space. */
};

/* Refuses a size or a stride that is past the limits. */
int sc_layout_read(struct sc_layout *layout, const struct v4l2_format *format,
		   struct sc_error *err);

/* Views a frame of a direct format. Returns false if the parts are too short to hold it. */
bool sc_layout_view(const struct sc_layout *layout, const struct sc_part *parts,
		    struct sc_image *image);

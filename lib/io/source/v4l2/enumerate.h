/* Listing the cameras, and choosing one by what it can do. */
#pragma once

#include "io/source/v4l2/node.h"

#define SC_CAMERA_MAX_LISTED 64

/* In the order in which "auto" prefers them. It takes only the first two kinds. */
enum sc_camera_kind {
	SC_CAMERA_COLOR,
	SC_CAMERA_VIRTUAL,  /* Fed by another program. */
	SC_CAMERA_UNUSABLE, /* Cannot be opened, or offers no format. */
	SC_CAMERA_RAW,	    /* A Pi's camera port, which needs libcamera. */
	SC_CAMERA_MONO,	    /* Usually the infrared half of a laptop's camera. */
	SC_CAMERA_OTHER,    /* No camera: metadata, a codec, an image processor. */
};

struct sc_camera_info {
	char node[32];
	char name[40], driver[24], bus[40]; /* Empty if it cannot be opened. */
	enum sc_camera_kind kind;
	/* Each at the size nearest 640x480, best first: "YUYV 640x480@30, MJPEG 640x480@60". */
	char formats[256];
	struct sc_error problem; /* Why "auto" passes it over; the code is 0 when it does not. */
};

/* Describes up to max video nodes, starting none. Returns how many. Any thread. */
int sc_camera_list(struct sc_camera_info *cameras, int max);

/* Whether there is a camera that libcamerify would bring within reach, and none without it. */
bool sc_camera_needs_libcamerify(void);

/* Opens the camera that "auto" means for this request: for the second eye, not the first's. */
int sc_camera_choose(struct sc_video_node *node, const struct sc_source_request *request,
		     struct sc_error *err);

/* Whether "auto" has no better camera for this request than a Pi camera module would be. */
bool sc_camera_leaves_it_to_picam(const struct sc_source_request *request);

int sc_camera_found_none(struct sc_error *err);
int sc_camera_no_format(const struct sc_video_node *node, struct sc_error *err);

/*
 * An open V4L2 node. Every call goes through the C library, where libcamerify can intercept it;
 * the descriptor is then an eventfd, and most optional requests fail with ENOTTY.
 */
#pragma once

#include <linux/videodev2.h>

#include "base/file.h"
#include "io/source/source.h"

struct sc_video_node {
	int fd;
	char path[SC_PATH_SIZE];
	char name[40], driver[24], bus[40];
	uint32_t caps; /* This node's, not the whole device's. */
	enum v4l2_buf_type type;
};

/* Returns 0 or a negative errno. */
int sc_video_node_ioctl(int fd, unsigned long request, void *argument);

/* Refuses a node that cannot stream pictures with -ENOTTY. */
int sc_video_node_open(struct sc_video_node *node, const char *path, struct sc_error *err);
void sc_video_node_close(struct sc_video_node *node);

/* Whether it is the bare receiver behind a Pi's camera port. */
bool sc_video_node_is_pi_receiver(const struct sc_video_node *node);

/* Explains code, a negative errno met while trying to do verb ("start") to the camera at path. */
int sc_video_node_failed(const char *path, const char *verb, int code, struct sc_error *err);
int sc_video_node_needs_libcamera(const struct sc_video_node *node, struct sc_error *err);

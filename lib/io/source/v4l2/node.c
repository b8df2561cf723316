#include "io/source/v4l2/node.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"

int sc_video_node_ioctl(int fd, unsigned long request, void *argument)
{
	while (ioctl(fd, request, argument) < 0)
		if (errno != EINTR)
			return sc_error_code(-errno);
	return 0;
}

static const char *remedy_for(int errnum)
{
	switch (errnum) {
	case ENOENT:
		return "connect a camera, or set camera.source to one that 'saccaded --doctor' "
		       "lists";
	case EACCES:
		return "add the user to the video group";
	case EPERM:
		return "allow it in the systemd unit (DeviceAllow=char-video4linux rw) or "
		       "container";
	case EBUSY:
		return "stop the other program that is using it ('fuser -v' on the device names "
		       "it)";
	case ENOMEM:
		return "lower camera.size, or free some memory";
	default:
		return "check its cable and power, and see what 'dmesg' says";
	}
}

int sc_video_node_failed(const char *path, const char *verb, int code, struct sc_error *err)
{
	/* An unplugged camera gives all three in turn, which should make one report. */
	if (code == -ENOENT || code == -ENODEV || code == -ENXIO)
		return sc_fail(err, ENOENT, remedy_for(ENOENT), "cannot open camera %s", path);
	if (code == -ENOSPC)
		return sc_refuse(err, ENOSPC,
				 "move a camera to another USB controller, set camera.format to "
				 "mjpeg, or lower camera.size",
				 "there is too little USB bandwidth for camera %s", path);
	return sc_fail(err, -code, remedy_for(-code), "cannot %s camera %s", verb, path);
}

int sc_video_node_needs_libcamera(const struct sc_video_node *node, struct sc_error *err)
{
	return sc_refuse(err, EPIPE,
			 "install rpicam-apps-lite and set camera.source to picam, or run saccaded "
			 "under libcamerify",
			 "%s is a Pi's bare camera port (%s), which needs libcamera", node->path,
			 node->driver);
}

bool sc_video_node_is_pi_receiver(const struct sc_video_node *node)
{
	return strstr(node->driver, "unicam") || strstr(node->driver, "rp1-cfe");
}

/* Drivers may fill a field to its last byte. */
static void copy_field(char *dst, size_t size, const uint8_t *field, int field_size)
{
	snprintf(dst, size, "%.*s", field_size, (const char *)field);
	sc_text_copy_printable(dst, size, dst);
}

/* Returns what the node is when it is not a camera, else NULL. */
static const char *other_purpose(const struct sc_video_node *node)
{
	if (node->caps & (V4L2_CAP_VIDEO_M2M | V4L2_CAP_VIDEO_M2M_MPLANE))
		return "a codec or scaler";
	/* A Pi's image processors have nodes that look just like a camera's. */
	if (strcmp(node->driver, "bcm2835-isp") == 0 || strcmp(node->driver, "pispbe") == 0)
		return "an image processor";
	if (node->caps & V4L2_CAP_TOUCH)
		return "a touch sensor";
	if (node->caps & (V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE))
		return node->caps & V4L2_CAP_STREAMING ? NULL : "a device that cannot stream";
	return node->caps & V4L2_CAP_META_CAPTURE ? "a metadata node" : "an output or a tuner";
}

static int identify(struct sc_video_node *node, struct sc_error *err)
{
	const char *remedy = "set camera.source to auto, or to one that 'saccaded --doctor' lists";
	struct v4l2_capability about = { 0 };
	int ret = sc_video_node_ioctl(node->fd, VIDIOC_QUERYCAP, &about);
	const char *purpose;

	if (ret == -ENODEV)
		return sc_video_node_failed(node->path, "open", ret, err);
	if (ret < 0)
		return sc_refuse(err, ENOTTY, remedy, "%s is not a camera", node->path);
	copy_field(node->name, sizeof(node->name), about.card, sizeof(about.card));
	copy_field(node->driver, sizeof(node->driver), about.driver, sizeof(about.driver));
	copy_field(node->bus, sizeof(node->bus), about.bus_info, sizeof(about.bus_info));
	node->caps =
		about.capabilities & V4L2_CAP_DEVICE_CAPS ? about.device_caps : about.capabilities;
	node->type = node->caps & V4L2_CAP_VIDEO_CAPTURE ? V4L2_BUF_TYPE_VIDEO_CAPTURE
							 : V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
	purpose = other_purpose(node);
	if (purpose)
		return sc_refuse(err, ENOTTY, remedy, "%s is not a camera but %s", node->path,
				 purpose);
	return 0;
}

int sc_video_node_open(struct sc_video_node *node, const char *path, struct sc_error *err)
{
	int ret;

	/* A blocking dequeue can hang for ever on a camera that has gone. */
	*node = (struct sc_video_node){ .fd = open(path,
						   O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOCTTY) };
	if (node->fd < 0)
		return sc_video_node_failed(path, "open", -errno, err);
	sc_text_copy(node->path, sizeof(node->path), path);
	ret = identify(node, err);
	if (ret < 0)
		sc_video_node_close(node);
	return ret;
}

void sc_video_node_close(struct sc_video_node *node)
{
	if (node->fd >= 0)
		close(node->fd);
	node->fd = -1;
}

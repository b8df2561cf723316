/* A v4l2loopback node, which other programs read as a webcam. */
#include <fcntl.h>
#include <libyuv/convert_from_argb.h>
#include <linux/videodev2.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "io/sink/sink.h"

#define RATE_HZ 30
#define MAKE_A_NODE "make a node with 'sudo modprobe v4l2loopback video_nr=10 exclusive_caps=1'"

struct webcam {
	struct sc_sink sink;
	int fd;
	struct sc_buffer frame; /* YUYV, which every browser and call program takes. */
};

/* A node keeps its format while anyone reads it, so its word on the size is final. */
static int set_format(struct webcam *webcam, struct sc_error *err)
{
	struct sc_size *size = &webcam->sink.size;
	struct v4l2_format format = {
		.type = V4L2_BUF_TYPE_VIDEO_OUTPUT,
		.fmt.pix = { (__u32)size->width, (__u32)size->height, V4L2_PIX_FMT_YUYV,
			     V4L2_FIELD_NONE, .colorspace = V4L2_COLORSPACE_SRGB },
	};
	struct v4l2_streamparm rate = { .type = format.type,
					.parm.output.timeperframe = { 1, RATE_HZ } };

	if ((ioctl(webcam->fd, VIDIOC_S_FMT, &format) < 0 &&
	     ioctl(webcam->fd, VIDIOC_G_FMT, &format) < 0) ||
	    format.fmt.pix.pixelformat != V4L2_PIX_FMT_YUYV)
		return sc_refuse(err, EBUSY, "close the programs that use it",
				 "%s is held in another format", webcam->sink.name);
	ioctl(webcam->fd, VIDIOC_S_PARM, &rate);
	/*
	 * v4l2loopback 0.12 offers a node to the next writer only if the last one streamed. write
	 * works without this, so a version that refuses it is no loss.
	 */
	ioctl(webcam->fd, VIDIOC_STREAMON, &format.type);
	*size = (struct sc_size){ (int)format.fmt.pix.width, (int)format.fmt.pix.height };
	return sc_buffer_shape(&webcam->frame, SC_FORMAT_YUYV, size->width, size->height, err);
}

static int open_webcam(struct sc_sink *sink, struct sc_error *err)
{
	struct webcam *webcam = SC_CONTAINER_OF(sink, struct webcam, sink);
	const unsigned needed = V4L2_CAP_VIDEO_OUTPUT | V4L2_CAP_READWRITE;
	struct v4l2_capability node;

	webcam->fd = open(sink->name, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (webcam->fd < 0)
		return sc_fail(err, errno,
			       errno == EACCES ? "add this user to the video group" : MAKE_A_NODE,
			       "cannot open %s", sink->name);
	if (ioctl(webcam->fd, VIDIOC_QUERYCAP, &node) < 0 || (node.device_caps & needed) != needed)
		return sc_refuse(err, ENOTTY,
				 "stop any other program that writes to it, or " MAKE_A_NODE,
				 "%s takes no pictures", sink->name);
	return set_format(webcam, err);
}

static int send_frame(const struct webcam *webcam)
{
	const struct sc_image *frame = &webcam->frame.image;

	return (int)write(webcam->fd, frame->plane[0],
			  sc_image_size(frame->format, frame->width, frame->height));
}

static int write_webcam(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
			struct sc_error *err)
{
	struct webcam *webcam = SC_CONTAINER_OF(sink, struct webcam, sink);
	const struct sc_image *frame = &webcam->frame.image;

	ARGBToYUY2(picture->plane[0], picture->stride[0], frame->plane[0], frame->stride[0],
		   frame->width, frame->height);
	if (send_frame(webcam) < 0 && errno != EAGAIN)
		return sc_fail(err, errno, "stop any other program that writes to it",
			       "cannot write to %s", sink->name);
	return 0;
}

/* Readers go on showing the last frame, so that must not be a face. */
static void close_webcam(struct sc_sink *sink)
{
	struct webcam *webcam = SC_CONTAINER_OF(sink, struct webcam, sink);

	for (size_t i = 0; i < webcam->frame.capacity; i++)
		webcam->frame.memory[i] = i % 2 ? 128 : 16;
	if (webcam->frame.memory)
		send_frame(webcam);
	if (webcam->fd >= 0)
		close(webcam->fd);
	sc_buffer_finish(&webcam->frame);
}

const struct sc_sink_ops sc_sink_webcam = {
	.struct_size = sizeof(struct webcam),
	.is_clip = true,
	.open = open_webcam,
	.write = write_webcam,
	.close = close_webcam,
};

#include "io/source/v4l2/convert.h"

#include <libv4l-plugin.h>
#include <libv4lconvert.h>
#include <stdlib.h>
#include <sys/ioctl.h>

struct sc_converter {
	struct v4lconvert_data *library;
	struct v4l2_format from, to;
	struct sc_buffer picture;
};

/*
 * The library's own calls go straight to the kernel, past libcamerify, so it is given these. It is
 * shown one single-planar format, the one that is set, and so can only say yes or no to that.
 */
static int answer_ioctl(void *context, int fd, unsigned long request, void *argument)
{
	const struct sc_converter *converter = context;
	struct v4l2_fmtdesc *item = argument;

	if (request == VIDIOC_TRY_FMT) {
		*(struct v4l2_format *)argument = converter->from;
		return 0;
	}
	if (request != VIDIOC_ENUM_FMT)
		return ioctl(fd, request, argument);
	item->pixelformat = converter->from.fmt.pix.pixelformat;
	errno = EINVAL;
	return item->index == 0 ? 0 : -1;
}

static const struct libv4l_dev_ops device_ops = { .ioctl = answer_ioctl };

/* The library's way from YCbCr to RGB ignores range and matrix, so these stay YCbCr. */
static bool is_ycbcr(uint32_t fourcc)
{
	return fourcc == V4L2_PIX_FMT_YVYU || fourcc == V4L2_PIX_FMT_NV16 ||
	       fourcc == V4L2_PIX_FMT_NV61 || fourcc == V4L2_PIX_FMT_M420;
}

static int set_up(struct sc_converter *converter, int fd, const struct sc_layout *layout,
		  struct sc_error *err)
{
	bool ycbcr = is_ycbcr(layout->fourcc);
	uint32_t wanted = ycbcr ? V4L2_PIX_FMT_YUV420 : V4L2_PIX_FMT_RGB24;
	const struct v4l2_pix_format *to = &converter->to.fmt.pix;
	char name[SC_FOURCC_NAME_SIZE];
	int ret;

	converter->from = (struct v4l2_format){
		.type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
		.fmt.pix = { (uint32_t)layout->size.width, (uint32_t)layout->size.height,
			     layout->fourcc, V4L2_FIELD_NONE, layout->stride[0] },
	};
	converter->to = converter->from;
	converter->to.fmt.pix.pixelformat = wanted;
	converter->library = v4lconvert_create_with_dev_ops(fd, converter, &device_ops);
	if (!converter->library)
		return sc_fail_no_memory(err);
	if (layout->parts > 1 || v4lconvert_try_format(converter->library, &converter->to, NULL) ||
	    to->pixelformat != wanted)
		return sc_refuse(
			err, ENOTSUP, "use another camera.format, or pipe it in through ffmpeg",
			"its format, %s, cannot be read", sc_fourcc_name(layout->fourcc, name));
	ret = sc_buffer_shape(&converter->picture, ycbcr ? SC_FORMAT_YUV420 : SC_FORMAT_RGB24,
			      (int)to->width, (int)to->height, err);
	converter->picture.image.matrix = layout->matrix;
	converter->picture.image.full_range = layout->full_range;
	return ret;
}

int sc_converter_create(struct sc_converter **out, int fd, const struct sc_layout *layout,
			struct sc_error *err)
{
	struct sc_converter *converter = calloc(1, sizeof(*converter));
	int ret = converter ? set_up(converter, fd, layout, err) : sc_fail_no_memory(err);

	if (ret < 0) {
		sc_converter_destroy(converter);
		return ret;
	}
	*out = converter;
	return 0;
}

void sc_converter_destroy(struct sc_converter *converter)
{
	if (!converter)
		return;
	if (converter->library)
		v4lconvert_destroy(converter->library);
	sc_buffer_finish(&converter->picture);
	free(converter);
}

bool sc_converter_run(struct sc_converter *converter, struct sc_part frame, struct sc_image *image)
{
	*image = converter->picture.image;
	return v4lconvert_convert(converter->library, &converter->from, &converter->to, frame.bytes,
				  (int)frame.size, converter->picture.memory,
				  (int)converter->picture.capacity) >= 0;
}

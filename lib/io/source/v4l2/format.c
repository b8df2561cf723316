#include "io/source/v4l2/format.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

#define MAX_STRIDE (8 * SC_IMAGE_MAX_SIDE)
#define JPEG_BITS 3

/* Cheapest first. */
static const struct direct {
	uint32_t fourcc;
	enum sc_format format;
	bool cr_first;
} directs[] = {
	{ V4L2_PIX_FMT_YUYV, SC_FORMAT_YUYV },
	{ V4L2_PIX_FMT_UYVY, SC_FORMAT_UYVY },
	{ V4L2_PIX_FMT_NV12, SC_FORMAT_NV12 },
	{ V4L2_PIX_FMT_NV12M, SC_FORMAT_NV12 },
	{ V4L2_PIX_FMT_YUV420, SC_FORMAT_YUV420 },
	{ V4L2_PIX_FMT_YUV420M, SC_FORMAT_YUV420 },
	{ V4L2_PIX_FMT_YVU420, SC_FORMAT_YUV420, .cr_first = true },
	{ V4L2_PIX_FMT_YUV422P, SC_FORMAT_YUV422 },
	{ V4L2_PIX_FMT_RGB24, SC_FORMAT_RGB24 },
	{ V4L2_PIX_FMT_XBGR32, SC_FORMAT_XRGB },
	{ V4L2_PIX_FMT_RGB565, SC_FORMAT_RGB565 },
	{ V4L2_PIX_FMT_RGB444, SC_FORMAT_RGB444 },
	{ V4L2_PIX_FMT_XRGB444, SC_FORMAT_RGB444 },
	{ V4L2_PIX_FMT_GREY, SC_FORMAT_GREY },
};

static const struct direct *find_direct(uint32_t fourcc)
{
	for (size_t i = 0; i < SC_COUNT(directs); i++)
		if (directs[i].fourcc == fourcc)
			return &directs[i];
	return NULL;
}

bool sc_fourcc_is_direct(uint32_t fourcc)
{
	return find_direct(fourcc);
}

enum sc_fourcc_kind sc_fourcc_kind(uint32_t fourcc)
{
	switch (fourcc) {
	case V4L2_PIX_FMT_MJPEG:
	case V4L2_PIX_FMT_JPEG:
		return SC_FOURCC_JPEG;
	case V4L2_PIX_FMT_GREY:
	case V4L2_PIX_FMT_Y10:
	case V4L2_PIX_FMT_Y10P:
	case V4L2_PIX_FMT_Y10BPACK:
	case V4L2_PIX_FMT_Y12:
	case V4L2_PIX_FMT_Y16:
	case V4L2_PIX_FMT_Y8I:
	case V4L2_PIX_FMT_Y12I:
	case V4L2_PIX_FMT_Z16:
		return SC_FOURCC_MONO;
	default:
		return find_direct(fourcc) ? SC_FOURCC_NATIVE : SC_FOURCC_FOREIGN;
	}
}

int sc_fourcc_cost(uint32_t fourcc)
{
	const struct direct *direct = find_direct(fourcc);

	return direct ? (int)(direct - directs) : (int)SC_COUNT(directs);
}

int sc_fourcc_bits(uint32_t fourcc)
{
	const struct direct *direct = find_direct(fourcc);

	if (direct)
		return (int)sc_image_size(direct->format, 4, 2);
	return sc_fourcc_kind(fourcc) == SC_FOURCC_JPEG ? JPEG_BITS : 16;
}

static const char *spell(uint32_t fourcc, char name[SC_FOURCC_NAME_SIZE])
{
	snprintf(name, SC_FOURCC_NAME_SIZE, "%c%c%c%c", fourcc & 0x7f, fourcc >> 8 & 0x7f,
		 fourcc >> 16 & 0x7f, fourcc >> 24 & 0x7f);
	sc_text_copy_printable(name, SC_FOURCC_NAME_SIZE, name);
	name[strcspn(name, " ")] = '\0';
	return name;
}

const char *sc_fourcc_name(uint32_t fourcc, char name[SC_FOURCC_NAME_SIZE])
{
	const struct direct *direct = find_direct(fourcc);

	if (direct && !direct->cr_first)
		sc_text_copy(name, SC_FOURCC_NAME_SIZE, sc_format_name(direct->format));
	else if (sc_fourcc_kind(fourcc) == SC_FOURCC_JPEG)
		sc_text_copy(name, SC_FOURCC_NAME_SIZE, "MJPEG");
	else
		spell(fourcc, name);
	return name;
}

bool sc_fourcc_matches(uint32_t fourcc, const char *code)
{
	char name[SC_FOURCC_NAME_SIZE];

	return sc_name_equal(code, spell(fourcc, name)) ||
	       sc_name_equal(code, sc_fourcc_name(fourcc, name));
}

static void read_colors(struct sc_layout *layout, uint32_t colorspace, uint32_t encoding,
			uint32_t quantization)
{
	if (encoding == V4L2_YCBCR_ENC_DEFAULT)
		encoding = V4L2_MAP_YCBCR_ENC_DEFAULT(colorspace);
	/* The matrices of BT.2020 and SMPTE 240M are far nearer BT.709's than BT.601's. */
	layout->matrix = encoding == V4L2_YCBCR_ENC_601 || encoding == V4L2_YCBCR_ENC_XV601 ||
					 encoding == V4L2_YCBCR_ENC_SYCC
				 ? SC_MATRIX_BT601
				 : SC_MATRIX_BT709;
	layout->range_stated = quantization != V4L2_QUANTIZATION_DEFAULT;
	if (layout->range_stated)
		layout->full_range = quantization == V4L2_QUANTIZATION_FULL_RANGE;
	else
		layout->full_range = colorspace == V4L2_COLORSPACE_JPEG ||
				     sc_fourcc_kind(layout->fourcc) == SC_FOURCC_MONO;
}

int sc_layout_read(struct sc_layout *layout, const struct v4l2_format *format, struct sc_error *err)
{
	const struct v4l2_pix_format_mplane *multi = &format->fmt.pix_mp;
	const struct v4l2_pix_format *single = &format->fmt.pix;

	/* The two structures begin alike. */
	*layout = (struct sc_layout){ .fourcc = single->pixelformat,
				      .size = { (int)single->width, (int)single->height } };
	if (V4L2_TYPE_IS_MULTIPLANAR(format->type)) {
		layout->parts = multi->num_planes;
		for (int i = 0; i < SC_LAYOUT_MAX_PARTS; i++)
			layout->stride[i] =
				i < layout->parts ? multi->plane_fmt[i].bytesperline : 0;
		read_colors(layout, multi->colorspace, multi->ycbcr_enc, multi->quantization);
	} else {
		layout->parts = 1;
		layout->stride[0] = single->bytesperline;
		read_colors(layout, single->colorspace, single->ycbcr_enc, single->quantization);
	}
	if (layout->parts < 1 || layout->parts > SC_LAYOUT_MAX_PARTS ||
	    layout->stride[0] > MAX_STRIDE || layout->stride[1] > MAX_STRIDE ||
	    layout->stride[2] > MAX_STRIDE)
		return sc_refuse(err, EINVAL, "try another camera.format",
				 "its driver describes an impossible frame");
	return sc_image_check_size(layout->size.width, layout->size.height, err);
}

/* A plane that shares the luma's memory has the luma's stride, scaled like its width. */
static int plane_stride(const struct sc_layout *layout, const struct sc_image *image, int plane)
{
	int stride = plane < layout->parts
			     ? (int)layout->stride[plane]
			     : sc_format_row_bytes(image->format, plane, image->stride[0]);

	return sc_max(stride, sc_format_row_bytes(image->format, plane, image->width));
}

bool sc_layout_view(const struct sc_layout *layout, const struct sc_part *parts,
		    struct sc_image *image)
{
	const struct direct *direct = find_direct(layout->fourcc);
	size_t offset = 0;

	*image = (struct sc_image){ direct->format, layout->size.width, layout->size.height,
				    .matrix = layout->matrix, .full_range = layout->full_range };
	for (int plane = 0; plane < sc_format_planes(image->format); plane++) {
		const struct sc_part *part = &parts[sc_min(plane, layout->parts - 1)];
		int place = plane && direct->cr_first ? 3 - plane : plane;
		size_t rows = (size_t)sc_format_rows(image->format, plane, image->height);
		size_t last_row = (size_t)sc_format_row_bytes(image->format, plane, image->width);
		size_t stride = (size_t)plane_stride(layout, image, plane);

		if (plane < layout->parts)
			offset = 0;
		/* Nothing need follow the last pixel, not even its row's padding. */
		if (offset + (rows - 1) * stride + last_row > part->size)
			return false;
		image->plane[place] = part->bytes + offset;
		image->stride[place] = (int)stride;
		offset += rows * stride;
	}
	return true;
}

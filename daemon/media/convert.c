#include "media/convert.h"

#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
#include <libyuv.h>
#include <stdlib.h>

#define MAX_PIXEL_SHAPE 4.0

/* SC_FORMAT_COUNT for one that has to be converted. */
static enum sc_format find_format(enum AVPixelFormat format)
{
	switch (format) {
	case AV_PIX_FMT_YUV420P:
	case AV_PIX_FMT_YUVJ420P:
		return SC_FORMAT_YUV420;
	case AV_PIX_FMT_YUV422P:
	case AV_PIX_FMT_YUVJ422P:
		return SC_FORMAT_YUV422;
	case AV_PIX_FMT_YUV444P:
	case AV_PIX_FMT_YUVJ444P:
		return SC_FORMAT_YUV444;
	default:
		return SC_FORMAT_COUNT;
	}
}

/* Its first row is where the picture's x axis goes; a negative determinant mirrors. */
static void read_orientation(struct sc_stored_picture *out, const int32_t *matrix)
{
	if (!matrix)
		return;
	out->is_flipped = (int64_t)matrix[0] * matrix[4] < (int64_t)matrix[1] * matrix[3];
	if (llabs(matrix[0]) >= llabs(matrix[1]))
		out->quarter_turns = matrix[0] < 0 ? 2 : 0;
	else
		out->quarter_turns = matrix[1] > 0 ? 1 : 3;
}

static int square_width(const AVFrame *picture, AVRational pixel_shape)
{
	double shape = pixel_shape.num > 0 && pixel_shape.den > 0 ? av_q2d(pixel_shape) : 1;

	if (shape > MAX_PIXEL_SHAPE || shape < 1 / MAX_PIXEL_SHAPE)
		return picture->width;
	return sc_clamp((int)(picture->width * shape + 0.5), 1, SC_IMAGE_MAX_SIDE);
}

static bool is_full_range(const AVFrame *picture)
{
	return picture->color_range == AVCOL_RANGE_JPEG || picture->format == AV_PIX_FMT_YUVJ420P ||
	       picture->format == AV_PIX_FMT_YUVJ422P || picture->format == AV_PIX_FMT_YUVJ444P;
}

/* To limited-range YUV420. YCbCr keeps its matrix, and RGB gets BT.601's. */
static int scale(struct sc_picture_converter *converter, const AVFrame *picture, int width)
{
	const int *matrix = sws_getCoefficients(SWS_CS_ITU601);
	const int unchanged = 1 << 16;
	AVFrame *scaled = converter->scaled;

	if (!scaled || scaled->width != width || scaled->height != picture->height) {
		av_frame_free(&converter->scaled);
		scaled = converter->scaled = av_frame_alloc();
		if (!scaled)
			return -ENOMEM;
		scaled->format = AV_PIX_FMT_YUV420P;
		scaled->width = width;
		scaled->height = picture->height;
		if (av_frame_get_buffer(scaled, 0) < 0)
			return -ENOMEM;
	}
	converter->scaler = sws_getCachedContext(
		converter->scaler, picture->width, picture->height, picture->format, width,
		picture->height, AV_PIX_FMT_YUV420P, SWS_BILINEAR, NULL, NULL, NULL);
	if (!converter->scaler)
		return -ENOTSUP;
	sws_setColorspaceDetails(converter->scaler, matrix, is_full_range(picture), matrix, false,
				 0, unchanged, unchanged);
	return sws_scale(converter->scaler, (const uint8_t *const *)picture->data,
			 picture->linesize, 0, picture->height, scaled->data, scaled->linesize);
}

int sc_picture_convert(struct sc_picture_converter *converter, struct sc_stored_picture *out,
		       const AVFrame *picture, AVRational pixel_shape,
		       const int32_t *display_matrix, struct sc_error *err)
{
	enum sc_format format = find_format(picture->format);
	bool is_rgb = av_pix_fmt_desc_get(picture->format)->flags & AV_PIX_FMT_FLAG_RGB;
	int width = square_width(picture, pixel_shape);

	if (sc_image_check_size(sc_max(width, picture->width), picture->height, err) < 0)
		return err->code;
	*out = (struct sc_stored_picture){
		.image = { format, width, picture->height, .full_range = is_full_range(picture) },
	};
	if (picture->colorspace == AVCOL_SPC_BT709 && !is_rgb)
		out->image.matrix = SC_MATRIX_BT709;
	read_orientation(out, display_matrix);
	if (format == SC_FORMAT_COUNT || width != picture->width ||
	    (format == SC_FORMAT_YUV422 && out->quarter_turns % 2)) {
		if (scale(converter, picture, width) < 0)
			return sc_refuse(err, ENOTSUP, "use 8-bit 4:2:0 video",
					 "cannot convert its pixels (%s)",
					 av_get_pix_fmt_name(picture->format));
		picture = converter->scaled;
		out->image.format = SC_FORMAT_YUV420;
		out->image.full_range = false;
	}
	for (int plane = 0; plane < 3; plane++) {
		out->image.plane[plane] = picture->data[plane];
		out->image.stride[plane] = picture->linesize[plane];
	}
	return 0;
}

void sc_picture_converter_finish(struct sc_picture_converter *converter)
{
	sws_freeContext(converter->scaler);
	av_frame_free(&converter->scaled);
}

struct sc_size sc_stored_picture_size(const struct sc_stored_picture *picture)
{
	const struct sc_image *image = &picture->image;

	return picture->quarter_turns % 2 ? (struct sc_size){ image->height, image->width }
					  : (struct sc_size){ image->width, image->height };
}

void sc_stored_picture_copy(struct sc_image *dst, const struct sc_stored_picture *picture)
{
	const struct sc_image *src = &picture->image;

	for (int plane = 0; plane < 3; plane++) {
		int rows = sc_format_rows(src->format, plane, src->height);

		RotatePlane(src->plane[plane], src->stride[plane], dst->plane[plane],
			    dst->stride[plane], sc_format_row_bytes(src->format, plane, src->width),
			    picture->is_flipped ? -rows : rows,
			    (enum RotationMode)(90 * picture->quarter_turns));
	}
	dst->matrix = src->matrix;
	dst->full_range = src->full_range;
}

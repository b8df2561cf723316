#include "dsp/row_reader.h"

#include <math.h>
#include <string.h>

/* A colour space, by how it is made from RGB. */
struct space {
	bool rgb;
	double red, blue; /* Their shares of luma. */
	double black, luma_gain, chroma_gain;
};

static struct space ycbcr_space(enum sc_matrix matrix, bool full_range)
{
	return (struct space){
		.red = matrix == SC_MATRIX_BT709 ? 0.2126 : 0.299,
		.blue = matrix == SC_MATRIX_BT709 ? 0.0722 : 0.114,
		.black = full_range ? 0 : 16,
		.luma_gain = full_range ? 1 : 219.0 / 255,
		.chroma_gain = full_range ? 1 : 224.0 / 255,
	};
}

static void to_rgb(const struct space *space, double v[3])
{
	if (space->rgb)
		return;

	double luma = (v[0] - space->black) / space->luma_gain;
	double b = luma + (v[1] - 128) / space->chroma_gain * 2 * (1 - space->blue);
	double r = luma + (v[2] - 128) / space->chroma_gain * 2 * (1 - space->red);

	v[0] = r;
	v[1] = (luma - space->red * r - space->blue * b) / (1 - space->red - space->blue);
	v[2] = b;
}

static void from_rgb(const struct space *space, double v[3])
{
	if (space->rgb)
		return;

	double r = v[0], b = v[2];
	double luma = space->red * r + (1 - space->red - space->blue) * v[1] + space->blue * b;

	v[0] = space->black + luma * space->luma_gain;
	v[1] = 128 + (b - luma) / (2 * (1 - space->blue)) * space->chroma_gain;
	v[2] = 128 + (r - luma) / (2 * (1 - space->red)) * space->chroma_gain;
}

/* The conversion is affine, so four points give it: the centre, and a step along each input. */
static struct sc_transform make_transform(const struct space *from, const struct space *to)
{
	double points[4][3] = {
		{ 129, 128, 128 }, { 128, 129, 128 }, { 128, 128, 129 }, { 128, 128, 128 }
	};
	struct sc_transform transform;

	for (int j = 0; j < 4; j++) {
		to_rgb(from, points[j]);
		from_rgb(to, points[j]);
	}
	for (int i = 0; i < 3; i++) {
		transform.bias[i] = (int16_t)lrint((points[3][i] + 0.5) * 32);
		for (int j = 0; j < 3; j++)
			transform.gain[i][j] = (int16_t)lrint((points[j][i] - points[3][i]) * 4096);
	}
	return transform;
}

void sc_rgb_to_video(uint32_t rgb, double ycbcr[3])
{
	struct space video = ycbcr_space(SC_MATRIX_BT601, false);

	for (int i = 0; i < 3; i++)
		ycbcr[i] = rgb >> (16 - 8 * i) & 0xff;
	from_rgb(&video, ycbcr);
}

void sc_row_reader_init(struct sc_row_reader *reader, const struct sc_dsp *dsp,
			const struct sc_image *image, enum sc_space space)
{
	struct space from = ycbcr_space(image->matrix, image->full_range);
	struct space to = ycbcr_space(SC_MATRIX_BT601, space == SC_SPACE_JPEG);

	from.rgb = sc_format_is_rgb(image->format);
	to.rgb = space == SC_SPACE_RGB;
	reader->dsp = dsp;
	reader->image = image;
	reader->converts = space != SC_SPACE_NATIVE &&
			   (from.rgb != to.rgb ||
			    (!from.rgb && (from.red != to.red || from.black != to.black)));
	reader->yuyv_to_rgb = image->format == SC_FORMAT_YUYV && to.rgb;
	if (reader->converts)
		reader->transform = make_transform(&from, &to);
}

static struct sc_planes scratch(struct sc_row_reader *reader, int first)
{
	struct sc_planes planes;

	for (int i = 0; i < 3; i++)
		planes.row[i] = sc_rows_at(reader->rows, reader->image->width, first + i);
	return planes;
}

static sc_unpack_fn *unpacker(const struct sc_dsp *dsp, enum sc_format format)
{
	sc_unpack_fn *const packed[SC_FORMAT_COUNT] = {
		[SC_FORMAT_YUYV] = dsp->unpack_yuyv,	 [SC_FORMAT_UYVY] = dsp->unpack_uyvy,
		[SC_FORMAT_RGB565] = dsp->unpack_rgb565, [SC_FORMAT_RGB444] = dsp->unpack_rgb444,
		[SC_FORMAT_RGB24] = dsp->unpack_rgb24,	 [SC_FORMAT_XRGB] = dsp->unpack_xrgb,
	};

	return packed[format];
}

static struct sc_planes unpack(struct sc_row_reader *reader, int y)
{
	const struct sc_image *image = reader->image;
	const struct sc_dsp *dsp = reader->dsp;
	struct sc_planes planes = scratch(reader, 0);
	uint8_t *first = sc_image_row(image, 0, y);

	switch (image->format) {
	case SC_FORMAT_GREY:
		memset(planes.row[1], 128, (size_t)image->width);
		return (struct sc_planes){ { first, planes.row[1], planes.row[1] } };
	case SC_FORMAT_NV12:
		dsp->unpack_chroma_pairs(planes.row[1], planes.row[2],
					 sc_image_row(image, 1, y / 2), image->width);
		return (struct sc_planes){ { first, planes.row[1], planes.row[2] } };
	case SC_FORMAT_YUV420:
	case SC_FORMAT_YUV422:
		y = image->format == SC_FORMAT_YUV420 ? y / 2 : y;
		for (int i = 1; i < 3; i++)
			dsp->unpack_chroma(planes.row[i], sc_image_row(image, i, y), image->width);
		return (struct sc_planes){ { first, planes.row[1], planes.row[2] } };
	case SC_FORMAT_YUV444:
	case SC_FORMAT_RGB_PLANES:
		return (struct sc_planes){ { first, sc_image_row(image, 1, y),
					     sc_image_row(image, 2, y) } };
	default:
		unpacker(dsp, image->format)(planes, first, image->width);
		return planes;
	}
}

struct sc_planes sc_row_reader_planes(struct sc_row_reader *reader, int y)
{
	const struct sc_image *image = reader->image;
	struct sc_planes converted = scratch(reader, 3);

	if (!reader->converts)
		return unpack(reader, y);
	if (reader->yuyv_to_rgb)
		reader->dsp->yuyv_to_rgb(converted, sc_image_row(image, 0, y), image->width,
					 &reader->transform);
	else
		reader->dsp->transform(converted, unpack(reader, y), image->width,
				       &reader->transform);
	return converted;
}

void sc_row_reader_gray(struct sc_row_reader *reader, int y, uint8_t *dst)
{
	const struct sc_image *image = reader->image;
	const uint8_t *src = sc_image_row(image, 0, y);

	if (sc_format_is_rgb(image->format))
		reader->dsp->gray_from_rgb(dst, unpack(reader, y), image->width);
	else if (image->format == SC_FORMAT_YUYV || image->format == SC_FORMAT_UYVY)
		reader->dsp->gray_from_pairs(dst, src, image->width,
					     image->format == SC_FORMAT_UYVY, !image->full_range);
	else if (image->full_range)
		memcpy(dst, src, (size_t)image->width);
	else
		reader->dsp->gray_from_limited(dst, src, image->width);
}

void sc_row_reader_xrgb(struct sc_row_reader *reader, int y, uint32_t *dst)
{
	if (reader->yuyv_to_rgb)
		reader->dsp->yuyv_paint(dst, sc_image_row(reader->image, 0, y),
					reader->image->width, &reader->transform);
	else if (reader->converts)
		reader->dsp->paint_ycbcr(dst, unpack(reader, y), reader->image->width,
					 &reader->transform);
	else
		reader->dsp->paint_rgb(dst, unpack(reader, y), reader->image->width);
}

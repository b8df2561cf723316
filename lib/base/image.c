#include "base/image.h"

#include <libyuv/planar_functions.h>
#include <stdlib.h>

#define CACHE_LINE 64

static const struct layout {
	const char *name;
	bool rgb;
	int planes;
	/* Each (1 << x_shift) pixels take this many bytes. */
	struct {
		int bytes, x_shift, y_shift;
	} plane[3];
} layouts[SC_FORMAT_COUNT] = {
	[SC_FORMAT_GREY] = { "GREY", false, 1, { { 1, 0, 0 } } },
	[SC_FORMAT_YUYV] = { "YUYV", false, 1, { { 4, 1, 0 } } },
	[SC_FORMAT_UYVY] = { "UYVY", false, 1, { { 4, 1, 0 } } },
	[SC_FORMAT_NV12] = { "NV12", false, 2, { { 1, 0, 0 }, { 2, 1, 1 } } },
	[SC_FORMAT_YUV420] = { "YUV420", false, 3, { { 1, 0, 0 }, { 1, 1, 1 }, { 1, 1, 1 } } },
	[SC_FORMAT_YUV422] = { "YUV422", false, 3, { { 1, 0, 0 }, { 1, 1, 0 }, { 1, 1, 0 } } },
	[SC_FORMAT_YUV444] = { "YUV444", false, 3, { { 1, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0 } } },
	[SC_FORMAT_RGB565] = { "RGB565", true, 1, { { 2, 0, 0 } } },
	[SC_FORMAT_RGB444] = { "RGB444", true, 1, { { 2, 0, 0 } } },
	[SC_FORMAT_RGB24] = { "RGB24", true, 1, { { 3, 0, 0 } } },
	[SC_FORMAT_XRGB] = { "XRGB8888", true, 1, { { 4, 0, 0 } } },
	[SC_FORMAT_RGB_PLANES] = { "RGB", true, 3, { { 1, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0 } } },
};

const char *sc_format_name(enum sc_format format)
{
	return layouts[format].name;
}

bool sc_format_is_rgb(enum sc_format format)
{
	return layouts[format].rgb;
}

int sc_format_planes(enum sc_format format)
{
	return layouts[format].planes;
}

int sc_format_row_bytes(enum sc_format format, int plane, int width)
{
	int shift = layouts[format].plane[plane].x_shift;

	return ((width + shift) >> shift) * layouts[format].plane[plane].bytes;
}

int sc_format_rows(enum sc_format format, int plane, int height)
{
	int shift = layouts[format].plane[plane].y_shift;

	return (height + shift) >> shift;
}

int sc_image_check_size(long width, long height, struct sc_error *err)
{
	if (width < 1 || height < 1)
		return sc_refuse(err, EINVAL, "check that the file is whole",
				 "a picture cannot be %ldx%ld", width, height);
	if (width > SC_IMAGE_MAX_SIDE || height > SC_IMAGE_MAX_SIDE ||
	    width * height > (long)SC_IMAGE_MAX_PIXELS)
		return sc_refuse(err, EFBIG, "scale it down",
				 "%ldx%ld is past the limit of %d pixels a side and %d megapixels",
				 width, height, SC_IMAGE_MAX_SIDE, SC_IMAGE_MAX_PIXELS / 1000000);
	return 0;
}

static size_t plane_size(enum sc_format format, int plane, int width, int height)
{
	return (size_t)sc_format_row_bytes(format, plane, width) *
	       (size_t)sc_format_rows(format, plane, height);
}

size_t sc_image_size(enum sc_format format, int width, int height)
{
	size_t size = 0;

	for (int plane = 0; plane < sc_format_planes(format); plane++)
		size += plane_size(format, plane, width, height);
	return size;
}

struct sc_image sc_image_wrap(enum sc_format format, int width, int height, void *bytes)
{
	struct sc_image image = { .format = format, .width = width, .height = height };
	uint8_t *next = bytes;

	for (int plane = 0; plane < sc_format_planes(format); plane++) {
		image.plane[plane] = next;
		image.stride[plane] = sc_format_row_bytes(format, plane, width);
		next += plane_size(format, plane, width, height);
	}
	return image;
}

struct sc_image sc_image_crop(const struct sc_image *image, struct sc_box box)
{
	struct sc_image part = *image;

	part.width = sc_box_width(box);
	part.height = sc_box_height(box);
	for (int plane = 0; plane < sc_format_planes(image->format); plane++)
		part.plane[plane] =
			sc_image_row(image, plane, sc_format_rows(image->format, plane, box.y0)) +
			sc_format_row_bytes(image->format, plane, box.x0);
	return part;
}

void sc_image_copy(const struct sc_image *dst, const struct sc_image *src)
{
	for (int plane = 0; plane < sc_format_planes(src->format); plane++)
		CopyPlane(src->plane[plane], src->stride[plane], dst->plane[plane],
			  dst->stride[plane], sc_format_row_bytes(src->format, plane, src->width),
			  sc_format_rows(src->format, plane, src->height));
}

int sc_buffer_shape(struct sc_buffer *buffer, enum sc_format format, int width, int height,
		    struct sc_error *err)
{
	int ret = sc_image_check_size(width, height, err);
	size_t size;

	if (ret < 0)
		return ret;
	size = sc_image_size(format, width, height);
	if (size > buffer->capacity || !buffer->memory) {
		void *memory;

		if (posix_memalign(&memory, CACHE_LINE, size))
			return sc_fail_no_memory(err);
		free(buffer->memory);
		buffer->memory = memory;
		buffer->capacity = size;
	}
	buffer->image = sc_image_wrap(format, width, height, buffer->memory);
	return 0;
}

int sc_buffer_copy(struct sc_buffer *buffer, const struct sc_image *src, struct sc_error *err)
{
	int ret = sc_buffer_shape(buffer, src->format, src->width, src->height, err);

	if (ret < 0)
		return ret;
	buffer->image.matrix = src->matrix;
	buffer->image.full_range = src->full_range;
	sc_image_copy(&buffer->image, src);
	return 0;
}

void sc_buffer_finish(struct sc_buffer *buffer)
{
	free(buffer->memory);
	*buffer = (struct sc_buffer){ 0 };
}

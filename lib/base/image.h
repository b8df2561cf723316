/* Pixels in memory. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/geometry.h"

/* The largest picture read from any source. */
#define SC_IMAGE_MAX_SIDE 8192
#define SC_IMAGE_MAX_PIXELS (8192 * 6144)

enum sc_format {
	SC_FORMAT_GREY,	      /* Luma alone. */
	SC_FORMAT_YUYV,	      /* Bytes Y Cb Y Cr; an odd width still has a whole last pair. */
	SC_FORMAT_UYVY,	      /* Bytes Cb Y Cr Y. */
	SC_FORMAT_NV12,	      /* A luma plane, and one of Cb Cr pairs at half size. */
	SC_FORMAT_YUV420,     /* Planes Y, Cb, Cr; halved sizes round up. */
	SC_FORMAT_YUV422,     /* Planes, chroma halved across. */
	SC_FORMAT_YUV444,     /* Planes. */
	SC_FORMAT_RGB565,     /* Little-endian words. */
	SC_FORMAT_RGB444,     /* Little-endian words 0xXRGB. */
	SC_FORMAT_RGB24,      /* Bytes R G B. */
	SC_FORMAT_XRGB,	      /* Words 0xXXRRGGBB; X is alpha where a header says so. */
	SC_FORMAT_RGB_PLANES, /* Planes R, G, B. */
	SC_FORMAT_COUNT,
};

enum sc_matrix {
	SC_MATRIX_BT601,
	SC_MATRIX_BT709,
};

/* A view: it owns nothing. */
struct sc_image {
	enum sc_format format;
	int width, height;
	uint8_t *plane[3];
	int stride[3]; /* Bytes. */
	/* GREY and YCbCr only. Zeroed, they mean limited-range BT.601. */
	enum sc_matrix matrix;
	bool full_range;
};

/* An image with its own memory. Zeroed, it is empty and ready for use. */
struct sc_buffer {
	struct sc_image image;
	uint8_t *memory;
	size_t capacity;
};

const char *sc_format_name(enum sc_format format);
bool sc_format_is_rgb(enum sc_format format);
int sc_format_planes(enum sc_format format);
int sc_format_row_bytes(enum sc_format format, int plane, int width);
int sc_format_rows(enum sc_format format, int plane, int height);

/* Refuses an empty picture, or one past the limits above. */
int sc_image_check_size(long width, long height, struct sc_error *err);

/* Bytes in a frame with no padding. */
size_t sc_image_size(enum sc_format format, int width, int height);

/* A view of an unpadded frame whose planes follow one another. */
struct sc_image sc_image_wrap(enum sc_format format, int width, int height, void *bytes);

/* A view of part of an image. Where chroma is halved, the box must start on even coordinates. */
struct sc_image sc_image_crop(const struct sc_image *image, struct sc_box box);

/* Both have the same format and size. */
void sc_image_copy(const struct sc_image *dst, const struct sc_image *src);

static inline uint8_t *sc_image_row(const struct sc_image *image, int plane, int y)
{
	return image->plane[plane] + (ptrdiff_t)y * image->stride[plane];
}

/* A row of an XRGB image. */
static inline uint32_t *sc_image_pixels(const struct sc_image *image, int y)
{
	return (uint32_t *)(void *)sc_image_row(image, 0, y);
}

/*
 * Gives buffer->image this shape, unpadded, with undefined contents. Allocates only to grow, so a
 * steady stream of frames allocates once.
 */
int sc_buffer_shape(struct sc_buffer *buffer, enum sc_format format, int width, int height,
		    struct sc_error *err);

/* Shapes the buffer like src and copies it, colour space included. */
int sc_buffer_copy(struct sc_buffer *buffer, const struct sc_image *src, struct sc_error *err);

void sc_buffer_finish(struct sc_buffer *buffer);

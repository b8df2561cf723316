/* PPM and PGM, binary or plain, at any depth. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libyuv/convert_from_argb.h>

#include "codec/stills.h"

#define MAX_HEADER_BYTES 32
#define MAX_NUMBER 99999999L

struct cursor {
	const uint8_t *at, *end;
};

static size_t bytes_left(const struct cursor *cursor)
{
	return (size_t)(cursor->end - cursor->at);
}

static void skip_comment(struct cursor *cursor)
{
	if (bytes_left(cursor) && *cursor->at == '#')
		while (bytes_left(cursor) && *cursor->at != '\n' && *cursor->at != '\r')
			cursor->at++;
}

/* The next number after white space and comments, or -1. */
static long read_number(struct cursor *cursor)
{
	long number = -1;

	for (skip_comment(cursor); bytes_left(cursor) && *cursor->at <= ' '; skip_comment(cursor))
		cursor->at++;
	for (; bytes_left(cursor) && *cursor->at >= '0' && *cursor->at <= '9'; cursor->at++) {
		number = (number < 0 ? 0 : number * 10) + (*cursor->at - '0');
		number = number > MAX_NUMBER ? MAX_NUMBER : number;
	}
	return number;
}

/* One byte ends a binary file's header; two where a program on Windows wrote it as text. */
static void end_header(struct cursor *cursor, size_t raster_bytes)
{
	skip_comment(cursor);
	if (bytes_left(cursor) >= raster_bytes + 2 && memcmp(cursor->at, "\r\n", 2) == 0)
		cursor->at++;
	if (bytes_left(cursor))
		cursor->at++;
}

static long read_sample(struct cursor *cursor, bool plain, long white)
{
	long sample;

	if (plain)
		return read_number(cursor);
	sample = *cursor->at++;
	return white > UINT8_MAX ? sample << 8 | *cursor->at++ : sample;
}

static int read_raster(uint8_t *samples, size_t count, struct cursor *cursor, bool plain,
		       long white, struct sc_error *err)
{
	if (!plain && white == UINT8_MAX) {
		memcpy(samples, cursor->at, count);
		return 0;
	}
	for (size_t i = 0; i < count; i++) {
		long sample = read_sample(cursor, plain, white);

		if (sample < 0 || sample > white)
			return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY,
					 "sample %zu of %zu is not a number from 0 to %ld", i + 1,
					 count, white);
		samples[i] = (uint8_t)((sample * UINT8_MAX + white / 2) / white);
	}
	return 0;
}

int sc_pnm_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	const uint8_t *magic = bytes[0] == 'P' ? bytes : bytes + 3; /* After a byte-order mark. */
	struct cursor cursor = { magic + 2, bytes + size };
	enum sc_format format =
		magic[1] == '2' || magic[1] == '5' ? SC_FORMAT_GREY : SC_FORMAT_RGB24;
	bool plain = magic[1] < '5';
	long width = read_number(&cursor), height = read_number(&cursor);
	long white = read_number(&cursor);
	int ret;

	if (width < 0 || height < 0 || white < 1 || white > UINT16_MAX)
		return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY,
				 "the header needs a width, a height and a maximum of 1 to 65535");
	ret = sc_image_check_size(width, height, err);
	if (ret < 0)
		return ret;

	size_t count = sc_image_size(format, (int)width, (int)height);
	size_t least_bytes = plain || white > UINT8_MAX ? 2 * count : count;

	if (!plain)
		end_header(&cursor, least_bytes);
	if (bytes_left(&cursor) < least_bytes)
		return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY,
				 "the %ldx%ld picture is cut short", width, height);
	ret = sc_buffer_shape(out, format, (int)width, (int)height, err);
	if (ret < 0)
		return ret;
	out->image.full_range = true;
	return read_raster(out->memory, count, &cursor, plain, white, err);
}

int sc_ppm_encode(uint8_t **out, size_t *size, const struct sc_image *image, struct sc_error *err)
{
	size_t raster_bytes = sc_image_size(SC_FORMAT_RGB24, image->width, image->height);
	uint8_t *bytes = malloc(MAX_HEADER_BYTES + raster_bytes);
	int header_bytes;

	if (!bytes)
		return sc_fail_no_memory(err);
	header_bytes = snprintf((char *)bytes, MAX_HEADER_BYTES, "P6\n%d %d\n255\n", image->width,
				image->height);
	ARGBToRAW(image->plane[0], image->stride[0], bytes + header_bytes, 3 * image->width,
		  image->width, image->height);
	*out = bytes;
	*size = (size_t)header_bytes + raster_bytes;
	return 0;
}

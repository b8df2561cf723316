#include "codec/exif.h"

#include <string.h>

#define TIFF_HEADER_BYTES 8
#define ENTRY_BYTES 12
#define TAG_ORIENTATION 0x0112
#define TYPE_LONG 4

static uint32_t read_number(const uint8_t *bytes, int size, bool big_endian)
{
	uint32_t number = 0;

	for (int i = 0; i < size; i++)
		number = number << 8 | bytes[big_endian ? i : size - 1 - i];
	return number;
}

int sc_exif_orientation(const uint8_t *tiff, size_t size)
{
	bool big_endian;
	size_t at;

	if (size < TIFF_HEADER_BYTES || (memcmp(tiff, "II", 2) != 0 && memcmp(tiff, "MM", 2) != 0))
		return SC_EXIF_UPRIGHT;
	big_endian = tiff[0] == 'M';
	at = read_number(tiff + 4, 4, big_endian);
	if (at > size - 2)
		return SC_EXIF_UPRIGHT;

	uint32_t entries = read_number(tiff + at, 2, big_endian);

	for (at += 2; entries > 0 && size - at >= ENTRY_BYTES; entries--, at += ENTRY_BYTES) {
		bool is_long = read_number(tiff + at + 2, 2, big_endian) == TYPE_LONG;
		uint32_t value = read_number(tiff + at + 8, is_long ? 4 : 2, big_endian);

		if (read_number(tiff + at, 2, big_endian) == TAG_ORIENTATION)
			return value >= 1 && value <= 8 ? (int)value : SC_EXIF_UPRIGHT;
	}
	return SC_EXIF_UPRIGHT;
}

static void turn_plane(const struct sc_image *dst, const struct sc_image *src, int plane,
		       int orientation)
{
	bool flip_x = orientation == 2 || orientation == 3 || orientation >= 7;
	bool flip_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
	bool transpose = orientation >= 5;
	int bytes = sc_format_row_bytes(src->format, plane, 1);
	ptrdiff_t across = flip_x ? -bytes : bytes;
	ptrdiff_t down = flip_y ? -src->stride[plane] : src->stride[plane];
	ptrdiff_t x_step = transpose ? down : across, y_step = transpose ? across : down;
	const uint8_t *corner = sc_image_row(src, plane, flip_y ? src->height - 1 : 0) +
				(flip_x ? (src->width - 1) * bytes : 0);

	for (int y = 0; y < dst->height; y++) {
		uint8_t *to = sc_image_row(dst, plane, y);

		for (int x = 0; x < dst->width; x++)
			for (int i = 0; i < bytes; i++)
				*to++ = corner[y * y_step + x * x_step + i];
	}
}

int sc_exif_apply(struct sc_buffer *picture, int orientation, struct sc_error *err)
{
	const struct sc_image *src = &picture->image;
	struct sc_buffer upright = { 0 };
	bool transpose = orientation >= 5;
	int ret;

	if (orientation == SC_EXIF_UPRIGHT)
		return 0;
	ret = sc_buffer_shape(&upright, src->format, transpose ? src->height : src->width,
			      transpose ? src->width : src->height, err);
	if (ret < 0)
		return ret;
	upright.image.full_range = src->full_range;
	for (int plane = 0; plane < sc_format_planes(src->format); plane++)
		turn_plane(&upright.image, src, plane, orientation);
	sc_buffer_finish(picture);
	*picture = upright;
	return 0;
}

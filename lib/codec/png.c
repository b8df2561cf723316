#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "codec/exif.h"
#include "codec/sniff.h"
#include "codec/stills.h"

#define CAUSE_SIZE 128

struct reader {
	png_structp png;
	png_infop info;
	const uint8_t *next;
	size_t left;
	char cause[CAUSE_SIZE];
};

static void escape(png_structp png, const char *message)
{
	char *cause = png_get_error_ptr(png);

	if (cause)
		sc_text_copy_printable(cause, CAUSE_SIZE, message);
	png_longjmp(png, 1);
}

/* They are about colour profiles and text, which are not used. */
static void ignore_warning(png_structp png, const char *message)
{
}

static void supply_bytes(png_structp png, png_bytep bytes, size_t size)
{
	struct reader *reader = png_get_io_ptr(png);

	if (size > reader->left)
		png_error(png, "it is cut short");
	memcpy(bytes, reader->next, size);
	reader->next += size;
	reader->left -= size;
}

/* Lays pixels that end in alpha over black, in place. */
static void flatten(uint8_t *pixels, size_t count, int colors)
{
	const uint8_t *from = pixels;

	for (size_t i = 0; i < count; i++, from += colors + 1)
		for (int c = 0; c < colors; c++)
			*pixels++ = (uint8_t)((from[c] * from[colors] + 127) / 255);
}

static int find_orientation(const struct reader *reader)
{
	png_uint_32 size = 0;
	png_bytep exif = NULL;

	png_get_eXIf_1(reader->png, reader->info, &size, &exif);
	return sc_exif_orientation(exif, size);
}

static int read_picture(struct reader *reader, struct sc_buffer *out, bool keep_alpha,
			struct sc_error *err)
{
	png_structp png = reader->png;

	png_set_read_fn(png, reader, supply_bytes);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "zTXt\0iTXt", 2);
	png_read_info(png, reader->info);

	int width = (int)png_get_image_width(png, reader->info);
	int height = (int)png_get_image_height(png, reader->info);
	int ret = sc_image_check_size(width, height, err);

	if (ret < 0)
		return ret;
	png_set_expand(png);
	png_set_scale_16(png);
	if (keep_alpha) {
		png_set_gray_to_rgb(png);
		png_set_bgr(png);
		png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	}

	int passes = png_set_interlace_handling(png);

	png_read_update_info(png, reader->info);

	int channels = png_get_channels(png, reader->info);
	enum sc_format opaque = channels < 3 ? SC_FORMAT_GREY : SC_FORMAT_RGB24;
	bool has_alpha = channels % 2 == 0;

	ret = sc_buffer_shape(out, has_alpha ? SC_FORMAT_XRGB : opaque, width, height, err);
	if (ret < 0)
		return ret;
	for (int pass = 0; pass < passes; pass++)
		for (int y = 0; y < height; y++)
			png_read_row(png, out->memory + (size_t)y * width * channels, NULL);
	if (has_alpha && !keep_alpha) {
		flatten(out->memory, (size_t)width * height, channels - 1);
		out->image = sc_image_wrap(opaque, width, height, out->memory);
	}
	out->image.full_range = true;
	return sc_exif_apply(out, find_orientation(reader), err);
}

static int read_guarded(struct reader *reader, struct sc_buffer *out, bool keep_alpha,
			struct sc_error *err)
{
	if (setjmp(png_jmpbuf(reader->png)))
		return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY, "the PNG cannot be read (%s)",
				 reader->cause);
	return read_picture(reader, out, keep_alpha, err);
}

static int decode(struct sc_buffer *out, const uint8_t *bytes, size_t size, bool keep_alpha,
		  struct sc_error *err)
{
	struct reader reader = { .next = bytes, .left = size };
	int ret;

	reader.png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, reader.cause, escape, ignore_warning);
	reader.info = png_create_info_struct(reader.png);
	ret = reader.info ? read_guarded(&reader, out, keep_alpha, err) : sc_fail_no_memory(err);
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	return ret;
}

int sc_png_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	return decode(out, bytes, size, false, err);
}

int sc_png_decode_rgba(struct sc_buffer *out, const uint8_t *bytes, size_t size,
		       struct sc_error *err)
{
	struct sc_sniffed sniffed = sc_sniff(bytes, size);

	if (sniffed.content != SC_CONTENT_PNG)
		return sc_refuse(err, EINVAL, "save it as a PNG", "the file is %s", sniffed.name);
	return decode(out, bytes, size, true, err);
}

static void write_picture(png_structp png, png_infop info, const struct sc_image *image)
{
	png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
		     PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
		     PNG_FILTER_TYPE_DEFAULT);
	png_set_compression_level(png, 1);
	png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
	png_write_info(png, info);
	png_set_bgr(png);
	png_set_filler(png, 0, PNG_FILLER_AFTER);
	for (int y = 0; y < image->height; y++)
		png_write_row(png, sc_image_row(image, 0, y));
	png_write_end(png, NULL);
}

static bool write_guarded(png_structp png, png_infop info, FILE *file, const struct sc_image *image)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	png_init_io(png, file);
	write_picture(png, info, image);
	return true;
}

int sc_png_encode(uint8_t **out, size_t *size, const struct sc_image *image, struct sc_error *err)
{
	png_structp png =
		png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, escape, ignore_warning);
	png_infop info = png_create_info_struct(png);
	char *bytes = NULL;
	FILE *file = open_memstream(&bytes, size);
	bool written = info && file && write_guarded(png, info, file, image);

	png_destroy_write_struct(&png, &info);
	if (!file || fclose(file) != 0 || !written) {
		free(bytes);
		return sc_fail_no_memory(err);
	}
	*out = (uint8_t *)bytes;
	return 0;
}

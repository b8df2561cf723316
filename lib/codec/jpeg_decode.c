#include <stdlib.h>
#include <string.h>

#include "codec/exif.h"
#include "codec/jpeg.h"
#include "codec/jpeg_trap.h"
#include "codec/stills.h"

#define MAX_SCANS 128 /* Each costs a pass over the picture. Encoders write about ten. */
#define MAX_MCU_ROWS (MAX_SAMP_FACTOR * DCTSIZE)
#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_PREFIX "Exif\0"

struct sc_jpeg_decoder {
	struct sc_buffer pixels;
};

/* Made afresh for each picture, so that one frame's tables never serve the next. */
struct reader {
	struct jpeg_decompress_struct jpeg;
	struct sc_jpeg_trap trap;
	struct jpeg_progress_mgr progress;
	struct sc_buffer *pixels;
	struct sc_image image; /* The part of pixels that is picture. */
	bool is_still;
	int orientation;
};

/* libjpeg only warns about lost data, and paints gray. Other warnings are routine for webcams. */
static void judge_message(j_common_ptr common, int level)
{
	j_decompress_ptr jpeg = (j_decompress_ptr)common;
	int code = common->err->msg_code;

	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
	    (code == JWRN_JPEG_EOF && (jpeg->progressive_mode || jpeg->arith_code)))
		sc_jpeg_escape(common);
}

static void limit_scans(j_common_ptr common)
{
	if (((j_decompress_ptr)common)->input_scan_number > MAX_SCANS)
		ERREXIT1(common, JERR_BAD_SCAN_SCRIPT, MAX_SCANS);
}

/* Zeros are valid Huffman codes, so padding would pass for the lost part of a torn frame. */
static size_t without_padding(const uint8_t *bytes, size_t size)
{
	const size_t most_real_zeros = 4;
	size_t end = size;

	while (end > 0 && bytes[end - 1] == 0)
		end--;
	return size - end > most_real_zeros ? end + most_real_zeros : size;
}

/* The planar format that the file already has, or SC_FORMAT_COUNT. */
static enum sc_format stored_format(const struct jpeg_decompress_struct *jpeg)
{
	const jpeg_component_info *y = jpeg->comp_info, *cb, *cr;

	if (jpeg->jpeg_color_space != JCS_YCbCr)
		return SC_FORMAT_COUNT;
	cb = y + 1;
	cr = y + 2;
	if (cb->h_samp_factor != cr->h_samp_factor || cb->v_samp_factor != cr->v_samp_factor)
		return SC_FORMAT_COUNT;

	bool same_across = y->h_samp_factor == cb->h_samp_factor;
	bool half_across = y->h_samp_factor == 2 * cb->h_samp_factor;

	if (y->v_samp_factor == cb->v_samp_factor && (same_across || half_across))
		return same_across ? SC_FORMAT_YUV444 : SC_FORMAT_YUV422;
	return y->v_samp_factor == 2 * cb->v_samp_factor && half_across ? SC_FORMAT_YUV420
									: SC_FORMAT_COUNT;
}

/* Skips upsampling and colour conversion. Blocks are written whole, so rows are padded. */
static int read_planes(struct reader *reader, enum sc_format format, struct sc_error *err)
{
	j_decompress_ptr jpeg = &reader->jpeg;
	int width = (int)jpeg->image_width, height = (int)jpeg->image_height;
	int ret = sc_buffer_shape(reader->pixels, format, sc_round_up(width, 2 * DCTSIZE), height,
				  err);
	JSAMPLE below[SC_IMAGE_MAX_SIDE];
	JSAMPROW rows[3][MAX_MCU_ROWS];
	JSAMPARRAY planes[3] = { rows[0], rows[1], rows[2] };

	if (ret < 0)
		return ret;
	reader->image = reader->pixels->image;
	reader->image.width = width;
	jpeg->raw_data_out = TRUE;
	jpeg_start_decompress(jpeg);
	for (int band = 0; jpeg->output_scanline < jpeg->output_height; band++) {
		for (int plane = 0; plane < 3; plane++) {
			int count = jpeg->comp_info[plane].v_samp_factor * DCTSIZE;
			int end = sc_format_rows(format, plane, height);

			for (int i = 0, y = band * count; i < count; i++, y++)
				rows[plane][i] =
					y < end ? sc_image_row(&reader->image, plane, y) : below;
		}
		jpeg_read_raw_data(jpeg, planes, MAX_MCU_ROWS);
	}
	return 0;
}

/* Adobe's programs, which write nearly all CMYK files, store the inks inverted. */
static void convert_inks(uint8_t *rgb, const uint8_t *cmyk, int width, bool inverted)
{
	int flip = inverted ? 0 : 255;

	for (int x = 0; x < width; x++, cmyk += 4)
		for (int i = 0; i < 3; i++)
			*rgb++ = (uint8_t)(((cmyk[i] ^ flip) * (cmyk[3] ^ flip) + 127) / 255);
}

/* Not libyuv's SplitRGBPlane: in Debian 13 that overruns its stack at some widths. */
static void split_row(const struct sc_image *image, int y, const uint8_t *mixed)
{
	for (int plane = 0; plane < 3; plane++) {
		uint8_t *row = sc_image_row(image, plane, y);

		for (int x = 0, width = image->width; x < width; x++)
			row[x] = mixed[3 * x + plane];
	}
}

static int read_rows(struct reader *reader, struct sc_error *err)
{
	j_decompress_ptr jpeg = &reader->jpeg;
	const struct sc_image *image = &reader->pixels->image;
	enum sc_format format = jpeg->num_components == 1 ? SC_FORMAT_GREY : SC_FORMAT_RGB24;
	JSAMPLE mixed[SC_IMAGE_MAX_SIDE * 4];
	int ret;

	if (jpeg->out_color_space == JCS_UNKNOWN)
		ERREXIT(jpeg, JERR_BAD_J_COLORSPACE);
	if (jpeg->jpeg_color_space == JCS_YCbCr) {
		jpeg->out_color_space = JCS_YCbCr;
		format = SC_FORMAT_YUV444;
	}
	ret = sc_buffer_shape(reader->pixels, format, (int)jpeg->image_width,
			      (int)jpeg->image_height, err);
	if (ret < 0)
		return ret;
	reader->image = *image;
	jpeg_start_decompress(jpeg);
	for (int y = 0; y < image->height; y++) {
		bool inks = jpeg->out_color_space == JCS_CMYK;
		JSAMPROW first = sc_image_row(image, 0, y);
		JSAMPROW row = inks || format == SC_FORMAT_YUV444 ? mixed : first;

		jpeg_read_scanlines(jpeg, &row, 1);
		if (inks)
			convert_inks(first, mixed, image->width, jpeg->saw_Adobe_marker);
		else if (format == SC_FORMAT_YUV444)
			split_row(image, y, mixed);
	}
	return 0;
}

static int find_orientation(const struct jpeg_decompress_struct *jpeg)
{
	const size_t skip = sizeof(EXIF_PREFIX);

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length > skip && memcmp(marker->data, EXIF_PREFIX, skip - 1) == 0)
			return sc_exif_orientation(marker->data + skip, marker->data_length - skip);
	return SC_EXIF_UPRIGHT;
}

static int read_picture(struct reader *reader, const uint8_t *bytes, size_t size,
			struct sc_error *err)
{
	j_decompress_ptr jpeg = &reader->jpeg;
	enum sc_format format;
	int ret;

	jpeg_create_decompress(jpeg);
	reader->progress.progress_monitor = limit_scans;
	jpeg->progress = &reader->progress;
	jpeg_mem_src(jpeg, bytes, without_padding(bytes, size));
	if (reader->is_still)
		jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(jpeg, TRUE);
	ret = sc_image_check_size((long)jpeg->image_width, (long)jpeg->image_height, err);
	if (ret < 0)
		return ret;
	reader->orientation = find_orientation(jpeg);
	/* A still is worth smooth chroma, and can then be turned whatever its size. */
	format = reader->is_still ? SC_FORMAT_COUNT : stored_format(jpeg);
	return format == SC_FORMAT_COUNT ? read_rows(reader, err)
					 : read_planes(reader, format, err);
}

static int explain(struct reader *reader, struct sc_error *err)
{
	int code = reader->trap.errors.msg_code;
	char cause[JMSG_LENGTH_MAX];

	if (code == JERR_OUT_OF_MEMORY)
		return sc_fail_no_memory(err);
	if (code == JWRN_HIT_MARKER || code == JWRN_JPEG_EOF)
		return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY, "the JPEG is cut short");
	reader->trap.errors.format_message((j_common_ptr)&reader->jpeg, cause);
	return sc_refuse(err, EBADMSG, SC_DAMAGED_REMEDY, "the JPEG cannot be read (%s)", cause);
}

static int decode(struct reader *reader, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	int ret;

	reader->jpeg.err = sc_jpeg_trap_init(&reader->trap);
	reader->trap.errors.emit_message = judge_message;
	if (setjmp(reader->trap.escape))
		ret = explain(reader, err);
	else
		ret = read_picture(reader, bytes, size, err);
	jpeg_destroy_decompress(&reader->jpeg);
	reader->image.full_range = true;
	return ret;
}

int sc_jpeg_decode_still(struct sc_buffer *out, const uint8_t *bytes, size_t size,
			 struct sc_error *err)
{
	struct reader reader = { .pixels = out, .is_still = true };
	int ret = decode(&reader, bytes, size, err);

	if (ret < 0)
		return ret;
	out->image = reader.image;
	return sc_exif_apply(out, reader.orientation, err);
}

int sc_jpeg_decode(struct sc_jpeg_decoder *decoder, struct sc_image *image, const uint8_t *bytes,
		   size_t size, struct sc_error *err)
{
	struct reader reader = { .pixels = &decoder->pixels };
	int ret = decode(&reader, bytes, size, err);

	if (ret == 0)
		*image = reader.image;
	return ret;
}

int sc_jpeg_decoder_create(struct sc_jpeg_decoder **out, struct sc_error *err)
{
	struct sc_jpeg_decoder *decoder = calloc(1, sizeof(*decoder));

	if (!decoder)
		return sc_fail_no_memory(err);
	*out = decoder;
	return 0;
}

void sc_jpeg_decoder_destroy(struct sc_jpeg_decoder *decoder)
{
	if (decoder)
		sc_buffer_finish(&decoder->pixels);
	free(decoder);
}

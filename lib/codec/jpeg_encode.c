#include <stdlib.h>

#include "codec/jpeg.h"
#include "codec/jpeg_trap.h"

#define FIRST_CAPACITY ((size_t)64 << 10)

struct sc_jpeg_encoder {
	struct jpeg_compress_struct jpeg;
	struct sc_jpeg_trap trap;
	struct jpeg_destination_mgr output;
	uint8_t *bytes;
	size_t capacity;
};

/* Called when the buffer is full. */
static boolean grow_output(j_compress_ptr jpeg)
{
	struct sc_jpeg_encoder *encoder = SC_CONTAINER_OF(jpeg, struct sc_jpeg_encoder, jpeg);
	size_t capacity = encoder->capacity ? 2 * encoder->capacity : FIRST_CAPACITY;
	uint8_t *bytes = realloc(encoder->bytes, capacity);

	if (!bytes)
		sc_jpeg_escape((j_common_ptr)jpeg);
	encoder->output.next_output_byte = bytes + encoder->capacity;
	encoder->output.free_in_buffer = capacity - encoder->capacity;
	encoder->bytes = bytes;
	encoder->capacity = capacity;
	return TRUE;
}

static void begin_output(j_compress_ptr jpeg)
{
	struct sc_jpeg_encoder *encoder = SC_CONTAINER_OF(jpeg, struct sc_jpeg_encoder, jpeg);

	encoder->output.next_output_byte = encoder->bytes;
	encoder->output.free_in_buffer = encoder->capacity;
	if (!encoder->bytes)
		grow_output(jpeg);
}

static void end_output(j_compress_ptr jpeg)
{
}

static void compress(struct sc_jpeg_encoder *encoder, const struct sc_image *image, int quality)
{
	j_compress_ptr jpeg = &encoder->jpeg;

	jpeg_create_compress(jpeg);
	jpeg->dest = &encoder->output;
	jpeg->image_width = (JDIMENSION)image->width;
	jpeg->image_height = (JDIMENSION)image->height;
	jpeg->input_components = 4;
	jpeg->in_color_space = JCS_EXT_BGRX;
	jpeg_set_defaults(jpeg);
	jpeg_set_quality(jpeg, quality, TRUE);
	jpeg_start_compress(jpeg, TRUE);
	for (int y = 0; y < image->height; y++) {
		JSAMPROW row = sc_image_row(image, 0, y);

		jpeg_write_scanlines(jpeg, &row, 1);
	}
	jpeg_finish_compress(jpeg);
}

int sc_jpeg_encode(struct sc_jpeg_encoder *encoder, const uint8_t **bytes, size_t *size,
		   const struct sc_image *image, int quality, struct sc_error *err)
{
	encoder->jpeg.err = sc_jpeg_trap_init(&encoder->trap);
	if (setjmp(encoder->trap.escape)) {
		jpeg_destroy_compress(&encoder->jpeg);
		return sc_fail_no_memory(err);
	}
	compress(encoder, image, quality);
	jpeg_destroy_compress(&encoder->jpeg);
	*bytes = encoder->bytes;
	*size = encoder->capacity - encoder->output.free_in_buffer;
	return 0;
}

int sc_jpeg_encoder_create(struct sc_jpeg_encoder **out, struct sc_error *err)
{
	struct sc_jpeg_encoder *encoder = calloc(1, sizeof(*encoder));

	if (!encoder)
		return sc_fail_no_memory(err);
	encoder->output.init_destination = begin_output;
	encoder->output.empty_output_buffer = grow_output;
	encoder->output.term_destination = end_output;
	*out = encoder;
	return 0;
}

void sc_jpeg_encoder_destroy(struct sc_jpeg_encoder *encoder)
{
	if (encoder)
		free(encoder->bytes);
	free(encoder);
}

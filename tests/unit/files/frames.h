/* JPEG frames to test with. */
#pragma once

#include <stdlib.h>

#include "base/rng.h"
#include "codec/jpeg.h"
#include "unit.h"

struct bytes {
	uint8_t data[1 << 15];
	size_t size;
};

static inline void append(struct bytes *bytes, const void *data, size_t size)
{
	assert_true(bytes->size + size <= sizeof(bytes->data));
	memcpy(bytes->data + bytes->size, data, size);
	bytes->size += size;
}

/* Appends a noisy gray frame around the given level. Returns its size. */
static inline size_t append_jpeg(struct bytes *bytes, int width, int height, int level)
{
	struct sc_jpeg_encoder *encoder = NULL;
	struct sc_buffer picture = { 0 };
	struct sc_rng rng = { (uint64_t)level };
	const uint8_t *jpeg = NULL;
	size_t size = 0;

	assert_int_equal(sc_buffer_shape(&picture, SC_FORMAT_XRGB, width, height, NULL), 0);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			sc_image_pixels(&picture.image, y)[x] =
				0x010101U * (uint32_t)(level + sc_rng_int(&rng, -8, 8));
	assert_int_equal(sc_jpeg_encoder_create(&encoder, NULL), 0);
	assert_int_equal(sc_jpeg_encode(encoder, &jpeg, &size, &picture.image, 90, NULL), 0);
	append(bytes, jpeg, size);
	sc_jpeg_encoder_destroy(encoder);
	sc_buffer_finish(&picture);
	return size;
}

/* JPEG and MJPEG frames. One thread at a time uses a decoder or an encoder. */
#pragma once

#include "base/error.h"
#include "base/image.h"

struct sc_jpeg_decoder;

int sc_jpeg_decoder_create(struct sc_jpeg_decoder **out, struct sc_error *err);
void sc_jpeg_decoder_destroy(struct sc_jpeg_decoder *decoder);

/*
 * Gives full-range BT.601 GREY, YUV420, YUV422 or YUV444, or RGB24 for the rare kinds. *image is
 * the decoder's, and lasts until its next call. Huffman tables and the end marker may be missing,
 * and padding may follow. A torn or damaged frame is refused with -EBADMSG: count it and go on.
 */
int sc_jpeg_decode(struct sc_jpeg_decoder *decoder, struct sc_image *image, const uint8_t *bytes,
		   size_t size, struct sc_error *err);

struct sc_jpeg_encoder;

int sc_jpeg_encoder_create(struct sc_jpeg_encoder **out, struct sc_error *err);
void sc_jpeg_encoder_destroy(struct sc_jpeg_encoder *encoder);

/* Encodes XRGB at a quality of 1 to 100. *bytes is the encoder's, and lasts until its next call. */
int sc_jpeg_encode(struct sc_jpeg_encoder *encoder, const uint8_t **bytes, size_t *size,
		   const struct sc_image *image, int quality, struct sc_error *err);

/* Still pictures: JPEG, PNG and PPM/PGM, told apart by their content. Any thread. */
#pragma once

#include "base/error.h"
#include "base/image.h"

/* Room for a PPM of the largest size. */
#define SC_PICTURE_MAX_BYTES ((size_t)160 << 20)

/*
 * Reads a file, upright, as full-range GREY or YUV444 (a colour JPEG), or as RGB24. What is
 * transparent becomes black. Errors name the file.
 */
int sc_picture_load(struct sc_buffer *out, const char *path, struct sc_error *err);

/* As sc_picture_load, from memory. */
int sc_picture_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size,
		      struct sc_error *err);

/* Reads a PNG of any kind as XRGB, with straight alpha in the top byte. */
int sc_png_load_rgba(struct sc_buffer *out, const char *path, struct sc_error *err);

/* Encodes XRGB, quickly rather than tightly. The caller frees *out. */
int sc_png_encode(uint8_t **out, size_t *size, const struct sc_image *image, struct sc_error *err);

/* Encodes XRGB as binary PPM. The caller frees *out. */
int sc_ppm_encode(uint8_t **out, size_t *size, const struct sc_image *image, struct sc_error *err);

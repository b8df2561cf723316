/* Still pictures: JPEG, PNG and PPM/PGM, told apart by their content. Any thread. */
#pragma once

#include "base/error.h"
#include "base/image.h"

/* Reads a file, upright, into whichever format suits it. Errors name the file. */
int sc_picture_load(struct sc_buffer *out, const char *path, struct sc_error *err);

/* Reads a PNG of any kind as XRGB, with straight alpha in the top byte. */
int sc_png_load_rgba(struct sc_buffer *out, const char *path, struct sc_error *err);

/* Encodes XRGB, quickly rather than tightly. The caller frees *out. */
int sc_png_encode(uint8_t **out, size_t *size, const struct sc_image *image, struct sc_error *err);

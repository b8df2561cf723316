/* The decoders behind picture.h. Private to this folder. */
#pragma once

#include "codec/picture.h"

#define SC_DAMAGED_REMEDY "copy or save it again"

int sc_jpeg_decode_still(struct sc_buffer *out, const uint8_t *bytes, size_t size,
			 struct sc_error *err);
int sc_png_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size, struct sc_error *err);
int sc_png_decode_rgba(struct sc_buffer *out, const uint8_t *bytes, size_t size,
		       struct sc_error *err);
int sc_pnm_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size, struct sc_error *err);

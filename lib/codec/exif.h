/* Phones store a picture as the sensor saw it, and say in EXIF which way up it goes. */
#pragma once

#include "base/error.h"
#include "base/image.h"

#define SC_EXIF_UPRIGHT 1

/* The orientation, 1 to 8, in a block that starts with its TIFF header. Upright when in doubt. */
int sc_exif_orientation(const uint8_t *tiff, size_t size);

/* Turns a picture upright. Its format must not have halved chroma. */
int sc_exif_apply(struct sc_buffer *picture, int orientation, struct sc_error *err);

/* For targets whose result is a picture. */
#pragma once

#include "base/image.h"

/* Reads the first and last byte of each plane, so that ASan checks them. */
static inline void touch_image(const struct sc_image *image)
{
	for (int plane = 0; plane < sc_format_planes(image->format); plane++) {
		int rows = sc_format_rows(image->format, plane, image->height);
		int bytes = sc_format_row_bytes(image->format, plane, image->width);

		(void)*(volatile uint8_t *)image->plane[plane];
		(void)*(volatile uint8_t *)(sc_image_row(image, plane, rows - 1) + bytes - 1);
	}
}

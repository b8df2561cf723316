/* How far a scene has moved between two small gray pictures, along one of the mount's axes. */
#pragma once

#include <stdint.h>

#include "base/geometry.h"
#include "pantilt/settings.h"

#define SC_THUMBNAIL_WIDTH 160
#define SC_THUMBNAIL_HEIGHT 120

struct sc_thumbnail {
	uint8_t gray[SC_THUMBNAIL_HEIGHT][SC_THUMBNAIL_WIDTH];
	struct sc_box content; /* Without the black bars. */
};

/*
 * In pixels, right or down. It is measured in the middle, where a lens stretches least. Of shifts
 * that fit equally, as on tiles, it gives the nearest to expected_px. NAN when none fits.
 */
double sc_image_shift_px(const struct sc_thumbnail *before, const struct sc_thumbnail *after,
			 enum sc_axis axis, double expected_px);

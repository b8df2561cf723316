/* One camera frame as the stages see it. */
#pragma once

#include "base/image.h"

struct sc_fitted_frame {
	/* Rotated, scaled to fit 640x480 and mirrored; in any format. */
	struct sc_image picture;
	/* The part of the picture that is not black bars. */
	struct sc_box content;
	bool mirrored;

	/* The camera's own frame, at its own size and the way up it came; in any format. */
	struct sc_image native;
	/* Native x = [0][0] x + [0][1] y + [0][2], and y likewise. Pixel (0, 0) spans 0..1. */
	float to_native[2][3];

	int64_t time_ns;
	bool still; /* Unrelated to any other: give the settled answer at once. */
};

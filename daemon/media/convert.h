/* Makes a decoded picture into one that Saccade reads: 8-bit YCbCr, square pixels, upright. */
#pragma once

#include <libavutil/frame.h>

#include "base/image.h"

/* Zeroed, it is ready. */
struct sc_picture_converter {
	struct SwsContext *scaler;
	AVFrame *scaled;
};

/* A picture, and what is still to be done to it. */
struct sc_stored_picture {
	struct sc_image image;
	bool is_flipped;   /* Top to bottom, first... */
	int quarter_turns; /* ...and then clockwise. */
};

/* *out is a view of the picture or of the converter. display_matrix may be NULL. */
int sc_picture_convert(struct sc_picture_converter *converter, struct sc_stored_picture *out,
		       const AVFrame *picture, AVRational pixel_shape,
		       const int32_t *display_matrix, struct sc_error *err);
void sc_picture_converter_finish(struct sc_picture_converter *converter);

struct sc_size sc_stored_picture_size(const struct sc_stored_picture *picture);

/* Copies it upright, colour space included, into an image of its format and of that size. */
void sc_stored_picture_copy(struct sc_image *dst, const struct sc_stored_picture *picture);

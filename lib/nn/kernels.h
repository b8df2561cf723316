/* The inner loops of what is not a convolution. Rows never overlap. */
#pragma once

#include "nn/activations.h"

#define SC_SAMPLE_ONE 65536

/* Evenly spaced points on a line through an image, in 1/SC_SAMPLE_ONE pixels. */
struct sc_sample_line {
	int x, y, step_x, step_y;
};

static inline struct sc_sample_line sc_sample_line_skip(struct sc_sample_line line, int points)
{
	line.x += points * line.step_x;
	line.y += points * line.step_y;
	return line;
}

struct sc_nn_kernels {
	/* To and from float, for whole pixels in the precision of format. */
	void (*widen)(float *dst, const void *src, int count, const struct sc_activations *format);
	void (*narrow)(void *dst, const float *src, int count, const struct sc_activations *format);
	/* a + b, which may have fewer channels; then what is negative times its channel's slope. */
	void (*add_prelu)(float *dst, const float *a, const float *b, const float *slopes,
			  int width, int channels, int b_channels);
	/* The largest in each 2x2 square of two rows. width is that of dst. */
	void (*max_pool)(float *dst, const float *top, const float *bottom, int width,
			 int channels);
	/* Three parts of near to one of far, as doubling a picture bilinearly takes. */
	void (*interpolate)(float *dst, const float *near, const float *far, int count);
	/* Bilinear, from XRGB rows of pitch pixels. Each point has pixels right of it and below. */
	void (*sample)(uint32_t *dst, const uint32_t *src, int pitch, struct sc_sample_line line,
		       int count);
};

/* One source, compiled for any processor and again for AVX2 or NEON. */
extern const struct sc_nn_kernels sc_nn_kernels_plain, sc_nn_kernels_vector;

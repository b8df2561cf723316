/* Plain loops, in the forms that compilers vectorise. */
#include "nn/kernels.h"

#include <string.h>

#include "base/util.h"

#ifndef SC_NN_KERNELS
#define SC_NN_KERNELS sc_nn_kernels_plain
#endif

/* Between a float's exponent and a half's. Halves under 2^-14 come out up to 2^-15 wrong. */
#define HALF_BIAS ((127 - 15) << 23)
#define HALF_MAX 0x7bff
#define EVEN_BYTES 0x00ff00ff
#define SAMPLE_SPAN 256

static float from_half(uint32_t half)
{
	uint32_t bits = (half & 0x8000) << 16 | (((half & 0x7fff) << 13) + HALF_BIAS);
	float value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

static uint16_t to_half(float value)
{
	uint32_t bits;

	memcpy(&bits, &value, sizeof(bits));

	int magnitude = ((int)(bits & 0x7fffffff) - HALF_BIAS + 0x1000) >> 13;

	return (uint16_t)((bits >> 16 & 0x8000) | (uint32_t)sc_clamp(magnitude, 0, HALF_MAX));
}

static void dequantize(float *restrict dst, const int8_t *restrict src, int count,
		       const struct sc_activations *format)
{
	const float *restrict steps = format->steps;
	const int channels = format->channels, zero = format->zero;

	for (; count > 0; count -= channels, dst += channels, src += channels)
		for (int c = 0; c < channels; c++)
			dst[c] = (float)(src[c] - zero) * steps[c];
}

static void widen(float *restrict dst, const void *restrict src, int count,
		  const struct sc_activations *format)
{
	if (format->precision == SC_PRECISION_INT8)
		dequantize(dst, src, count, format);
	else if (format->precision == SC_PRECISION_HALF)
		for (int i = 0; i < count; i++)
			dst[i] = from_half(((const uint16_t *)src)[i]);
	else
		memcpy(dst, src, (size_t)count * sizeof(*dst));
}

static void quantize(int8_t *restrict dst, const float *restrict src, int count,
		     const struct sc_activations *format)
{
	const float *restrict gains = format->inverse_steps;
	/* Lifted to be positive, where cutting the fraction off rounds down. */
	const float lift = (float)format->zero + 128.5f;
	const int channels = format->channels;

	for (; count > 0; count -= channels, dst += channels, src += channels)
		for (int c = 0; c < channels; c++)
			dst[c] = (int8_t)(sc_clamp((int)(src[c] * gains[c] + lift), 0, 255) - 128);
}

static void narrow(void *restrict dst, const float *restrict src, int count,
		   const struct sc_activations *format)
{
	if (format->precision == SC_PRECISION_INT8)
		quantize(dst, src, count, format);
	else if (format->precision == SC_PRECISION_HALF)
		for (int i = 0; i < count; i++)
			((uint16_t *)dst)[i] = to_half(src[i]);
	else
		memcpy(dst, src, (size_t)count * sizeof(*src));
}

static float prelu(float value, float slope)
{
	return value * (value < 0 ? slope : 1);
}

static void add_prelu(float *restrict dst, const float *restrict a, const float *restrict b,
		      const float *restrict slopes, int width, int channels, int b_channels)
{
	for (int x = 0; x < width; x++, dst += channels, a += channels, b += b_channels) {
		for (int c = 0; c < b_channels; c++)
			dst[c] = prelu(a[c] + b[c], slopes[c]);
		for (int c = b_channels; c < channels; c++)
			dst[c] = prelu(a[c], slopes[c]);
	}
}

static float larger(float a, float b)
{
	return a > b ? a : b;
}

static void max_pool(float *restrict dst, const float *restrict top, const float *restrict bottom,
		     int width, int channels)
{
	for (int x = 0; x < width; x++, dst += channels) {
		for (int c = 0; c < channels; c++)
			dst[c] = larger(larger(top[c], top[channels + c]),
					larger(bottom[c], bottom[channels + c]));
		top += 2 * channels;
		bottom += 2 * channels;
	}
}

static void interpolate(float *restrict dst, const float *near, const float *far, int count)
{
	for (int i = 0; i < count; i++)
		dst[i] = 0.75f * near[i] + 0.25f * far[i];
}

/* Of two channels at once, each with a spare byte above it. weight is b's share, of 256. */
static uint32_t blend(uint32_t a, uint32_t b, uint32_t weight)
{
	return (a * 256 + (b - a) * weight + 0x00800080) >> 8 & EVEN_BYTES;
}

/* Of the even bytes of two pixels that lie side by side. */
static uint32_t blend_pair(uint64_t pair, uint32_t weight)
{
	return blend((uint32_t)pair & EVEN_BYTES, (uint32_t)(pair >> 32) & EVEN_BYTES, weight);
}

/* Fetching cannot be done in vectors, so it is done first. */
static void sample_span(uint32_t *restrict dst, const uint32_t *restrict src, int pitch,
			struct sc_sample_line line, int count)
{
	uint64_t top[SAMPLE_SPAN], bottom[SAMPLE_SPAN];

	for (int i = 0; i < count; i++) {
		struct sc_sample_line at = sc_sample_line_skip(line, i);
		const uint32_t *pixel = src + (at.y >> 16) * pitch + (at.x >> 16);

		memcpy(&top[i], pixel, sizeof(top[i]));
		memcpy(&bottom[i], pixel + pitch, sizeof(bottom[i]));
	}
	for (int i = 0; i < count; i++) {
		struct sc_sample_line at = sc_sample_line_skip(line, i);
		uint32_t across = (uint32_t)at.x >> 8 & 255, down = (uint32_t)at.y >> 8 & 255;
		uint32_t red_blue =
			blend(blend_pair(top[i], across), blend_pair(bottom[i], across), down);
		uint32_t green = blend(blend_pair(top[i] >> 8, across),
				       blend_pair(bottom[i] >> 8, across), down);

		dst[i] = red_blue | (green & 255) << 8;
	}
}

static void sample(uint32_t *dst, const uint32_t *src, int pitch, struct sc_sample_line line,
		   int count)
{
	for (int i = 0; i < count; i += SAMPLE_SPAN)
		sample_span(dst + i, src, pitch, sc_sample_line_skip(line, i),
			    sc_min(count - i, SAMPLE_SPAN));
}

const struct sc_nn_kernels SC_NN_KERNELS = {
	widen, narrow, add_prelu, max_pool, interpolate, sample,
};

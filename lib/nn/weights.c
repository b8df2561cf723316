#include "nn/weights.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"

/* XNNPACK reads a little past the end of every buffer. */
#define SLACK 128
/* Keeps a channel whose weights are all but zero from overflowing its bias or XNNPACK's scaling. */
#define MAX_BIAS 0x1p30f
#define MIN_OUTPUT_STEPS 0x1p-24f

static void *widen(struct sc_convolution_spec *spec, const struct sc_tensor *filter,
		   const struct sc_tensor *bias)
{
	float *values = calloc(1, (size_t)(filter->count + bias->count) * sizeof(float) + SLACK);

	if (!values)
		return NULL;
	for (int i = 0; i < filter->count; i++)
		values[i] = sc_tensor_float(filter, i);
	for (int i = 0; i < bias->count; i++)
		values[filter->count + i] = sc_tensor_float(bias, i);
	spec->weights = values;
	spec->biases = values + filter->count;
	return values;
}

/*
 * Symmetric, with a scale of the channel's own, which it returns. Neighbouring pixels are much
 * alike, so across a window each weight makes up for the rounding of the one before.
 */
static float quantize_channel(int8_t *weights, int step, const float *exact, int count,
			      float least_scale, bool window)
{
	float scale = least_scale * INT8_MAX, carry = 0;

	for (int k = 0; k < count; k++)
		scale = fabsf(exact[k]) > scale ? fabsf(exact[k]) : scale;
	scale /= INT8_MAX;
	for (int k = 0; k < count; k++) {
		float wanted = exact[k] / scale + carry;
		int rounded = sc_clamp((int)(wanted + 128.5f) - 128, -INT8_MAX, INT8_MAX);

		weights[k * step] = (int8_t)rounded;
		if (window)
			carry = wanted - (float)rounded;
	}
	return scale;
}

/* The steps of the input's and the output's channels are folded in, and so cost nothing to run. */
static void *quantize(struct sc_convolution_spec *spec, const struct sc_tensor *filter,
		      const struct sc_tensor *bias)
{
	const struct sc_activations *in = spec->in, *out = spec->out;
	int channels = bias->count, taps = filter->count / channels;
	int channel_step = spec->depthwise ? 1 : taps, tap_step = spec->depthwise ? channels : 1;
	float *scales = calloc(1, (size_t)(2 * channels + taps) * sizeof(float) +
					  (size_t)filter->count + SLACK);

	if (!scales)
		return NULL;

	float *exact = scales + channels;
	int32_t *biases = (int32_t *)(void *)(exact + taps);
	int8_t *weights = (int8_t *)(biases + channels);

	for (int c = 0; c < channels; c++) {
		float offset = sc_tensor_float(bias, c);
		float scale = fmaxf(fabsf(offset) / MAX_BIAS, MIN_OUTPUT_STEPS * out->steps[c]);

		for (int k = 0; k < taps; k++)
			exact[k] = sc_tensor_float(filter, c * channel_step + k * tap_step) *
				   in->steps[spec->depthwise ? c : k % in->channels];
		scale = quantize_channel(weights + c * channel_step, tap_step, exact, taps, scale,
					 spec->kernel[0] > 1);
		biases[c] = (int32_t)lrintf(offset / scale);
		scales[c] = scale / out->steps[c];
	}
	spec->weights = weights;
	spec->biases = biases;
	spec->weight_scales = scales;
	return scales;
}

void *sc_weights_prepare(struct sc_convolution_spec *spec, const struct sc_tensor *filter,
			 const struct sc_tensor *bias)
{
	return spec->in->precision == SC_PRECISION_INT8 ? quantize(spec, filter, bias)
							: widen(spec, filter, bias);
}

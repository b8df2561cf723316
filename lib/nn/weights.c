#include "nn/weights.h"

#include <math.h>
#include <stdlib.h>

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

/* Symmetric, with a scale for each output channel. */
static void *quantize(struct sc_convolution_spec *spec, const struct sc_tensor *filter,
		      const struct sc_tensor *bias)
{
	int channels = bias->count, taps = filter->count / channels;
	int channel_step = spec->depthwise ? 1 : taps, tap_step = spec->depthwise ? channels : 1;
	float *scales = calloc(1, (size_t)(8 * channels + filter->count + SLACK));

	if (!scales)
		return NULL;

	int32_t *biases = (int32_t *)(void *)(scales + channels);
	int8_t *weights = (int8_t *)(biases + channels);

	for (int c = 0; c < channels; c++) {
		float offset = sc_tensor_float(bias, c) / spec->in->scale;
		float scale = fmaxf(fabsf(offset) / MAX_BIAS,
				    MIN_OUTPUT_STEPS * spec->out->scale / spec->in->scale);

		for (int k = 0, i = c * channel_step; k < taps; k++, i += tap_step)
			scale = fmaxf(scale, fabsf(sc_tensor_float(filter, i)) / 127);
		for (int k = 0, i = c * channel_step; k < taps; k++, i += tap_step)
			weights[i] = (int8_t)lrintf(sc_tensor_float(filter, i) / scale);
		biases[c] = (int32_t)lrintf(offset / scale);
		scales[c] = scale;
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

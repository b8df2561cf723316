/*
 * Usage: model-calibrate MODELS <LIST
 * Prints lib/nn/activation_ranges.c: the range of each layer's channels on the listed pictures.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/util.h"
#include "samples.h"

#define MAX_CHANNELS 32768
/* A channel that was quiet on these pictures may not be on others. */
#define LAST_LETTER 'q'
#define LETTERS_A_LINE 88

/* Each channel's extremes, for the channels of all layers in a row. */
static struct record {
	int samples, value_count, starts[SC_GRAPH_MAX_NODES + 2];
	float lows[MAX_CHANNELS], highs[MAX_CHANNELS];
} records[SC_MODEL_COUNT];

static void observe(void *context, int index, const struct sc_activations *values)
{
	struct record *record = context;
	float *low = record->lows + record->starts[index],
	      *high = record->highs + record->starts[index];
	const float *pixel = values->data;
	int channels = values->channels;

	/* What follows the pool stays in float. */
	if (values->height == 1)
		return;
	for (int i = 0; i < values->width * values->height; i++, pixel += channels) {
		for (int c = 0; c < channels; c++) {
			low[c] = pixel[c] < low[c] ? pixel[c] : low[c];
			high[c] = pixel[c] > high[c] ? pixel[c] : high[c];
		}
	}
	record->starts[index + 1] = record->starts[index] + channels;
	record->value_count = index + 1;
}

static void measure(void *context, const struct sc_fitted_frame *fitted,
		    const struct sc_model_input *input)
{
	struct sc_network *network = sc_models_load(context, input->model);
	struct record *record = &records[input->model];

	if (!network)
		return;
	sc_network_observe(network, observe, record);
	record->samples += sc_models_infer(context, fitted, input) != NULL;
	sc_network_observe(network, NULL, NULL);
}

/* The step that spans low to high, when this many of the 255 steps lie below zero. */
static float step_for(float low, float high, int below)
{
	return fmaxf(fmaxf(low < 0 ? -low / (float)below : 0, high / (float)(255 - below)), 1e-6f);
}

/* A layer's channels share one zero. The best gives them the finest steps, by geometric mean. */
static int choose_below(const float *low, const float *high, int channels)
{
	double least = INFINITY;
	int best = 0;

	for (int below = 0; below < 255; below++) {
		double sum = 0;

		for (int c = 0; c < channels; c++)
			sum += logf(step_for(low[c], high[c], below));
		if (sum < least) {
			least = sum;
			best = below;
		}
	}
	return best;
}

static void print_value(const struct record *record, int index)
{
	int start = record->starts[index], channels = record->starts[index + 1] - start;
	const float *low = record->lows + start, *high = record->highs + start;
	int below = choose_below(low, high, channels);
	float widest = 0;

	for (int c = 0; c < channels; c++)
		widest = fmaxf(widest, step_for(low[c], high[c], below));
	printf("\t{ %d, %#.5gf,%s\"", below - 128, widest, channels > 64 ? "\n\t  " : " ");
	for (int c = 0; c < channels; c++) {
		float octaves = log2f(widest / step_for(low[c], high[c], below));

		if (c && c % LETTERS_A_LINE == 0)
			printf("\"\n\t  \"");
		putchar(sc_min('a' + (int)(octaves * SC_QUANTIZATION_LETTERS_AN_OCTAVE),
			       LAST_LETTER));
	}
	printf("\" },\n");
}

static void print_table(void)
{
	printf("/* Made by tools/nn/calibrate. */\n#include \"nn/activation_ranges.h\"\n\n");
	printf("/* clang-format off */\n");
	for (int model = 0; model < SC_MODEL_COUNT; model++) {
		printf("/* From %d inputs. */\n", records[model].samples);
		printf("static const struct sc_quantization %s[] = {\n", model_names[model]);
		for (int i = 0; i < records[model].value_count; i++)
			print_value(&records[model], i);
		printf("};\n\n");
	}
	printf("const struct sc_quantization *const sc_calibrations[SC_MODEL_COUNT] = {\n");
	for (int model = 0; model < SC_MODEL_COUNT; model++)
		printf("\t%s,\n", model_names[model]);
	printf("};\n");
}

int main(int argc, char **argv)
{
	static struct sc_models models;

	if (argc != 2) {
		fprintf(stderr, "usage: model-calibrate MODELS <LIST\n");
		return 2;
	}
	sc_models_init_with(&models, &(struct sc_model_options){ argv[1], SC_PRECISION_FLOAT, 1 });

	bool measured = visit_samples(&models, measure, &models);

	sc_models_finish(&models);
	if (!measured)
		return EXIT_FAILURE;
	print_table();
	return EXIT_SUCCESS;
}

#include "nn/normalize.h"

#include <math.h>
#include <string.h>

#include "base/util.h"

#define SAMPLE_STEP 4
#define WHITE 235.0f
#define MAX_GAIN 6.0f
#define MAX_BALANCE 3.0f
#define MID_GRAY 0.42f
#define MIN_GAMMA 0.5f

/* Only coloured light leaves a channel's highlights further below the strongest's than this. */
static const float least_share[3] = { 0.95f, 0.7f, 0.55f };

/* The palm model finds almost no hand in plain gray, and most in skin's colour with red shadows. */
static const struct tint {
	float gain[3], gamma[3];
} untinted = { { 1, 1, 1 }, { 1, 1, 1 } }, skin_tint = { { 1, 0.8f, 0.75f }, { 1, 1.3f, 1.4f } };

struct meter {
	int count, histogram[3][256];
};

static void measure(struct meter *meter, const uint32_t *pixels, int width, int height,
		    float subject)
{
	int rim_x = (int)((float)width * (1 - subject) / 2);
	int rim_y = (int)((float)height * (1 - subject) / 2);

	for (int y = rim_y; y < height - rim_y; y += SAMPLE_STEP) {
		for (int x = rim_x; x < width - rim_x; x += SAMPLE_STEP) {
			uint32_t pixel = pixels[y * width + x];

			/* Pure black is what lies outside the frame. */
			if (!pixel)
				continue;
			for (int c = 0; c < 3; c++)
				meter->histogram[c][pixel >> (16 - 8 * c) & 255]++;
			meter->count++;
		}
	}
}

static float percentile(const struct meter *meter, int channel, int percent)
{
	int level = 0;

	for (int left = meter->count * percent / 100; level < 255; level++) {
		left -= meter->histogram[channel][level];
		if (left < 0)
			break;
	}
	return (float)sc_max(level, 1);
}

static void make_curves(float curves[256][3], const struct meter *meter, const struct tint *tint,
			float black)
{
	float highlight[3], gain[3], strongest = 1, middle = 0;

	for (int c = 0; c < 3; c++) {
		highlight[c] = percentile(meter, c, 98);
		strongest = fmaxf(strongest, highlight[c]);
	}
	for (int c = 0; c < 3; c++) {
		double balance = least_share[c] * strongest / highlight[c];

		gain[c] = (float)(sc_clamp_real(WHITE / strongest, 1, MAX_GAIN) *
				  sc_clamp_real(balance, 1, MAX_BALANCE) / 255);
		middle = fmaxf(middle, percentile(meter, c, 50) * gain[c]);
	}

	/* A hand before a window stays dark whatever the gain: lift the shadows. */
	float gamma = fmaxf(logf(MID_GRAY) / logf(fminf(middle, MID_GRAY)), MIN_GAMMA);

	for (int c = 0; c < 3; c++) {
		for (int level = 0; level < 256; level++) {
			float light = fminf((float)level * gain[c], 1);

			curves[level][c] = black + (1 - black) * tint->gain[c] *
							   powf(light, gamma * tint->gamma[c]);
		}
	}
}

static void drop_colors(uint32_t *pixels, int count)
{
	for (int i = 0; i < count; i++) {
		uint32_t r = pixels[i] >> 16 & 255, g = pixels[i] >> 8 & 255, b = pixels[i] & 255;

		pixels[i] = ((77 * r + 150 * g + 29 * b + 128) >> 8) * 0x010101;
	}
}

/* The curves and the values are of size bytes each. Inlined, each copy is one load and store. */
static inline void look_up(uint8_t *restrict values, const uint32_t *pixels, int count,
			   const uint8_t *curves, size_t size)
{
	for (int i = 0; i < count; i++, values += 3 * size) {
		memcpy(values, curves + (pixels[i] >> 16 & 255) * 3 * size, size);
		memcpy(values + size, curves + ((pixels[i] >> 8 & 255) * 3 + 1) * size, size);
		memcpy(values + 2 * size, curves + ((pixels[i] & 255) * 3 + 2) * size, size);
	}
}

void sc_normalize(const struct sc_nn_kernels *kernels, const struct sc_activations *input,
		  uint32_t *pixels, const struct sc_normalization *how)
{
	int count = input->width * input->height;
	struct meter meter = { 0 };
	float curves[256][3];
	_Alignas(float) uint8_t narrowed[sizeof(curves)];

	if (how->gray)
		drop_colors(pixels, count);
	measure(&meter, pixels, input->width, input->height, how->subject);
	make_curves(curves, &meter, how->gray ? &skin_tint : &untinted, how->black);
	kernels->narrow(narrowed, (const float *)curves, 3 * 256, input);
	if (input->precision == SC_PRECISION_INT8)
		look_up(input->data, pixels, count, narrowed, 1);
	else if (input->precision == SC_PRECISION_HALF)
		look_up(input->data, pixels, count, narrowed, 2);
	else
		look_up(input->data, pixels, count, narrowed, 4);
}

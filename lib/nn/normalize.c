#include "nn/normalize.h"

#include <math.h>
#include <string.h>

#include "base/util.h"

#define SAMPLE_STEP 4
#define SPARSE_STEP 37 /* Shares no factor with a width, so it meets every column. */
#define WHITE 235.0f
#define MAX_GAIN 12.0f
/* Light that needs more balancing than this has left no colours to restore. */
#define MAX_BALANCE 4.0f
#define MID_GRAY 0.42f
#define MIN_GAMMA 0.5f
/* Shares of the subject. Less skin or glove than this is too little to be a hand. */
#define MIN_SKIN_SHARE 0.004f
#define MIN_GLOVE_SHARE 0.004f
#define GLOVED_SHARE 0.15f

enum {
	RED,
	GREEN,
	BLUE
};

/*
 * Only coloured light leaves a channel's highlights further below the strongest's than this. Skin
 * that fills the subject is allowed for, where red is the strongest.
 */
static const float least_share_of_red[3] = { 1, 0.7f, 0.55f };
static const float least_share_of_other[3] = { 0.95f, 0.85f, 0.55f };

/* The palm model finds almost no hand in plain gray, and most in skin's colour with red shadows. */
static const struct tint {
	float gain[3], gamma[3];
} untinted = { { 1, 1, 1 }, { 1, 1, 1 } },
  skin_tint = { { 1, 0.82f, 0.8f }, { 0.75f, 1.15f, 1.25f } };

/* A sparse sample of the subject. */
struct meter {
	int count, histogram[3][256];
	uint32_t samples[SC_NORMALIZE_MAX_PIXELS / SAMPLE_STEP / SAMPLE_STEP];
	float highlight[3], strongest;
	float balance[3]; /* The gains that would make the light white. */
};

static int level_of(uint32_t pixel, int channel)
{
	return (int)(pixel >> (16 - 8 * channel) & 255);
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

static void measure(struct meter *meter, const uint32_t *pixels, int width, int height,
		    float subject)
{
	int rim_x = (int)((float)width * (1 - subject) / 2);
	int rim_y = (int)((float)height * (1 - subject) / 2);

	meter->count = 0;
	memset(meter->histogram, 0, sizeof(meter->histogram));
	for (int y = rim_y; y < height - rim_y; y += SAMPLE_STEP) {
		for (int x = rim_x; x < width - rim_x; x += SAMPLE_STEP) {
			uint32_t pixel = pixels[y * width + x];

			/* Pure black is what lies outside the frame. */
			if (!pixel)
				continue;
			for (int c = 0; c < 3; c++)
				meter->histogram[c][level_of(pixel, c)]++;
			meter->samples[meter->count++] = pixel;
		}
	}
	meter->strongest = 1;
	for (int c = 0; c < 3; c++) {
		meter->highlight[c] = percentile(meter, c, 98);
		meter->strongest = fmaxf(meter->strongest, meter->highlight[c]);
	}

	const float *least_share = meter->highlight[RED] == meter->strongest ? least_share_of_red
									     : least_share_of_other;

	for (int c = 0; c < 3; c++)
		meter->balance[c] =
			fmaxf(least_share[c] * meter->strongest / meter->highlight[c], 1);
}

static bool has_skin(const struct meter *meter)
{
	float margin = 2 + meter->strongest / 64; /* For noise. */
	int count = 0;

	for (int i = 0; i < meter->count; i++) {
		float red = (float)level_of(meter->samples[i], RED) * meter->balance[RED] - margin;

		count += red > 1.04f * (float)level_of(meter->samples[i], GREEN) *
					 meter->balance[GREEN] &&
			 red > (float)level_of(meter->samples[i], BLUE) * meter->balance[BLUE];
	}
	return (float)count > MIN_SKIN_SHARE * (float)meter->count;
}

static bool is_glove_blue(uint32_t pixel)
{
	int blue = level_of(pixel, BLUE);

	return 3 * blue > 4 * level_of(pixel, RED) + 24 && blue >= level_of(pixel, GREEN);
}

static float blue_share(const uint32_t *pixels, int count, int step)
{
	int blue = 0;

	for (int i = 0; i < count; i += step)
		blue += is_glove_blue(pixels[i]);
	return (float)(blue * step) / (float)sc_max(count, 1);
}

static void turn_blue_to_skin(uint32_t *pixels, int count)
{
	for (int i = 0; i < count; i++) {
		uint32_t blue = pixels[i] & 255;

		if (is_glove_blue(pixels[i]))
			pixels[i] = blue << 16 | (blue * 184 >> 8) << 8 | blue * 160 >> 8;
	}
}

/* Weighs the channels as the eye does, and by how much light each has had. */
static void drop_colors(uint32_t *pixels, int count, const struct meter *meter)
{
	float red = 0.3f * meter->highlight[RED], green = 0.5f * meter->highlight[GREEN];
	float sum = red + green + 0.2f * meter->highlight[BLUE];
	int r = (int)(256 * red / sum), g = (int)(256 * green / sum), b = 256 - r - g;

	for (int i = 0; i < count; i++) {
		int level = r * level_of(pixels[i], RED) + g * level_of(pixels[i], GREEN) +
			    b * level_of(pixels[i], BLUE);

		pixels[i] = (uint32_t)((level + 128) >> 8) * 0x010101;
	}
}

static void make_curves(float curves[256][3], const struct meter *meter, const struct tint *tint,
			float black)
{
	float gain[3], middle = 0;

	for (int c = 0; c < 3; c++) {
		gain[c] = (float)sc_clamp_real(WHITE / meter->strongest, 1, MAX_GAIN) *
			  fminf(meter->balance[c], MAX_BALANCE) / 255;
		middle = fmaxf(middle, percentile(meter, c, 50) * gain[c]);
	}

	/* A hand before a window stays dark whatever the gain: lift the shadows. */
	float gamma = fmaxf(logf(MID_GRAY) / logf(fminf(middle, MID_GRAY)), MIN_GAMMA);

	for (int c = 0; c < 3; c++) {
		for (int level = 0; level < 256; level++) {
			float light =
				powf(fminf((float)level * gain[c], 1), gamma * tint->gamma[c]);

			curves[level][c] = black + (1 - black) * tint->gain[c] * light;
		}
	}
}

/* The curves and the values are of size bytes each. Inlined, each copy is one load and store. */
static inline void look_up(uint8_t *restrict values, const uint32_t *pixels, int count,
			   const uint8_t *curves, size_t size)
{
	for (int i = 0; i < count; i++, values += 3 * size) {
		uint32_t pixel = pixels[i];

		memcpy(values, curves + (size_t)(level_of(pixel, RED) * 3) * size, size);
		memcpy(values + size, curves + (size_t)(level_of(pixel, GREEN) * 3 + 1) * size,
		       size);
		memcpy(values + 2 * size, curves + (size_t)(level_of(pixel, BLUE) * 3 + 2) * size,
		       size);
	}
}

/* The models expect skin. Gives its colour to what may be a hand, and returns the tint to add. */
static const struct tint *recolor(struct meter *meter, const struct sc_activations *input,
				  uint32_t *pixels, const struct sc_normalization *how)
{
	const float *balance = meter->balance;
	float blue = blue_share(meter->samples, meter->count, 1);
	float blue_around = blue_share(pixels, input->width * input->height, SPARSE_STEP);
	/* A blue shirt or lamp is no bluer in the middle of a hand's crop than around it. */
	bool gloved = blue > GLOVED_SHARE && blue > 2 * blue_around;
	bool one_color = fmaxf(balance[RED], fmaxf(balance[GREEN], balance[BLUE])) > MAX_BALANCE;

	if (!gloved && !one_color && !how->gray && has_skin(meter))
		return &untinted;

	/* Blue that fills the crop is a lamp's, or leaves nothing to stand out against. */
	bool glove = gloved || (!one_color && blue > MIN_GLOVE_SHARE && blue_around < 0.5f);

	if (glove)
		turn_blue_to_skin(pixels, input->width * input->height);
	else
		drop_colors(pixels, input->width * input->height, meter);
	measure(meter, pixels, input->width, input->height, how->subject);
	return glove ? &untinted : &skin_tint;
}

void sc_normalize(const struct sc_nn_kernels *kernels, const struct sc_activations *input,
		  uint32_t *pixels, const struct sc_normalization *how)
{
	int count = input->width * input->height;
	struct meter meter;
	float curves[256][3];
	_Alignas(float) uint8_t narrowed[sizeof(curves)];

	measure(&meter, pixels, input->width, input->height, how->subject);
	make_curves(curves, &meter, recolor(&meter, input, pixels, how), how->black);
	kernels->narrow(narrowed, (const float *)curves, 3 * 256, input);
	if (input->precision == SC_PRECISION_INT8)
		look_up(input->data, pixels, count, narrowed, 1);
	else if (input->precision == SC_PRECISION_HALF)
		look_up(input->data, pixels, count, narrowed, 2);
	else
		look_up(input->data, pixels, count, narrowed, 4);
}

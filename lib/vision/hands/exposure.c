#include "vision/hands/exposure.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"

static float tune(const char *n, float d) { const char *v = getenv(n); return v ? (float)atof(v) : d; }

#define SAMPLE_STEP 4
#define MAX_GAIN 6.0f
#define WHITE 235.0f
#define MID_GRAY tune("MID", 0.42f)
#define MIN_GAMMA 0.5f

struct meter {
	int count, histogram[256]; /* Of each pixel's brightest channel. */
	float sum[3];
};

static void measure(struct meter *meter, const uint32_t *pixels, int side, float subject)
{
	int rim = (int)((float)side * (1 - subject) / 2);

	for (int y = rim; y < side - rim; y += SAMPLE_STEP) {
		for (int x = rim; x < side - rim; x += SAMPLE_STEP) {
			uint32_t pixel = pixels[y * side + x];
			int r = pixel >> 16 & 255, g = pixel >> 8 & 255, b = pixel & 255;

			/* Pure black is what lies outside the frame. */
			if (!pixel)
				continue;
			meter->histogram[sc_max(r, sc_max(g, b))]++;
			meter->sum[0] += (float)r;
			meter->sum[1] += (float)g;
			meter->sum[2] += (float)b;
			meter->count++;
		}
	}
}

static float percentile(const struct meter *meter, int percent)
{
	int level = 0;

	for (int left = meter->count * percent / 100; level < 255; level++) {
		left -= meter->histogram[level];
		if (left < 0)
			break;
	}
	return (float)sc_max(level, 1);
}

void sc_expose(float *input, const uint32_t *pixels, int side, float subject, float black)
{
	struct meter meter = { .sum = { 1, 1, 1 } };
	float curve[3][256];
	const float usual[3] = { tune("UR", 1.12f), 1, tune("UB", 0.9f) };

	measure(&meter, pixels, side, subject);

	float gain = fmaxf(1, fminf(WHITE / percentile(&meter, 98), tune("GAIN", MAX_GAIN)));
	float middle = fminf(percentile(&meter, 50) * gain / 255, MID_GRAY);
	float gamma = fmaxf(logf(MID_GRAY) / logf(middle), MIN_GAMMA);

	for (int c = 0; c < 3; c++) {
		float balance = powf(usual[c] * meter.sum[1] / meter.sum[c], tune("WB", 0.5f));

		balance = fmaxf(0.6f, fminf(balance, 1.7f));
		for (int level = 0; level < 256; level++)
			curve[c][level] = black + (1 - black) *
				powf(fminf((float)level * gain * balance / 255, 1), gamma);
	}
	for (int i = 0; i < side * side; i++) {
		*input++ = curve[0][pixels[i] >> 16 & 255];
		*input++ = curve[1][pixels[i] >> 8 & 255];
		*input++ = curve[2][pixels[i] & 255];
	}
}

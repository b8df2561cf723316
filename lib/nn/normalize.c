#include "nn/normalize.h"

#include <math.h>

#include "base/util.h"

#define SAMPLE_STEP 4
#define WHITE 235.0f
#define MAX_GAIN 6.0f
#define MAX_BALANCE 3.0f
#define MID_GRAY 0.42f
#define MIN_GAMMA 0.5f

/* Only coloured light leaves a channel's highlights further below the strongest's than this. */
static const float least_share[3] = { 0.95f, 0.7f, 0.55f };

struct meter {
	int count, histogram[3][256];
};

static void measure(struct meter *meter, const uint32_t *pixels, int side, float subject)
{
	int rim = (int)((float)side * (1 - subject) / 2);

	for (int y = rim; y < side - rim; y += SAMPLE_STEP) {
		for (int x = rim; x < side - rim; x += SAMPLE_STEP) {
			uint32_t pixel = pixels[y * side + x];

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

void sc_expose(float *input, const uint32_t *pixels, int side, float subject, float black)
{
	struct meter meter = { 0 };
	float highlight[3], gain[3], curve[3][256], strongest = 1, middle = 0;

	measure(&meter, pixels, side, subject);
	for (int c = 0; c < 3; c++) {
		highlight[c] = percentile(&meter, c, 98);
		strongest = fmaxf(strongest, highlight[c]);
	}
	for (int c = 0; c < 3; c++) {
		double balance = least_share[c] * strongest / highlight[c];

		gain[c] = (float)(sc_clamp_real(WHITE / strongest, 1, MAX_GAIN) *
				  sc_clamp_real(balance, 1, MAX_BALANCE) / 255);
		middle = fmaxf(middle, percentile(&meter, c, 50) * gain[c]);
	}

	/* A hand before a window stays dark whatever the gain: lift the shadows. */
	float gamma = fmaxf(logf(MID_GRAY) / logf(fminf(middle, MID_GRAY)), MIN_GAMMA);

	for (int c = 0; c < 3; c++)
		for (int level = 0; level < 256; level++)
			curve[c][level] =
				black + (1 - black) * powf(fminf((float)level * gain[c], 1), gamma);
	for (int i = 0; i < side * side; i++) {
		*input++ = curve[0][pixels[i] >> 16 & 255];
		*input++ = curve[1][pixels[i] >> 8 & 255];
		*input++ = curve[2][pixels[i] & 255];
	}
}

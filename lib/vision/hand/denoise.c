#include "vision/hand/denoise.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "dsp/row_reader.h"

#define ROW_BYTES (SC_PICTURE_WIDTH * 4)
#define PART_BYTES (SC_DIFFERENCE_SCALE * 4)
#define FRACTION_BITS 6
/* More would smear a movement that is too slow to count as a change. */
#define MAX_FRAMES 10

/* The weight of a new frame in each byte of a row of parts, of 32767. */
static void weigh(int16_t *weights, uint8_t *frames, const uint8_t *changed)
{
	for (int x = 0; x < SC_DIFFERENCE_WIDTH; x++) {
		frames[x] = changed[x] ? 1 : (uint8_t)sc_min(frames[x] + 1, MAX_FRAMES);
		for (int i = 0; i < PART_BYTES; i++)
			weights[x * PART_BYTES + i] = (int16_t)(INT16_MAX / frames[x]);
	}
}

/* Written as the high half of a 16-bit product, which compilers turn into vectors. */
static void blend(uint8_t *restrict row, int16_t *restrict average, const int16_t *restrict weights)
{
	for (int i = 0; i < ROW_BYTES; i++) {
		int16_t twice_gap = (int16_t)(((row[i] << FRACTION_BITS) - average[i]) * 2);

		average[i] = (int16_t)(average[i] + (twice_gap * weights[i] >> 16));
		row[i] = (uint8_t)((average[i] + (1 << FRACTION_BITS) / 2) >> FRACTION_BITS);
	}
}

const struct sc_image *sc_denoiser_add(struct sc_denoiser *denoiser, const struct sc_dsp *dsp,
				       const struct sc_image *picture,
				       const struct sc_frame_difference *difference)
{
	struct sc_image *image = &denoiser->picture.image;
	struct sc_row_reader reader;
	int16_t weights[ROW_BYTES];

	if (!denoiser->average)
		denoiser->average = calloc((size_t)SC_PICTURE_HEIGHT * ROW_BYTES, sizeof(int16_t));
	if (!denoiser->average || sc_buffer_shape(&denoiser->picture, SC_FORMAT_XRGB,
						  SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, NULL) < 0)
		return NULL;
	if (!denoiser->started)
		memset(denoiser->frames, 0, sizeof(denoiser->frames));
	denoiser->started = true;
	sc_row_reader_init(&reader, dsp, picture, SC_SPACE_RGB);
	for (int y = 0; y < SC_PICTURE_HEIGHT; y++) {
		if (y % SC_DIFFERENCE_SCALE == 0)
			weigh(weights, denoiser->frames[y / SC_DIFFERENCE_SCALE],
			      difference->changed[y / SC_DIFFERENCE_SCALE]);
		sc_row_reader_xrgb(&reader, y, sc_image_pixels(image, y));
		blend(sc_image_row(image, 0, y), denoiser->average + (size_t)y * ROW_BYTES,
		      weights);
	}
	return image;
}

void sc_denoiser_reset(struct sc_denoiser *denoiser)
{
	denoiser->started = false;
}

void sc_denoiser_finish(struct sc_denoiser *denoiser)
{
	sc_buffer_finish(&denoiser->picture);
	free(denoiser->average);
}

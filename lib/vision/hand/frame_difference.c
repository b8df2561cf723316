#include "vision/hand/frame_difference.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "dsp/row_reader.h"

#define SCALE SC_DIFFERENCE_SCALE
#define WIDTH SC_DIFFERENCE_WIDTH
#define HEIGHT SC_DIFFERENCE_HEIGHT

#define GROUP 8 /* Pixels that are summed to compare a row's brightness. */
#define UNIT_GAIN 256
#define BLOCK 4

/* A change counts above the noise, and above a share of the picture's own brightness. */
#define CHANGE_PER_NOISE 4
#define BRIGHTNESS_PER_CHANGE 18

/* Every other row is enough. */
static void reduce(uint8_t dst[HEIGHT][WIDTH], const struct sc_vision *vision,
		   const struct sc_image *picture)
{
	struct sc_row_reader reader;
	uint32_t upper[WIDTH], lower[WIDTH];

	sc_row_reader_init(&reader, vision->dsp, picture, SC_SPACE_NATIVE);
	for (int y = 0; y < HEIGHT; y++) {
		uint8_t means[WIDTH];

		sc_row_reader_gray(&reader, y * SCALE, (uint8_t *)upper);
		sc_row_reader_gray(&reader, y * SCALE + 2, (uint8_t *)lower);
		for (int x = 0; x < WIDTH; x++) {
			uint32_t pairs = (upper[x] & 0xff00ff) + (upper[x] >> 8 & 0xff00ff) +
					 (lower[x] & 0xff00ff) + (lower[x] >> 8 & 0xff00ff);

			means[x] = (uint8_t)((pairs + (pairs >> 16) + 4) >> 3);
		}
		memcpy(dst[y], means, sizeof(means));
	}
}

static int sum_group(const uint8_t *pixels)
{
	const uint64_t even = 0x00ff00ff00ff00ff;
	uint64_t all;

	memcpy(&all, pixels, GROUP);
	all = (all & even) + (all >> 8 & even);
	/* The last term keeps black from dividing by zero. */
	return (int)(all * 0x0001000100010001 >> 48) + GROUP;
}

/* The median ratio along the row: a lamp or the exposure changes all of it, and a hand a part. */
static int row_gain(const uint8_t *previous, const uint8_t *current, struct sc_box content)
{
	int gains[WIDTH / GROUP], count = sc_box_width(content) / GROUP, steady = 0;

	for (int i = 0; i < count && 3 * steady < count; i++) {
		int x = content.x0 + i * GROUP;

		gains[i] = UNIT_GAIN * sum_group(current + x) / sum_group(previous + x);
		steady += abs(gains[i] - UNIT_GAIN) <= UNIT_GAIN / 100;
	}
	if (3 * steady >= count)
		return UNIT_GAIN;
	for (int i = 1; i < count; i++) {
		int gain = gains[i], k = i;

		for (; k > 0 && gains[k - 1] > gain; k--)
			gains[k] = gains[k - 1];
		gains[k] = gain;
	}
	return gains[count / 2];
}

static void match_brightness(struct sc_frame_difference *difference, struct sc_box content)
{
	for (int y = content.y0; y <= content.y1; y++) {
		uint8_t *row = difference->previous[y];
		int gain = row_gain(row, difference->current[y], content);

		for (int x = 0; gain != UNIT_GAIN && x < WIDTH; x++)
			row[x] = (uint8_t)sc_min((row[x] * gain + UNIT_GAIN / 2) / UNIT_GAIN, 255);
	}
}

struct thresholds {
	int noise, contrast;
};

/* Most of a picture stands still, so the median change is the sensor's noise. */
static struct thresholds find_thresholds(const struct sc_frame_difference *difference,
					 struct sc_box content)
{
	int histogram[256] = { 0 }, count = 0, brightness = 0, median = 0;

	for (int y = content.y0; y <= content.y1; y += 3) {
		for (int x = content.x0; x <= content.x1; x += 5, count++) {
			histogram[abs(difference->current[y][x] - difference->previous[y][x])]++;
			brightness += difference->current[y][x];
		}
	}
	for (int left = count / 2; (left -= histogram[median]) > 0;)
		median++;
	return (struct thresholds){ sc_clamp(CHANGE_PER_NOISE * median + 2, 3, 40),
				    brightness / sc_max(count, 1) / BRIGHTNESS_PER_CHANGE };
}

/* In the dark a hand differs from the wall by less than the noise, but not over a whole block. */
static void mark_faint_blocks(struct sc_frame_difference *difference, struct thresholds least)
{
	int least_sum = BLOCK * BLOCK * sc_max(3 * least.contrast, least.noise) / 3;

	for (int top = 0; top < HEIGHT; top += BLOCK) {
		for (int left = 0; left < WIDTH; left += BLOCK) {
			int sum = 0;

			for (int i = 0; i < BLOCK * BLOCK; i++)
				sum += difference->current[top + i / BLOCK][left + i % BLOCK] -
				       difference->previous[top + i / BLOCK][left + i % BLOCK];
			for (int y = top; abs(sum) > least_sum && y < top + BLOCK; y++)
				memset(&difference->changed[y][left], 255, BLOCK);
		}
	}
}

void sc_frame_difference_step(struct sc_frame_difference *difference,
			      const struct sc_vision *vision, const struct sc_fitted_frame *frame)
{
	struct sc_box content = { frame->content.x0 / SCALE, frame->content.y0 / SCALE,
				  frame->content.x1 / SCALE, frame->content.y1 / SCALE };

	memcpy(difference->previous, difference->current, sizeof(difference->current));
	reduce(difference->current, vision, &frame->picture);
	if (!difference->started)
		memcpy(difference->previous, difference->current, sizeof(difference->current));
	difference->started = true;
	match_brightness(difference, content);

	struct thresholds thresholds = find_thresholds(difference, content);
	uint8_t least = (uint8_t)sc_max(thresholds.noise, thresholds.contrast);

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			uint8_t now = difference->current[y][x],
				before = difference->previous[y][x];
			uint8_t change = (uint8_t)((now > before ? now : before) -
						   (now > before ? before : now));

			difference->changed[y][x] = change >= least ? 255 : 0;
		}
	}
	difference->noisy = thresholds.noise > 2 * thresholds.contrast;
	if (difference->noisy)
		mark_faint_blocks(difference, thresholds);
}

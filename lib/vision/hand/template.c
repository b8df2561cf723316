#include "vision/hand/template.h"

#include <limits.h>
#include <stdlib.h>

#include "base/util.h"

#define SIDE SC_PATCH_SIDE
#define REACH 14 /* Cells each way. */
#define WINDOW (SIDE + 2 * REACH)
#define MARGIN 1.3f
#define RIM_PALMS 0.33f
#define NOISE_LEVELS 2
#define TURN_STEP 0.2f /* Radians. */
#define MAX_TURNS 3
#define GOOD_MISMATCH 0.3f

static bool is_near_hand(const struct sc_skeleton *skeleton, struct sc_point at, float rim)
{
	for (int i = 0; i < SC_HAND_POINTS; i++)
		if (sc_point_distance(at, sc_skeleton_point(skeleton, i)) < rim)
			return true;
	return sc_point_distance(at, sc_skeleton_center(skeleton)) < 2 * rim;
}

static int measure_contrast(const struct sc_patch *patch)
{
	int contrast = 1;

	for (int shift = 0; shift < 24; shift += 8) {
		int sum = 0, count = 0;

		for (int i = 0; i < SIDE * SIDE; i++) {
			sum += (int)(patch->pixels[i] >> shift & 255);
			count += patch->mask[i] != 0;
		}
		for (int i = 0; count && i < SIDE * SIDE; i++)
			if (patch->mask[i])
				contrast +=
					NOISE_LEVELS +
					abs((int)(patch->pixels[i] >> shift & 255) - sum / count);
	}
	return contrast;
}

void sc_patch_cut(struct sc_patch *patch, struct sc_warp *warp,
		  const struct sc_fitted_frame *fitted, const struct sc_skeleton *skeleton)
{
	float rim = sc_palm_length(skeleton->image) * RIM_PALMS;

	*patch = (struct sc_patch){ .region = sc_skeleton_outline(skeleton) };
	patch->region.size *= MARGIN;
	sc_warp_crop(warp, fitted, &patch->region, patch->pixels, SIDE);
	for (int y = 0; y < SIDE; y++) {
		for (int x = 0; x < SIDE; x++) {
			struct sc_point at = sc_rotated_rect_place(
				&patch->region, (x + 0.5f) / SIDE - 0.5f, (y + 0.5f) / SIDE - 0.5f);
			int i = y * SIDE + x;

			/* Black cells lie outside the frame. */
			if (patch->pixels[i] && is_near_hand(skeleton, at, rim))
				patch->mask[i] = 0xffffff;
			patch->pixels[i] &= patch->mask[i];
		}
	}
	patch->contrast = measure_contrast(patch);
}

/* Gives up once past limit. Compilers turn the inner loop into sums of absolute differences. */
static int difference(const struct sc_patch *patch, const uint32_t *window, int limit)
{
	int sum = 0;

	for (int y = 0; y < SIDE && sum < limit; y++) {
		const uint8_t *seen = (const uint8_t *)(window + y * WINDOW);
		const uint8_t *wanted = (const uint8_t *)(patch->pixels + y * SIDE);
		const uint8_t *mask = (const uint8_t *)(patch->mask + y * SIDE);

		for (int i = 0; i < 4 * SIDE; i++)
			sum += abs((uint8_t)(seen[i] & mask[i]) - wanted[i]);
	}
	return sum;
}

/* Where the V through three neighbouring differences has its point, -0.5..0.5. */
static float refine(const struct sc_patch *patch, const uint32_t *best, int step, int least)
{
	int before = difference(patch, best - step, INT_MAX);
	int after = difference(patch, best + step, INT_MAX);
	int slope = sc_max(sc_max(before, after) - least, 1);

	return (float)sc_clamp_real((before - after) / (2.0 * slope), -0.5, 0.5);
}

struct match {
	int x, y, sum;
};

static void scan(const struct sc_patch *patch, const uint32_t *window, struct sc_box cells,
		 int step, struct match *best)
{
	for (int y = cells.y0; y <= cells.y1; y += step) {
		for (int x = cells.x0; x <= cells.x1; x += step) {
			int sum = difference(patch, window + y * WINDOW + x, best->sum);

			if (sum < best->sum)
				*best = (struct match){ x, y, sum };
		}
	}
}

static struct sc_rotated_rect window_around(struct sc_rotated_rect place)
{
	place.size *= (float)WINDOW / SIDE;
	return place;
}

float sc_patch_compare(const struct sc_patch *patch, struct sc_warp *warp,
		       const struct sc_fitted_frame *fitted, const struct sc_rotated_rect *place)
{
	uint32_t window[WINDOW * WINDOW];
	struct sc_rotated_rect around = window_around(*place);

	if (!sc_warp_crop(warp, fitted, &around, window, WINDOW))
		return INFINITY;
	return (float)difference(patch, window + REACH * WINDOW + REACH, INT_MAX) /
	       (float)patch->contrast;
}

static float slide(const struct sc_patch *patch, struct sc_warp *warp,
		   const struct sc_fitted_frame *fitted, struct sc_rotated_rect *place)
{
	uint32_t window[WINDOW * WINDOW];
	struct sc_rotated_rect around = window_around(*place);

	if (!sc_warp_crop(warp, fitted, &around, window, WINDOW))
		return INFINITY;

	struct match match = { REACH, REACH, INT_MAX };

	/* Staying put first, to win ties; then every other cell; then around the best. */
	scan(patch, window, (struct sc_box){ REACH, REACH, REACH, REACH }, 1, &match);
	scan(patch, window, (struct sc_box){ 2, 2, 2 * REACH - 2, 2 * REACH - 2 }, 2, &match);
	scan(patch, window, sc_box_pad((struct sc_box){ match.x, match.y, match.x, match.y }, 1, 1),
	     1, &match);

	const uint32_t *best = window + match.y * WINDOW + match.x;

	place->center = sc_rotated_rect_place(
		&around, (match.x - REACH + refine(patch, best, 1, match.sum)) / WINDOW,
		(match.y - REACH + refine(patch, best, WINDOW, match.sum)) / WINDOW);
	return (float)match.sum / (float)patch->contrast;
}

float sc_patch_find(const struct sc_patch *patch, struct sc_warp *warp,
		    const struct sc_fitted_frame *fitted, struct sc_rotated_rect *place)
{
	place->size = patch->region.size;

	float least = slide(patch, warp, fitted, place), turn = TURN_STEP;

	/* Keeps turning while that helps; if the first turn does not, tries the other way. */
	for (int i = 0; i < MAX_TURNS && least > GOOD_MISMATCH; i++) {
		struct sc_rotated_rect turned = *place;

		turned.angle += turn;

		float mismatch = slide(patch, warp, fitted, &turned);

		if (mismatch < least) {
			least = mismatch;
			*place = turned;
		} else if (i == 0) {
			turn = -turn;
		} else {
			break;
		}
	}
	return least;
}

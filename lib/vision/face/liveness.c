#include "vision/face/liveness.h"

#include <stdlib.h>

#include "base/util.h"

#define BLOCK 8
/* A block votes when one place fits twice as well as the other, and by more than noise would. */
#define NOISE (2 * BLOCK * BLOCK)
#define MIN_VOTES 2
/* From a face's centre, in faces, to the sides of its body and to the top of its head. */
#define BODY_REACH 1.5f
#define HEAD_REACH 1.0f

static int difference(const struct sc_scene_thumbnail *before,
		      const struct sc_scene_thumbnail *after, int left, int top, int dx, int dy)
{
	int sum = 0;

	for (int y = top; y < top + BLOCK; y++)
		for (int x = left; x < left + BLOCK; x++)
			sum += abs(before->gray[y][x] - after->gray[y + dy][x + dx]);
	return sum;
}

static bool is_on_someone(int left, int top, const struct sc_rotated_rect *people, int count)
{
	float x = ((float)left + BLOCK / 2.0f) * SC_SCENE_SCALE;
	float y = ((float)top + BLOCK / 2.0f) * SC_SCENE_SCALE;

	for (int i = 0; i < count; i++)
		if (fabsf(x - people[i].center.x) < BODY_REACH * people[i].size &&
		    y > people[i].center.y - HEAD_REACH * people[i].size)
			return true;
	return false;
}

bool sc_room_stayed_still(const struct sc_scene_thumbnail *before,
			  const struct sc_scene_thumbnail *after, struct sc_point shift,
			  const struct sc_rotated_rect *people, int count)
{
	int dx = (int)lrintf(shift.x / SC_SCENE_SCALE), dy = (int)lrintf(shift.y / SC_SCENE_SCALE);
	int stayed = 0, went = 0;

	for (int top = sc_max(-dy, 0); top + BLOCK + sc_max(dy, 0) <= SC_SCENE_HEIGHT;
	     top += BLOCK) {
		for (int left = sc_max(-dx, 0); left + BLOCK + sc_max(dx, 0) <= SC_SCENE_WIDTH;
		     left += BLOCK) {
			if (is_on_someone(left, top, people, count))
				continue;

			int in_place = difference(before, after, left, top, 0, 0);
			int shifted = difference(before, after, left, top, dx, dy);

			stayed += shifted > 2 * in_place + NOISE;
			went += in_place > 2 * shifted + NOISE;
		}
	}
	return stayed >= MIN_VOTES && stayed > went;
}

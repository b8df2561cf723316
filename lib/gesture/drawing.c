#include "gesture/drawing.h"

#include <math.h>

void sc_drawing_fit(struct sc_drawing *drawing, const struct sc_skeleton *skeleton)
{
	float middle[2], side = 1e-6f;

	for (int axis = 0; axis < 2; axis++) {
		float low = INFINITY, high = -INFINITY;

		for (int i = 0; i < SC_HAND_POINTS; i++) {
			low = fminf(low, skeleton->image[i][axis]);
			high = fmaxf(high, skeleton->image[i][axis]);
		}
		middle[axis] = (low + high) / 2;
		side = fmaxf(side, high - low);
	}
	for (int i = 0; i < SC_HAND_POINTS; i++)
		for (int axis = 0; axis < 2; axis++)
			drawing->points[i][axis] = (uint8_t)lroundf(
				((skeleton->image[i][axis] - middle[axis]) / side + 0.5f) *
				SC_DRAWING_SIZE);
}

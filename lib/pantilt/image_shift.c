#include "pantilt/image_shift.h"

#include <math.h>

#include "base/util.h"

/* Across the movement, for a camera that is not quite level on its mount. */
#define MAX_DRIFT_PX 2
#define MIN_CORRELATION 0.6
/* In gray levels. With less there is only noise to match. */
#define MIN_DEVIATION 2.0
#define DOUBT_PER_PX 0.001

/* The content, addressed along the movement and across it. */
struct layout {
	int origin, along, across; /* Offsets into a thumbnail. */
	int length, breadth, strip;
};

static struct layout lay_out(struct sc_box content, enum sc_axis axis)
{
	int origin = content.y0 * SC_THUMBNAIL_WIDTH + content.x0;
	int width = sc_box_width(content), height = sc_box_height(content);

	if (axis == SC_PAN)
		return (struct layout){ origin, 1, SC_THUMBNAIL_WIDTH, width, height, width / 4 };
	return (struct layout){ origin, SC_THUMBNAIL_WIDTH, 1, height, width, height / 4 };
}

/* Of a strip before the middle of one picture with a strip as far past the middle of the other. */
static double correlate(const uint8_t *before, const uint8_t *after, const struct layout *layout,
			int shift, int drift)
{
	int start = (layout->length - layout->strip - shift) / 2;
	int moved = shift * layout->along + drift * layout->across;
	int count = 0, a = 0, b = 0, aa = 0, bb = 0, ab = 0;

	for (int v = MAX_DRIFT_PX; v < layout->breadth - MAX_DRIFT_PX; v += 2) {
		int at = layout->origin + start * layout->along + v * layout->across;

		for (int u = 0; u < layout->strip; u++, at += layout->along, count++) {
			int p = before[at], q = after[at + moved];

			a += p;
			b += q;
			aa += p * p;
			bb += q * q;
			ab += p * q;
		}
	}

	double spread =
		sqrt(((double)aa * count - (double)a * a) * ((double)bb * count - (double)b * b));

	if (spread <= MIN_DEVIATION * MIN_DEVIATION * count * count)
		return 0;
	return ((double)ab * count - (double)a * b) / spread;
}

double sc_image_shift_px(const struct sc_thumbnail *before, const struct sc_thumbnail *after,
			 enum sc_axis axis, double expected_px)
{
	const uint8_t *a = (const uint8_t *)before->gray, *b = (const uint8_t *)after->gray;
	struct layout layout = lay_out(before->content, axis);
	int reach = layout.length - layout.strip - 2, shift = 0, drift = 0;
	double best = 0;

	for (int u = -reach; u <= reach; u++) {
		for (int v = -MAX_DRIFT_PX; v <= MAX_DRIFT_PX; v++) {
			double score = correlate(a, b, &layout, u, v) -
				       DOUBT_PER_PX * fabs(u - expected_px);

			if (score > best) {
				best = score;
				shift = u;
				drift = v;
			}
		}
	}
	if (best < MIN_CORRELATION)
		return NAN;

	/* The top of a parabola through the peak and its neighbours. */
	double peak = correlate(a, b, &layout, shift, drift);
	double below = peak - correlate(a, b, &layout, shift - 1, drift);
	double above = peak - correlate(a, b, &layout, shift + 1, drift);

	return shift + (below + above > 0
				? sc_clamp_real((below - above) / (below + above) / 2, -0.5, 0.5)
				: 0);
}

#include "gesture/point_filter.h"

#include "base/util.h"

#define STILL_CUTOFF_HZ 0.5f
#define HZ_PER_SPEED 3.0f /* For each square of a palm a second. */
#define VELOCITY_CUTOFF_HZ 2.5f

static float share(float cutoff_hz, float elapsed_s)
{
	return 1 / (1 + 1 / (2 * SC_PI * cutoff_hz * elapsed_s));
}

void sc_point_filter_step(struct sc_point_filter *filter, const struct sc_skeleton *skeleton,
			  int64_t time_ns)
{
	float elapsed_s = (float)sc_seconds(time_ns - filter->time_ns);
	float palm_px = sc_palm_length(skeleton->image);

	if (!filter->started)
		*filter = (struct sc_point_filter){ true, time_ns, *skeleton };
	else if (elapsed_s > 0)
		for (int i = 0; i < SC_HAND_POINTS; i++) {
			float *image = filter->skeleton.image[i],
			      *world = filter->skeleton.world[i];
			struct sc_point *velocity = &filter->velocity[i];
			float step = share(VELOCITY_CUTOFF_HZ, elapsed_s),
			      scale = palm_px * elapsed_s;

			velocity->x +=
				step * ((skeleton->image[i][0] - image[0]) / scale - velocity->x);
			velocity->y +=
				step * ((skeleton->image[i][1] - image[1]) / scale - velocity->y);
			step = share(STILL_CUTOFF_HZ + HZ_PER_SPEED * (velocity->x * velocity->x +
								       velocity->y * velocity->y),
				     elapsed_s);
			for (int axis = 0; axis < 3; axis++) {
				image[axis] += step * (skeleton->image[i][axis] - image[axis]);
				world[axis] += step * (skeleton->world[i][axis] - world[axis]);
			}
		}
	filter->time_ns = time_ns;
}

#include "pantilt/camera_estimator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The angles' half tangents grow by this ratio, from about 14 degrees of view to about 116. */
#define RATIO 1.1
#define NARROWEST 0.123
/* The delays run from 75 ms below the stated one to 270 ms above it. */
#define DELAY_STEP_NS (15 * SC_NS_PER_MS)
#define STATED_DELAY 5

/* Kinks count by their square up to this many half widths, and by their logarithm beyond. */
#define USUAL_KINK (3.0 / 320)
#define MEMORY_S 10.0
/* The roughness that each step from what is believed must make up for. */
#define ANGLE_DOUBT 0.35
#define DELAY_DOUBT 0.3

static double half_tangent(double angle_deg)
{
	return tan(sc_clamp_real(angle_deg, 1, 170) * M_PI / 360);
}

static double bearing_deg(const struct sc_camera_estimator *camera, int guess, double half_widths)
{
	double tangent =
		half_tangent(camera->stated_deg) * pow(RATIO, guess - camera->stated_angle);

	return atan(half_widths * tangent) * 180 / M_PI;
}

double sc_camera_estimator_bearing_deg(const struct sc_camera_estimator *camera, double half_widths)
{
	return bearing_deg(camera, camera->angle, half_widths);
}

int64_t sc_camera_estimator_delay_ns(const struct sc_camera_estimator *camera, int guess)
{
	int64_t delay_ns = camera->stated_delay_ns + (guess - STATED_DELAY) * DELAY_STEP_NS;

	return delay_ns > 0 ? delay_ns : 0;
}

bool sc_camera_estimator_configure(struct sc_camera_estimator *camera, double fov_deg,
				   int64_t delay_ns)
{
	if (fov_deg == camera->stated_deg && delay_ns == camera->stated_delay_ns)
		return false;

	long guess = lround(log(half_tangent(fov_deg) / NARROWEST) / log(RATIO));

	memset(camera, 0, sizeof(*camera));
	camera->stated_deg = fov_deg;
	camera->stated_delay_ns = delay_ns;
	camera->stated_angle = camera->angle = sc_clamp((int)guess, 0, SC_ANGLE_GUESSES - 1);
	camera->delay = STATED_DELAY;
	return true;
}

void sc_camera_estimator_forget_target(struct sc_camera_estimator *camera)
{
	camera->path_length = 0;
}

/* Returns how far the new point is from where a steady speed would have put it. */
static double extend(struct sc_path *path, double angle_deg, double elapsed_s)
{
	double move_deg = angle_deg - path->angle_deg;
	double kink_deg = move_deg - path->speed_dps * elapsed_s;

	*path = (struct sc_path){ (float)angle_deg, (float)(move_deg / elapsed_s) };
	return kink_deg;
}

static void update_angle(struct sc_camera_estimator *camera, int angle,
			 const struct sc_view_offset *offset, double (*aims_deg)[SC_AXIS_COUNT])
{
	double elapsed_s = fmax(sc_seconds(offset->time_ns - camera->last.time_ns), 0.001);
	/* Measured in the picture, so that no angle is favoured for making everything smaller. */
	double seen_deg[SC_AXIS_COUNT], usual_deg[SC_AXIS_COUNT];

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		seen_deg[axis] = bearing_deg(camera, angle, offset->half_widths[axis]);
		usual_deg[axis] =
			bearing_deg(camera, angle, offset->half_widths[axis] + USUAL_KINK) -
			seen_deg[axis];
	}
	for (int delay = 0; delay < SC_DELAY_GUESSES; delay++) {
		struct sc_camera_guess *guess = &camera->guesses[angle][delay];
		double product = 1;

		for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
			double kink = extend(&guess->axes[axis],
					     aims_deg[delay][axis] + seen_deg[axis], elapsed_s) /
				      usual_deg[axis];

			product *= 1 + kink * kink;
		}
		if (camera->path_length == 2)
			guess->roughness = (float)((guess->roughness + log(product)) * MEMORY_S /
						   (MEMORY_S + elapsed_s));
	}
}

static void choose(struct sc_camera_estimator *camera)
{
	int old_angle = camera->angle, old_delay = camera->delay;
	double least = INFINITY;

	for (int angle = 0; angle < SC_ANGLE_GUESSES; angle++) {
		for (int delay = 0; delay < SC_DELAY_GUESSES; delay++) {
			double cost = camera->guesses[angle][delay].roughness +
				      ANGLE_DOUBT * abs(angle - old_angle) +
				      DELAY_DOUBT * abs(delay - old_delay);

			if (cost < least) {
				least = cost;
				camera->angle = angle;
				camera->delay = delay;
			}
		}
	}
}

void sc_camera_estimator_update(struct sc_camera_estimator *camera,
				const struct sc_servo_model *servos,
				const struct sc_view_offset *offset)
{
	double aims_deg[SC_DELAY_GUESSES][SC_AXIS_COUNT];

	for (int delay = 0; delay < SC_DELAY_GUESSES; delay++)
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
			aims_deg[delay][axis] = sc_servo_model_angle(
				servos, axis,
				offset->time_ns - sc_camera_estimator_delay_ns(camera, delay));
	for (int angle = 0; angle < SC_ANGLE_GUESSES; angle++)
		update_angle(camera, angle, offset, aims_deg);
	choose(camera);
	camera->last = *offset;
	camera->path_length = sc_min(camera->path_length + 1, 2);
}

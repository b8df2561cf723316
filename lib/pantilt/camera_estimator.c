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
#define MEMORY_S 10.0f
/* The roughness that each step from what is believed must make up for. */
#define ANGLE_DOUBT 0.35
#define DELAY_DOUBT 0.3

static double half_tangent(double angle_deg)
{
	return tan(sc_clamp_real(angle_deg, 1, 170) * M_PI / 360);
}

static double guessed_tangent(const struct sc_camera_estimator *camera, int guess)
{
	return half_tangent(camera->stated_deg) * pow(RATIO, guess - camera->stated_angle);
}

static double bearing_deg(double tangent, double half_widths)
{
	return atan(half_widths * tangent) * 180 / M_PI;
}

double sc_camera_estimator_bearing_deg(const struct sc_camera_estimator *camera, double half_widths)
{
	return bearing_deg(guessed_tangent(camera, camera->angle), half_widths);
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

/* What one frame adds to every path. */
struct step {
	float elapsed_s;
	const double *half_widths;
	float aims_deg[SC_AXIS_COUNT][SC_DELAY_GUESSES];
};

/* A kink is how far a path's new point is from where a steady speed would have put it. */
static void extend_paths(struct sc_camera_guesses *restrict guesses,
			 const struct step *restrict step, double tangent, bool is_judged)
{
	const float kept = MEMORY_S / (MEMORY_S + step->elapsed_s);
	float products[SC_DELAY_GUESSES];

	for (int delay = 0; delay < SC_DELAY_GUESSES; delay++)
		products[delay] = 1;
	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		double seen_deg = bearing_deg(tangent, step->half_widths[axis]);
		/* In the picture, so that no angle is favoured for making everything smaller. */
		float usual_deg =
			(float)(bearing_deg(tangent, step->half_widths[axis] + USUAL_KINK) -
				seen_deg);
		float *angles_deg = guesses->angles_deg[axis],
		      *speeds_dps = guesses->speeds_dps[axis];

		for (int delay = 0; delay < SC_DELAY_GUESSES; delay++) {
			float angle_deg = step->aims_deg[axis][delay] + (float)seen_deg;
			float move_deg = angle_deg - angles_deg[delay];
			float kink = (move_deg - speeds_dps[delay] * step->elapsed_s) / usual_deg;

			angles_deg[delay] = angle_deg;
			speeds_dps[delay] = move_deg / step->elapsed_s;
			products[delay] *= 1 + kink * kink;
		}
	}
	for (int delay = 0; is_judged && delay < SC_DELAY_GUESSES; delay++)
		guesses->roughness[delay] =
			(guesses->roughness[delay] + logf(products[delay])) * kept;
}

static void choose(struct sc_camera_estimator *camera)
{
	int old_angle = camera->angle, old_delay = camera->delay;
	double least = INFINITY;

	for (int angle = 0; angle < SC_ANGLE_GUESSES; angle++) {
		for (int delay = 0; delay < SC_DELAY_GUESSES; delay++) {
			double cost = camera->guesses[angle].roughness[delay] +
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
	struct step step = { (float)fmax(sc_seconds(offset->time_ns - camera->last.time_ns), 0.001),
			     offset->half_widths };
	double tangent = guessed_tangent(camera, 0);

	for (int delay = 0; delay < SC_DELAY_GUESSES; delay++)
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
			step.aims_deg[axis][delay] = (float)sc_servo_model_angle(
				servos, axis,
				offset->time_ns - sc_camera_estimator_delay_ns(camera, delay));
	for (int angle = 0; angle < SC_ANGLE_GUESSES; angle++, tangent *= RATIO)
		extend_paths(&camera->guesses[angle], &step, tangent, camera->path_length == 2);
	choose(camera);
	camera->last = *offset;
	camera->path_length = sc_min(camera->path_length + 1, 2);
}

#include "pantilt/predictor.h"

#include <math.h>

/* The filter's time constants. */
#define ANGLE_TIME_S 0.025
#define SPEED_TIME_S 0.03
/* How much of a miss may count as a change of speed: so much a second, and part of the last. */
#define DRIFT_DPS 7.0
#define DRIFT_GROWTH 0.6
/* Speeds below about this are mostly the detector's noise. */
#define CALM_DPS 8.0
/* No speed is trusted for longer. */
#define HORIZON_S 0.4

void sc_predictor_forget_target(struct sc_predictor *predictor)
{
	predictor->has_target = false;
	sc_camera_estimator_forget_target(&predictor->camera);
}

static int64_t exposure_ns(const struct sc_predictor *predictor, int delay)
{
	return predictor->last.time_ns - sc_camera_estimator_delay_ns(&predictor->camera, delay);
}

/*
 * An alpha-beta filter that tells a jump from a movement. A blob that merges with another jumps in
 * one frame; taken for speed, that would throw the mount past it. So only a little of a miss
 * changes the speed, and more as misses keep falling on one side.
 */
static void correct(struct sc_bearing *bearing, double measured_deg, double elapsed_s)
{
	double miss_deg = measured_deg - (bearing->angle_deg + bearing->speed_dps * elapsed_s);
	double room_deg = DRIFT_DPS * elapsed_s;

	if (miss_deg * bearing->drift_deg > 0)
		room_deg += DRIFT_GROWTH * fabs(bearing->drift_deg);
	bearing->drift_deg = sc_clamp_real(miss_deg, -room_deg, room_deg);
	bearing->angle_deg =
		measured_deg - bearing->drift_deg * ANGLE_TIME_S / (ANGLE_TIME_S + elapsed_s);
	bearing->speed_dps += bearing->drift_deg / (SPEED_TIME_S + elapsed_s);
}

static void update_axis(struct sc_predictor *predictor, enum sc_axis axis,
			const struct sc_servo_model *servos, const struct sc_view_offset *before)
{
	const struct sc_camera_estimator *camera = &predictor->camera;
	double elapsed_s = fmax(sc_seconds(predictor->last.time_ns - before->time_ns), 0);
	/* A new belief about the angle of view must not pass for a movement of the target. */
	double revision_deg = sc_camera_estimator_bearing_deg(camera, before->half_widths[axis]) -
			      predictor->offset_deg[axis];

	predictor->offset_deg[axis] =
		sc_camera_estimator_bearing_deg(camera, predictor->last.half_widths[axis]);
	for (int delay = 0; delay < SC_DELAY_GUESSES; delay++) {
		struct sc_bearing *bearing = &predictor->filters[delay][axis];
		double measured_deg =
			sc_servo_model_angle(servos, axis, exposure_ns(predictor, delay)) +
			predictor->offset_deg[axis];

		bearing->angle_deg += revision_deg;
		if (predictor->has_target)
			correct(bearing, measured_deg, elapsed_s);
		else
			*bearing = (struct sc_bearing){ .angle_deg = measured_deg };
	}
}

void sc_predictor_update(struct sc_predictor *predictor, const struct sc_servo_model *servos,
			 const struct sc_view_offset *offset, double fov_deg, int64_t delay_ns)
{
	struct sc_view_offset before = predictor->last;

	if (sc_camera_estimator_configure(&predictor->camera, fov_deg, delay_ns))
		predictor->has_target = false;
	sc_camera_estimator_update(&predictor->camera, servos, offset);
	predictor->last = *offset;
	for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
		update_axis(predictor, axis, servos, &before);
	predictor->has_target = true;
}

double sc_predictor_last_deg(const struct sc_predictor *predictor, enum sc_axis axis)
{
	return predictor->filters[predictor->camera.delay][axis].angle_deg;
}

struct sc_bearing sc_predictor_expect(const struct sc_predictor *predictor, enum sc_axis axis,
				      int64_t time_ns)
{
	struct sc_bearing bearing = predictor->filters[predictor->camera.delay][axis];
	double ahead_s = sc_seconds(time_ns - exposure_ns(predictor, predictor->camera.delay));
	double square = bearing.speed_dps * bearing.speed_dps;

	bearing.speed_dps *= square / (square + CALM_DPS * CALM_DPS);
	bearing.angle_deg += bearing.speed_dps * fmin(ahead_s, HORIZON_S);
	return bearing;
}

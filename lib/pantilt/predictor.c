#include "pantilt/predictor.h"

#include <math.h>

/* The guesses run from 75 ms below the stated delay to 270 ms above it. */
#define GUESS_STEP_NS (15 * SC_NS_PER_MS)
#define STATED_GUESS 5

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

/* Misses count by their square up to this size, and in proportion beyond it. */
#define USUAL_MISS_DEG 0.5
#define MEMORY_S 1.2
/* The surprise that each step from the stated delay must make up for. */
#define DOUBT 0.3

static int64_t exposure_ns(const struct sc_predictor *predictor, int guess)
{
	int64_t delay_ns = predictor->delay_ns + (guess - STATED_GUESS) * GUESS_STEP_NS;

	return predictor->time_ns - (delay_ns > 0 ? delay_ns : 0);
}

void sc_predictor_forget_target(struct sc_predictor *predictor)
{
	predictor->has_target = false;
}

/*
 * An alpha-beta filter that tells a jump from a movement. A blob that merges with another jumps in
 * one frame; taken for speed, that would throw the mount past it. So only a little of a miss
 * changes the speed, and more as misses keep falling on one side. Returns the miss.
 */
static double correct(struct sc_bearing *bearing, double measured_deg, double elapsed_s)
{
	double miss_deg = measured_deg - (bearing->angle_deg + bearing->speed_dps * elapsed_s);
	double room_deg = DRIFT_DPS * elapsed_s;

	if (miss_deg * bearing->drift_deg > 0)
		room_deg += DRIFT_GROWTH * fabs(bearing->drift_deg);
	bearing->drift_deg = sc_clamp_real(miss_deg, -room_deg, room_deg);
	bearing->angle_deg =
		measured_deg - bearing->drift_deg * ANGLE_TIME_S / (ANGLE_TIME_S + elapsed_s);
	bearing->speed_dps += bearing->drift_deg / (SPEED_TIME_S + elapsed_s);
	return miss_deg;
}

static void update_guess(struct sc_predictor *predictor, int index,
			 const struct sc_servo_model *servos, const double *offset_deg,
			 double elapsed_s)
{
	struct sc_delay_guess *guess = &predictor->guesses[index];

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		double measured_deg =
			sc_servo_model_angle(servos, axis, exposure_ns(predictor, index)) +
			offset_deg[axis];

		if (predictor->has_target) {
			double miss = correct(&guess->axes[axis], measured_deg, elapsed_s) /
				      USUAL_MISS_DEG;

			guess->surprise += miss * miss / (1 + fabs(miss));
		} else {
			guess->axes[axis] = (struct sc_bearing){ .angle_deg = measured_deg };
		}
	}
	guess->surprise *= MEMORY_S / (MEMORY_S + elapsed_s);
}

static double cost(const struct sc_predictor *predictor, int guess)
{
	return predictor->guesses[guess].surprise + DOUBT * fabs((double)guess - STATED_GUESS);
}

void sc_predictor_update(struct sc_predictor *predictor, const struct sc_servo_model *servos,
			 const double *offset_deg, int64_t time_ns, int64_t delay_ns)
{
	double elapsed_s = fmax(sc_seconds(time_ns - predictor->time_ns), 0);

	predictor->time_ns = time_ns;
	predictor->delay_ns = delay_ns;
	predictor->best = 0;
	for (int i = 0; i < SC_PREDICTOR_GUESSES; i++) {
		update_guess(predictor, i, servos, offset_deg, elapsed_s);
		if (cost(predictor, i) < cost(predictor, predictor->best))
			predictor->best = i;
	}
	predictor->has_target = true;
}

struct sc_bearing sc_predictor_expect(const struct sc_predictor *predictor, enum sc_axis axis,
				      int64_t time_ns)
{
	struct sc_bearing bearing = predictor->guesses[predictor->best].axes[axis];
	double ahead_s = sc_seconds(time_ns - exposure_ns(predictor, predictor->best));
	double square = bearing.speed_dps * bearing.speed_dps;

	bearing.speed_dps *= square / (square + CALM_DPS * CALM_DPS);
	bearing.angle_deg += bearing.speed_dps * fmin(ahead_s, HORIZON_S);
	return bearing;
}

#include "sim/mount/predictor.h"

#include <math.h>

/* The guesses run from 75 ms below the stated delay to 270 ms above it. */
#define GUESS_STEP_NS (15 * SC_NS_PER_MS)
#define STATED_GUESS 5

#define ANGLE_TIME_S 0.03
#define SPEED_TIME_S 0.10
#define JUMP_DEG 1.0
#define MISS_GROWTH 2.0
#define CALM_DPS 4.0
#define MEMORY_S 5.0
#define SURPRISE_DEG 1.5
#define DOUBT 0.02
#define HORIZON_S 0.4

static int64_t guessed_delay_ns(const struct sc_predictor *predictor, int guess)
{
	int64_t delay_ns = predictor->delay_ns + (guess - STATED_GUESS) * GUESS_STEP_NS;

	return delay_ns > 0 ? delay_ns : 0;
}

void sc_predictor_forget_target(struct sc_predictor *predictor)
{
	predictor->frames = 0;
}

static double correct(struct sc_bearing *bearing, double measured_deg, double elapsed_s)
{
	double expected_deg = bearing->angle_deg + bearing->speed_dps * elapsed_s;
	double miss_deg = measured_deg - expected_deg;
	double room_deg =
		JUMP_DEG +
		(miss_deg * bearing->miss_deg > 0 ? MISS_GROWTH * fabs(bearing->miss_deg) : 0);
	double drift_deg = sc_clamp_real(miss_deg, -room_deg, room_deg);

	bearing->angle_deg = measured_deg - drift_deg * ANGLE_TIME_S / (ANGLE_TIME_S + elapsed_s);
	bearing->speed_dps += drift_deg / (SPEED_TIME_S + elapsed_s);
	bearing->miss_deg = drift_deg;
	return miss_deg;
}

void sc_predictor_update(struct sc_predictor *predictor, const struct sc_trail *trail,
			 const double *offset_deg, int64_t time_ns, int64_t delay_ns)
{
	double elapsed_s = fmax(sc_seconds(time_ns - predictor->time_ns), 0);
	double least = INFINITY;

	predictor->time_ns = time_ns;
	predictor->delay_ns = delay_ns;
	for (int i = 0; i < SC_PREDICTOR_GUESSES; i++) {
		struct sc_delay_guess *guess = &predictor->guesses[i];
		int64_t exposed_ns = time_ns - guessed_delay_ns(predictor, i);

		for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
			double measured_deg =
				sc_trail_angle(trail, axis, exposed_ns) + offset_deg[axis];

			if (predictor->frames == 0) {
				guess->axes[axis] =
					(struct sc_bearing){ .angle_deg = measured_deg };
				continue;
			}
			double miss =
				correct(&guess->axes[axis], measured_deg, elapsed_s) / SURPRISE_DEG;

			guess->surprise += miss * miss / (1 + fabs(miss));
		}
		if (predictor->frames)
			guess->surprise *= MEMORY_S / (MEMORY_S + elapsed_s);

		double cost = guess->surprise + DOUBT * fabs((double)i - STATED_GUESS);

		if (cost < least) {
			least = cost;
			predictor->best = i;
		}
	}
	predictor->frames = 1;
}

struct sc_bearing sc_predictor_expect(const struct sc_predictor *predictor, enum sc_axis axis,
				      int64_t time_ns)
{
	struct sc_bearing bearing = predictor->guesses[predictor->best].axes[axis];
	int64_t exposed_ns = predictor->time_ns - guessed_delay_ns(predictor, predictor->best);
	double square = bearing.speed_dps * bearing.speed_dps;

	bearing.speed_dps *= square / (square + CALM_DPS * CALM_DPS);
	bearing.angle_deg += bearing.speed_dps * fmin(sc_seconds(time_ns - exposed_ns), HORIZON_S);
	return bearing;
}

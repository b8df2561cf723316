#include "pantilt/servo_model.h"

void sc_servo_model_init(struct sc_servo_model *trail, const double *angle_deg, int64_t now_ns)
{
	trail->time_ns = trail->newest_ns = now_ns;
	trail->newest = 0;
	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		trail->angle_deg[axis] = angle_deg[axis];
		for (int i = 0; i < SC_SERVO_MODEL_LENGTH; i++)
			trail->samples[i][axis] = (float)angle_deg[axis];
	}
}

static void approach(struct sc_servo_model *trail, const double *command_deg, int64_t lag_ns,
		     int64_t now_ns)
{
	double step = (double)(now_ns - trail->time_ns);
	/* The trapezoid rule's 1 - exp(-step / lag). */
	double share = sc_clamp_real(step / ((double)lag_ns + step / 2), 0, 1);

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
		trail->angle_deg[axis] += share * (command_deg[axis] - trail->angle_deg[axis]);
	trail->time_ns = now_ns;
}

void sc_servo_model_run(struct sc_servo_model *trail, const double *command_deg, int64_t lag_ns,
			int64_t now_ns)
{
	if (now_ns - trail->time_ns > SC_SERVO_MODEL_LENGTH * SC_SERVO_MODEL_STEP_NS)
		sc_servo_model_init(trail, command_deg, now_ns);
	while (trail->newest_ns + SC_SERVO_MODEL_STEP_NS <= now_ns) {
		trail->newest_ns += SC_SERVO_MODEL_STEP_NS;
		trail->newest = (trail->newest + 1) % SC_SERVO_MODEL_LENGTH;
		approach(trail, command_deg, lag_ns, trail->newest_ns);
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
			trail->samples[trail->newest][axis] = (float)trail->angle_deg[axis];
	}
	if (now_ns > trail->time_ns)
		approach(trail, command_deg, lag_ns, now_ns);
}

static double sample(const struct sc_servo_model *trail, enum sc_axis axis, int age)
{
	return trail->samples[(trail->newest + SC_SERVO_MODEL_LENGTH - age) % SC_SERVO_MODEL_LENGTH]
			     [axis];
}

double sc_servo_model_angle(const struct sc_servo_model *trail, enum sc_axis axis, int64_t time_ns)
{
	double age = sc_clamp_real((double)(trail->newest_ns - time_ns) / SC_SERVO_MODEL_STEP_NS, 0,
				   SC_SERVO_MODEL_LENGTH - 2);
	int whole = (int)age;
	double newer = sample(trail, axis, whole), older = sample(trail, axis, whole + 1);

	return newer + (older - newer) * (age - whole);
}

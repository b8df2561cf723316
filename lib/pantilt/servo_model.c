#include "pantilt/servo_model.h"

void sc_servo_model_init(struct sc_servo_model *model, const double *angle_deg, int64_t now_ns)
{
	model->time_ns = model->newest_ns = now_ns;
	model->newest = 0;
	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		model->angle_deg[axis] = angle_deg[axis];
		for (int i = 0; i < SC_SERVO_MODEL_LENGTH; i++)
			model->samples[i][axis] = (float)angle_deg[axis];
	}
}

static void approach(struct sc_servo_model *model, const double *command_deg, int64_t lag_ns,
		     int64_t now_ns)
{
	double step = (double)(now_ns - model->time_ns);
	/* The trapezoid rule's 1 - exp(-step / lag). */
	double share = sc_clamp_real(step / ((double)lag_ns + step / 2), 0, 1);

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
		model->angle_deg[axis] += share * (command_deg[axis] - model->angle_deg[axis]);
	model->time_ns = now_ns;
}

void sc_servo_model_run(struct sc_servo_model *model, const double *command_deg, int64_t lag_ns,
			int64_t now_ns)
{
	if (now_ns - model->time_ns > SC_SERVO_MODEL_LENGTH * SC_SERVO_MODEL_STEP_NS)
		sc_servo_model_init(model, command_deg, now_ns);
	while (model->newest_ns + SC_SERVO_MODEL_STEP_NS <= now_ns) {
		model->newest_ns += SC_SERVO_MODEL_STEP_NS;
		model->newest = (model->newest + 1) % SC_SERVO_MODEL_LENGTH;
		approach(model, command_deg, lag_ns, model->newest_ns);
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
			model->samples[model->newest][axis] = (float)model->angle_deg[axis];
	}
	if (now_ns > model->time_ns)
		approach(model, command_deg, lag_ns, now_ns);
}

static double sample(const struct sc_servo_model *model, enum sc_axis axis, int age)
{
	return model->samples[(model->newest + SC_SERVO_MODEL_LENGTH - age) % SC_SERVO_MODEL_LENGTH]
			     [axis];
}

double sc_servo_model_angle(const struct sc_servo_model *model, enum sc_axis axis, int64_t time_ns)
{
	double age = sc_clamp_real((double)(model->newest_ns - time_ns) / SC_SERVO_MODEL_STEP_NS, 0,
				   SC_SERVO_MODEL_LENGTH - 2);
	int whole = (int)age;
	double newer = sample(model, axis, whole), older = sample(model, axis, whole + 1);

	return newer + (older - newer) * (age - whole);
}

/* Servos on the kernel's PWM chips. */
#include "io/bus/pwm.h"

#include <string.h>

#include "base/text.h"
#include "io/servo/driver.h"

struct pwm_servos {
	struct sc_servo base;
	struct sc_pwm outputs[SC_SERVO_COUNT];
};

static struct sc_pwm *outputs_of(struct sc_servo *servo)
{
	return SC_CONTAINER_OF(servo, struct pwm_servos, base)->outputs;
}

static int open_servos(struct sc_servo *servo, struct sc_error *err)
{
	struct sc_pwm *outputs = outputs_of(servo);

	sc_text_copy(servo->description, sizeof(servo->description), "PWM");
	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		const struct sc_servo_wiring *wiring = &servo->settings.axes[axis];
		struct sc_pwm_chip chip;
		int ret;

		if (wiring->channel < 0)
			continue;
		ret = sc_pwm_find_chip(&chip, SC_PWM_CLASS, wiring->pwm_chip, err);
		if (ret == 0)
			ret = sc_pwm_init(&outputs[axis], &chip, wiring->channel,
					  (int)(SC_NS_PER_S / servo->settings.frequency_hz), err);
		if (ret < 0)
			return ret;
		sc_text_append(servo->description, sizeof(servo->description), ", channel %d of %s",
			       wiring->channel, chip.device);
	}
	/* The settings cannot tell when two names mean one chip. */
	if (outputs[0].path[0] && strcmp(outputs[0].path, outputs[1].path) == 0)
		return sc_refuse(err, EINVAL, "give each its own channel", "both servos are on %s",
				 outputs[0].path);
	return 0;
}

static int drive(struct sc_servo *servo, const int *pulse_us, struct sc_error *err)
{
	int ret = 0;

	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++)
		if (pulse_us[axis] != servo->pulse_us[axis])
			ret = sc_pwm_set(&outputs_of(servo)[axis],
					 pulse_us[axis] * (int)SC_NS_PER_US, err);
	return ret;
}

static int check(struct sc_servo *servo, struct sc_error *err)
{
	int ret = 0;

	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++)
		if (servo->settings.axes[axis].channel >= 0)
			ret = sc_pwm_check(&outputs_of(servo)[axis], err);
	return ret;
}

static void close_servos(struct sc_servo *servo)
{
	for (int axis = 0; axis < SC_SERVO_COUNT; axis++)
		sc_pwm_finish(&outputs_of(servo)[axis]);
}

const struct sc_servo_ops sc_servo_pwm = {
	.size = sizeof(struct pwm_servos),
	.open = open_servos,
	.drive = drive,
	.check = check,
	.close = close_servos,
};

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/servo/driver.h"

static const struct sc_servo_ops *const drivers[SC_SERVO_SIM + 1] = {
	[SC_SERVO_PWM] = &sc_servo_pwm,
	[SC_SERVO_GPIO] = &sc_servo_gpio,
	[SC_SERVO_PCA9685] = &sc_servo_pca9685,
	[SC_SERVO_PANTILTHAT] = &sc_servo_pantilthat,
};

bool sc_servo_is_real(const struct sc_servo_settings *settings)
{
	return drivers[settings->driver] != NULL;
}

int sc_servo_open(struct sc_servo **out, const struct sc_servo_settings *settings,
		  struct sc_error *err)
{
	const struct sc_servo_ops *ops = drivers[settings->driver];
	struct sc_servo *servo = calloc(1, ops->size);
	int ret;

	if (!servo)
		return sc_fail_no_memory(err);
	servo->ops = ops;
	servo->settings = *settings;
	ret = ops->open(servo, err);
	if (ret < 0) {
		sc_servo_close(servo);
		return ret;
	}
	*out = servo;
	return 0;
}

void sc_servo_close(struct sc_servo *servo)
{
	if (!servo)
		return;
	sc_servo_rest(servo, NULL);
	servo->ops->close(servo);
	free(servo);
}

const char *sc_servo_describe(const struct sc_servo *servo)
{
	return servo->description;
}

int sc_servo_pulse_us(const struct sc_servo_wiring *wiring, double angle_deg)
{
	double share = (angle_deg + wiring->center_deg) / wiring->travel_deg;

	share = sc_clamp_real(wiring->invert ? 0.5 - share : 0.5 + share, 0, 1);
	return wiring->pulse_min_us +
	       (int)lround(share * (wiring->pulse_max_us - wiring->pulse_min_us));
}

int sc_servo_aim(struct sc_servo *servo, double pan_deg, double tilt_deg, struct sc_error *err)
{
	const double angle_deg[SC_SERVO_COUNT] = { pan_deg, tilt_deg };
	int pulse_us[SC_SERVO_COUNT], ret;

	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		const struct sc_servo_wiring *wiring = &servo->settings.axes[axis];
		bool fitted = (servo->ops->uses_pins ? wiring->pin : wiring->channel) >= 0;

		pulse_us[axis] = fitted ? sc_servo_pulse_us(wiring, angle_deg[axis]) : 0;
	}
	ret = servo->ops->drive(servo, pulse_us, err);
	/* After a failure too, since some may have started, and closing must stop them. */
	memcpy(servo->pulse_us, pulse_us, sizeof(pulse_us));
	return ret;
}

int sc_servo_rest(struct sc_servo *servo, struct sc_error *err)
{
	static const int none[SC_SERVO_COUNT];
	int ret = 0;

	if (memcmp(servo->pulse_us, none, sizeof(none)) != 0)
		ret = servo->ops->drive(servo, none, err);
	if (ret == 0)
		memcpy(servo->pulse_us, none, sizeof(none));
	return ret;
}

int sc_servo_check(struct sc_servo *servo, struct sc_error *err)
{
	return servo->ops->check(servo, err);
}

int sc_servo_release(const struct sc_servo_settings *settings, struct sc_error *err)
{
	struct sc_servo *servo = NULL;
	int ret = sc_servo_is_real(settings) ? sc_servo_open(&servo, settings, err) : 0;

	sc_servo_close(servo);
	return ret;
}

/* Servos on Pimoroni's Pan-Tilt HAT, whose microcontroller takes pulses in microseconds. */
#include "base/text.h"
#include "io/bus/i2c.h"
#include "io/servo/driver.h"

#define ADDRESS 0x15

/* CONFIG has an enable bit for each channel, from bit 0. Its other bits turn on the lights. */
enum {
	CONFIG = 0x00,
	FIRST_PULSE = 0x01
};

struct hat {
	struct sc_servo base;
	struct sc_i2c chip;
};

static struct sc_i2c *chip_of(struct sc_servo *servo)
{
	return &SC_CONTAINER_OF(servo, struct hat, base)->chip;
}

static uint8_t pulse_register(const struct sc_servo *servo, int axis)
{
	return (uint8_t)(FIRST_PULSE + 2 * servo->settings.axes[axis].channel);
}

static uint8_t enable_bits(const struct sc_servo *servo, const int *pulse_us)
{
	unsigned bits = 0;

	for (int axis = 0; axis < SC_SERVO_COUNT; axis++)
		if (pulse_us[axis])
			bits |= 1U << servo->settings.axes[axis].channel;
	return (uint8_t)bits;
}

static int open_hat(struct sc_servo *servo, struct sc_error *err)
{
	struct sc_i2c *chip = chip_of(servo);
	int ret = sc_i2c_init(chip, servo->settings.i2c_bus, ADDRESS, "Pan-Tilt HAT", err);

	sc_text_copy(servo->description, sizeof(servo->description), chip->name);
	return ret < 0 ? ret : sc_i2c_write_byte(chip, CONFIG, 0, err);
}

/* The pulses go first, so that a servo is never enabled with a stale one. */
static int drive(struct sc_servo *servo, const int *pulse_us, struct sc_error *err)
{
	uint8_t enabled = enable_bits(servo, pulse_us);
	int ret = 0;

	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++)
		if (pulse_us[axis] && pulse_us[axis] != servo->pulse_us[axis])
			ret = sc_i2c_write_word(chip_of(servo), pulse_register(servo, axis),
						(uint16_t)pulse_us[axis], err);
	if (ret == 0 && enabled != enable_bits(servo, servo->pulse_us))
		ret = sc_i2c_write_byte(chip_of(servo), CONFIG, enabled, err);
	return ret;
}

/*
 * Only the pulses are known to read back, and a moving mount soon rewrites those after a reset. So
 * the enable bits are written again whether or not one was seen.
 */
static int check(struct sc_servo *servo, struct sc_error *err)
{
	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		if (!servo->pulse_us[axis])
			continue;

		int held_us = sc_i2c_read_word(chip_of(servo), pulse_register(servo, axis), err);

		if (held_us != servo->pulse_us[axis])
			return held_us < 0 ? held_us : sc_i2c_fail_reset(chip_of(servo), err);
	}
	return sc_i2c_write_byte(chip_of(servo), CONFIG, enable_bits(servo, servo->pulse_us), err);
}

static void close_hat(struct sc_servo *servo)
{
	sc_i2c_finish(chip_of(servo));
}

const struct sc_servo_ops sc_servo_pantilthat = {
	.size = sizeof(struct hat),
	.open = open_hat,
	.drive = drive,
	.check = check,
	.close = close_hat,
};

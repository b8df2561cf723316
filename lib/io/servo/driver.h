/* What a servo driver provides. Angles, trims and pulse ranges are dealt with above it. */
#pragma once

#include "io/servo/servo.h"

/* The first member of each driver's own struct. */
struct sc_servo {
	const struct sc_servo_ops *ops;
	struct sc_servo_settings settings;
	char description[2 * SC_BUS_NAME_SIZE];
	int pulse_us[SC_SERVO_COUNT]; /* What is being sent; 0 for nothing. */
};

struct sc_servo_ops {
	size_t size;	/* Of the driver's struct, which starts zeroed. */
	bool uses_pins; /* Its servos are on pins, not on channels. */
	/* Leaves the outputs off, even those left running. Fills in the description. */
	int (*open)(struct sc_servo *servo, struct sc_error *err);
	/*
	 * Sends these pulses, where 0 is none; servo->pulse_us still has the previous ones. It is
	 * called every period while there are any, whether or not they have changed.
	 */
	int (*drive)(struct sc_servo *servo, const int *pulse_us, struct sc_error *err);
	int (*check)(struct sc_servo *servo, struct sc_error *err);
	/* Follows every open, even one that failed. */
	void (*close)(struct sc_servo *servo);
};

extern const struct sc_servo_ops sc_servo_pwm, sc_servo_gpio, sc_servo_pca9685, sc_servo_pantilthat;

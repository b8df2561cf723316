/* How the servos are wired. */
#pragma once

#include "io/bus/names.h"

#define SC_SERVO_COUNT 2 /* Pan, then tilt. */

enum sc_servo_driver {
	SC_SERVO_OFF,
	SC_SERVO_PWM,
	SC_SERVO_GPIO,
	SC_SERVO_PCA9685,
	SC_SERVO_PANTILTHAT,
	SC_SERVO_SIM,
};

struct sc_servo_wiring {
	char pwm_chip[SC_BUS_NAME_SIZE];
	int channel; /* Negative for an axis with no servo. */
	int pin;     /* Likewise. */
	bool invert;
	double center_deg;
	int pulse_min_us, pulse_max_us;
	double travel_deg;
};

struct sc_servo_settings {
	enum sc_servo_driver driver;
	struct sc_servo_wiring axes[SC_SERVO_COUNT];
	int frequency_hz;
	char gpio_chip[SC_BUS_NAME_SIZE];
	char i2c_bus[SC_BUS_NAME_SIZE];
	char i2c_address[SC_I2C_ADDRESS_SIZE];
	double oscillator_mhz;
};

extern const struct sc_setting_group sc_servo_group;

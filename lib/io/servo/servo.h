/* The two servos, behind whichever driver the settings name. One thread at a time; may block. */
#pragma once

#include "io/servo/settings.h"

/* How often to call sc_servo_aim while the servos are on. */
#define SC_SERVO_PERIOD_NS (20 * SC_NS_PER_MS)

struct sc_servo;

/* Whether the driver moves real servos, and so can be opened. */
bool sc_servo_is_real(const struct sc_servo_settings *settings);

/* The servos get no pulses yet. On success the caller owns *out. */
int sc_servo_open(struct sc_servo **out, const struct sc_servo_settings *settings,
		  struct sc_error *err);

/* Switches the servos off. */
void sc_servo_close(struct sc_servo *servo);

/* "pca9685 at 0x40 on /dev/i2c-1" */
const char *sc_servo_describe(const struct sc_servo *servo);

/* After a failure of any of these three, close and open again. */

int sc_servo_aim(struct sc_servo *servo, double pan_deg, double tilt_deg, struct sc_error *err);

/* Stops the pulses until the next aim. */
int sc_servo_rest(struct sc_servo *servo, struct sc_error *err);

/* Fails if the device has gone, or has forgotten its set-up as it does when its supply dips. */
int sc_servo_check(struct sc_servo *servo, struct sc_error *err);

/*
 * Switches off servos that another process left running: PWM chips and I2C boards keep pulsing
 * after a crash. Does nothing for a driver that is not real.
 */
int sc_servo_release(const struct sc_servo_settings *settings, struct sc_error *err);

/* The pulse that turns a servo to this angle of the mount; always within its pulse range. */
int sc_servo_pulse_us(const struct sc_servo_wiring *wiring, double angle_deg);

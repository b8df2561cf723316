#include "io/servo/settings.h"

#include <string.h>

#define FIELD(name, member) SC_FIELD(struct sc_servo_settings, "servo." name, member)
/* The wiring decides where the limits lie on the real mount, so it is as guarded as they are. */
#define WIRING .applies = SC_REOPEN, .file_only = true
#define CHANNEL .type = SC_INT, .min = 0, .max = 15, SC_WORDS("off"), WIRING
#define CENTER .type = SC_REAL, .min = -90, .max = 90, .unit = "degrees", WIRING
#define PULSE .type = SC_INT, .min = 300, .max = 3000, .unit = "us", WIRING
#define TRAVEL .type = SC_REAL, .min = 10, .max = 360, .unit = "degrees", WIRING

static const struct sc_setting rows[] = {
	{ FIELD("driver", driver), .type = SC_CHOICE,
	  SC_WORDS("off", "pwm", "gpio", "pca9685", "pantilthat", "sim"), .initial = "off",
	  .applies = SC_REOPEN,
	  .help = "What drives the servos. sim is a virtual mount in the demo scene." },
	{ FIELD("pan_chip", axes[0].pwm_chip), SC_BUS_ROW, .initial = "auto",
	  .help = "pwm: the pan servo's chip, by the device name that --doctor shows, or auto." },
	{ FIELD("tilt_chip", axes[1].pwm_chip), SC_BUS_ROW, .initial = "auto",
	  .help = "pwm: the tilt servo's chip." },
	{ FIELD("pan_channel", axes[0].channel), CHANNEL, .initial = "0",
	  .help = "pwm, pca9685, pantilthat: the pan servo's channel, counted from 0." },
	{ FIELD("tilt_channel", axes[1].channel), CHANNEL, .initial = "1",
	  .help = "pwm, pca9685, pantilthat: the tilt servo's channel." },
	{ FIELD("gpio_chip", gpio_chip), SC_BUS_ROW, .initial = "auto",
	  .help = "gpio: the chip's label or path; auto is a Raspberry Pi's header." },
	{ FIELD("pan_pin", axes[0].pin), SC_PIN_ROW, .initial = "12",
	  .help = "gpio: the pan servo's GPIO number." },
	{ FIELD("tilt_pin", axes[1].pin), SC_PIN_ROW, .initial = "13",
	  .help = "gpio: the tilt servo's GPIO number." },
	{ FIELD("i2c_bus", i2c_bus), SC_BUS_ROW, .initial = "auto",
	  .help = "pca9685, pantilthat: the bus's name or path; auto is a Raspberry Pi's header." },
	{ FIELD("i2c_address", i2c_address), SC_I2C_ADDRESS_ROW, .initial = "0x40",
	  .help = "pca9685: the board's address." },
	{ FIELD("oscillator", oscillator_mhz), .type = SC_REAL, .min = 20, .max = 30, .unit = "MHz",
	  WIRING, .initial = "25", .help = "pca9685: the chip's clock, if you have measured it." },
	{ FIELD("frequency", frequency_hz), .type = SC_INT, .min = 40, .max = 330, .unit = "Hz",
	  WIRING, .initial = "50",
	  .help = "pwm, pca9685: pulses a second. Only digital servos take more than 50." },
	{ FIELD("pan_invert", axes[0].invert), .type = SC_BOOL, WIRING, .initial = "off",
	  .help = "Turn on if the mount turns sideways away from its target." },
	{ FIELD("tilt_invert", axes[1].invert), .type = SC_BOOL, WIRING, .initial = "off",
	  .help = "Turn on if the mount tilts away from its target." },
	{ FIELD("pan_center", axes[0].center_deg), CENTER, .initial = "0",
	  .help = "Moves the centre, and the limits with it, to the right." },
	{ FIELD("tilt_center", axes[1].center_deg), CENTER, .initial = "0",
	  .help = "Moves the centre, and the limits with it, up." },
	{ FIELD("pan_pulse_min", axes[0].pulse_min_us), PULSE, .initial = "600",
	  .help = "The pulse at one end of the pan servo's travel." },
	{ FIELD("pan_pulse_max", axes[0].pulse_max_us), PULSE, .initial = "2400",
	  .help = "The pulse at its other end." },
	{ FIELD("pan_travel", axes[0].travel_deg), TRAVEL, .initial = "180",
	  .help = "How far the pan servo turns between those two pulses." },
	{ FIELD("tilt_pulse_min", axes[1].pulse_min_us), PULSE, .initial = "600",
	  .help = "The pulse at one end of the tilt servo's travel." },
	{ FIELD("tilt_pulse_max", axes[1].pulse_max_us), PULSE, .initial = "2400",
	  .help = "The pulse at its other end." },
	{ FIELD("tilt_travel", axes[1].travel_deg), TRAVEL, .initial = "180",
	  .help = "How far the tilt servo turns between those two pulses." },
};

static bool share_an_output(const struct sc_servo_settings *settings)
{
	const struct sc_servo_wiring *pan = &settings->axes[0], *tilt = &settings->axes[1];

	if (settings->driver == SC_SERVO_OFF || settings->driver == SC_SERVO_SIM)
		return false;
	if (settings->driver == SC_SERVO_GPIO)
		return pan->pin >= 0 && pan->pin == tilt->pin;
	if (settings->driver == SC_SERVO_PWM && strcmp(pan->pwm_chip, tilt->pwm_chip) != 0)
		return false;
	return pan->channel >= 0 && pan->channel == tilt->channel;
}

static int check(const void *values, struct sc_error *err)
{
	const struct sc_servo_settings *settings = values;

	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		const struct sc_servo_wiring *wiring = &settings->axes[axis];
		const char *name = axis == 0 ? "pan" : "tilt";

		if (wiring->pulse_min_us >= wiring->pulse_max_us)
			return sc_refuse(err, EINVAL, "to reverse a servo, use its invert setting",
					 "servo.%s_pulse_min is not below servo.%s_pulse_max", name,
					 name);
		if (settings->driver == SC_SERVO_PANTILTHAT && wiring->channel > 1)
			return sc_refuse(err, EINVAL,
					 "its servo 1 is channel 0, and servo 2 channel 1",
					 "servo.%s_channel: the Pan-Tilt HAT has no channel %d",
					 name, wiring->channel);
	}
	if (share_an_output(settings))
		return sc_refuse(err, EINVAL, "give each its own, or turn one off",
				 "servo.pan_%1$s and servo.tilt_%1$s are the same",
				 settings->driver == SC_SERVO_GPIO ? "pin" : "channel");
	return 0;
}

const struct sc_setting_group sc_servo_group = { rows, SC_COUNT(rows), check };

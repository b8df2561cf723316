/* Servos on a PCA9685, as on the Adafruit, Waveshare and Arducam boards. */
#include <math.h>
#include <unistd.h>

#include "base/text.h"
#include "io/bus/i2c.h"
#include "io/servo/driver.h"

enum {
	MODE1 = 0x00,
	MODE2 = 0x01,
	FIRST_CHANNEL = 0x06,
	PRE_SCALE = 0xfe
};
enum {
	MODE1_RESTART = 0x80,
	MODE1_INCREMENT = 0x20,
	MODE1_SLEEP = 0x10,
	MODE2_TOTEM_POLE = 0x04
};
/* A channel has four registers: the counts at which it goes on and off, each low byte first. */
enum {
	CHANNEL_SIZE = 4,
	OFF_HIGH = 3,
	FULL_OFF = 0x1000,
	COUNTS = 4096
};

#define OSCILLATOR_START_US 1000

struct pca9685 {
	struct sc_servo base;
	struct sc_i2c chip;
	int prescale;
};

static struct pca9685 *board_of(struct sc_servo *servo)
{
	return SC_CONTAINER_OF(servo, struct pca9685, base);
}

static uint8_t channel_register(const struct sc_servo *servo, int axis)
{
	return (uint8_t)(FIRST_CHANNEL + CHANNEL_SIZE * servo->settings.axes[axis].channel);
}

/* The chip ignores a new prescale unless it is asleep. */
static int set_up(const struct pca9685 *board, struct sc_error *err)
{
	const uint8_t writes[][2] = {
		{ MODE1, MODE1_INCREMENT | MODE1_SLEEP },
		{ PRE_SCALE, (uint8_t)board->prescale },
		{ MODE2, MODE2_TOTEM_POLE },
		{ MODE1, MODE1_INCREMENT },
	};

	for (size_t i = 0; i < SC_COUNT(writes); i++) {
		int ret = sc_i2c_write_byte(&board->chip, writes[i][0], writes[i][1], err);

		if (ret < 0)
			return ret;
	}
	usleep(OSCILLATOR_START_US);
	return sc_i2c_write_byte(&board->chip, MODE1, MODE1_INCREMENT | MODE1_RESTART, err);
}

static int open_board(struct sc_servo *servo, struct sc_error *err)
{
	const struct sc_servo_settings *settings = &servo->settings;
	struct pca9685 *board = board_of(servo);
	int ret = sc_i2c_init(&board->chip, settings->i2c_bus,
			      sc_i2c_address_parse(settings->i2c_address, NULL), "PCA9685", err);

	board->prescale =
		(int)lround(settings->oscillator_mhz * 1e6 / COUNTS / settings->frequency_hz) - 1;
	sc_text_copy(servo->description, sizeof(servo->description), board->chip.name);
	/* By single bytes, since the chip may not step through its registers yet. */
	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++)
		if (settings->axes[axis].channel >= 0)
			ret = sc_i2c_write_byte(&board->chip,
						channel_register(servo, axis) + OFF_HIGH,
						FULL_OFF >> 8, err);
	return ret < 0 ? ret : set_up(board, err);
}

static int drive(struct sc_servo *servo, const int *pulse_us, struct sc_error *err)
{
	const struct pca9685 *board = board_of(servo);
	double counts_per_us = servo->settings.oscillator_mhz / (board->prescale + 1);
	int ret = 0;

	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++) {
		long off = pulse_us[axis] ? lround(pulse_us[axis] * counts_per_us) : FULL_OFF;
		/* In one transfer, or the chip would send a pulse with half of the new count. */
		const uint8_t bytes[CHANNEL_SIZE] = { 0, 0, (uint8_t)off, (uint8_t)(off >> 8) };

		if (pulse_us[axis] != servo->pulse_us[axis])
			ret = sc_i2c_write_block(&board->chip, channel_register(servo, axis), bytes,
						 CHANNEL_SIZE, err);
	}
	return ret;
}

/* A dip in its supply leaves the chip answering, but asleep. */
static int check(struct sc_servo *servo, struct sc_error *err)
{
	const struct pca9685 *board = board_of(servo);
	int mode = sc_i2c_read_byte(&board->chip, MODE1, err);
	int prescale = mode < 0 ? mode : sc_i2c_read_byte(&board->chip, PRE_SCALE, err);

	if (prescale < 0)
		return prescale;
	if ((mode & (MODE1_INCREMENT | MODE1_SLEEP)) != MODE1_INCREMENT ||
	    prescale != board->prescale)
		return sc_i2c_fail_reset(&board->chip, err);
	return 0;
}

static void close_board(struct sc_servo *servo)
{
	sc_i2c_finish(&board_of(servo)->chip);
}

const struct sc_servo_ops sc_servo_pca9685 = {
	.size = sizeof(struct pca9685),
	.open = open_board,
	.drive = drive,
	.check = check,
	.close = close_board,
};

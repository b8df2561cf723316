#include "io/source/ov7670/ov7670.h"

#include <unistd.h>

#define ADDRESS 0x21
#define PRODUCT_ID 0x7673

/* clang-format off */
enum {
	BLUE = 0x01, RED = 0x02, VREF = 0x03, COM1 = 0x04, AECHH = 0x07, PID = 0x0a, VER = 0x0b,
	COM3 = 0x0c, AECH = 0x10, CLKRC = 0x11, COM7 = 0x12, COM8 = 0x13, COM9 = 0x14, HSTART = 0x17,
	HSTOP = 0x18, VSTART = 0x19, VSTOP = 0x1a, MVFP = 0x1e, HREF = 0x32, TSLB = 0x3a, COM11 = 0x3b,
	COM13 = 0x3d, COM14 = 0x3e, COM15 = 0x40, MTX1 = 0x4f, MTXS = 0x58, RGB444 = 0x8c,
};
enum {
	COM7_RESET = 0x80,
	COM8_FAST = 0xc0, COM8_BANDING = 0x20, COM8_AGC = 0x04, COM8_AWB = 0x02, COM8_AEC = 0x01,
	COM11_NIGHT = 0x80, COM11_HALF_RATE = 0x20, COM11_DETECT_MAINS = 0x10, COM11_50_HZ = 0x08,
	COM11_SHORT_EXPOSURE = 0x02,
	MVFP_MIRROR = 0x20, MVFP_FLIP = 0x10,
};

static const struct sc_ov7670_step reset[] = { { COM7, COM7_RESET }, { .wait_ms = 10 } };

static const struct sc_ov7670_step vga[] = {
	{ TSLB, 0x04 }, { COM3, 0x00 }, { COM14, 0x00 },
	{ HSTART, 0x13 }, { HSTOP, 0x01 }, { HREF, 0xb6 },
	{ VSTART, 0x02 }, { VSTOP, 0x7a }, { VREF, 0x0a },
	{ MTXS, 0x9e },
	{ 0xb0, 0x84 }, /* Undocumented; colours are wrong without it. */
};

static const struct format {
	uint8_t com7, rgb444, com15, com9, com13, matrix[6];
} formats[] = {
	[SC_OV7670_YUV] =    { 0x00, 0x00, 0xc0, 0x48, 0xc0, { 0x80, 0x80, 0x00, 0x22, 0x5e, 0x80 } },
	[SC_OV7670_RGB565] = { 0x04, 0x00, 0x10, 0x38, 0xc0, { 0xb3, 0xb3, 0x00, 0x3d, 0xa7, 0xe4 } },
	[SC_OV7670_RGB444] = { 0x04, 0x02, 0x90, 0x38, 0xc2, { 0xb3, 0xb3, 0x00, 0x3d, 0xa7, 0xe4 } },
};
/* clang-format on */

/* 30 frames a second from a 24 MHz clock. It must be written after the format. */
static const struct sc_ov7670_step frame_rate[] = { { CLKRC, 0x01 } };

/* The customary gains for a bulb, an office, sun and cloud. */
static const struct light {
	int below_k;
	uint8_t blue, red;
} lights[] = {
	{ 3400, 0x96, 0x40 }, { 4700, 0x84, 0x4c }, { 6000, 0x5a, 0x5c }, { 0, 0x58, 0x60 }
};

static int run(const struct sc_i2c *chip, const struct sc_ov7670_step *steps, size_t count,
	       struct sc_error *err)
{
	int ret = 0;

	for (const struct sc_ov7670_step *step = steps; step < steps + count && ret == 0; step++) {
		if (step->wait_ms)
			usleep(step->wait_ms * 1000U);
		else
			ret = sc_i2c_write_byte(chip, step->reg, step->value, err);
	}
	return ret;
}

static int check_id(const struct sc_i2c *chip, struct sc_error *err)
{
	int high = sc_i2c_read_after_stop(chip, PID, err);
	int low = high < 0 ? high : sc_i2c_read_after_stop(chip, VER, err);

	if (low < 0)
		return sc_fail(err, -low,
			       "check its wiring, and that XCLK has a clock of 10 to 48 MHz",
			       "no answer from the %s", chip->name);
	if ((high << 8 | low) != PRODUCT_ID)
		return sc_refuse(err, ENODEV, "check ov7670.i2c_bus, and the sensor's markings",
				 "the %s has id 0x%02x%02x, not 0x%04x", chip->name, (unsigned)high,
				 (unsigned)low, PRODUCT_ID);
	return 0;
}

static int set_format(const struct sc_i2c *chip, const struct sc_ov7670_settings *settings,
		      struct sc_error *err)
{
	const struct format *format = &formats[settings->format];
	const struct sc_ov7670_step steps[] = {
		{ COM7, format->com7 }, /* First, since it changes other registers. */
		{ RGB444, format->rgb444 },
		{ COM1, 0x00 },
		{ COM15, format->com15 },
		{ COM9, format->com9 },
		{ COM13, format->com13 },
		{ MVFP, (settings->mirror ? MVFP_MIRROR : 0) | (settings->flip ? MVFP_FLIP : 0) },
	};
	int ret = run(chip, steps, SC_COUNT(steps), err);

	for (size_t i = 0; i < SC_COUNT(format->matrix) && ret == 0; i++)
		ret = sc_i2c_write_byte(chip, (uint8_t)(MTX1 + i), format->matrix[i], err);
	return ret < 0 ? ret : run(chip, vga, SC_COUNT(vga), err);
}

static int set_automatics(const struct sc_i2c *chip, const struct sc_camera_settings *camera,
			  struct sc_error *err)
{
	const struct sc_ov7670_step steps[] = {
		{ COM8, COM8_FAST | COM8_AGC | (camera->exposure > 0 ? 0 : COM8_AEC) |
				(camera->white_balance_k > 0 ? 0 : COM8_AWB) |
				(camera->mains == SC_CAMERA_MAINS_OFF ? 0 : COM8_BANDING) },
		{ COM11, COM11_SHORT_EXPOSURE |
				 (camera->steady_rate ? 0 : COM11_NIGHT | COM11_HALF_RATE) |
				 (camera->mains == SC_CAMERA_MAINS_KEEP ? COM11_DETECT_MAINS : 0) |
				 (camera->mains == SC_CAMERA_MAINS_50 ? COM11_50_HZ : 0) },
	};

	return run(chip, steps, SC_COUNT(steps), err);
}

/* In lines of the picture, spread over three registers. */
static int fix_exposure(const struct sc_i2c *chip, int exposure, struct sc_error *err)
{
	int lines = sc_min(exposure, 0xffff);
	const struct sc_ov7670_step steps[] = {
		{ COM1, lines & 0x03 },
		{ AECH, lines >> 2 & 0xff },
		{ AECHH, lines >> 10 },
	};

	return run(chip, steps, SC_COUNT(steps), err);
}

static int fix_white_balance(const struct sc_i2c *chip, int kelvin, struct sc_error *err)
{
	const struct light *light = lights;

	while (light->below_k && kelvin >= light->below_k)
		light++;

	const struct sc_ov7670_step steps[] = { { BLUE, light->blue }, { RED, light->red } };

	return run(chip, steps, SC_COUNT(steps), err);
}

static int run_text(const struct sc_i2c *chip, const char *text, struct sc_error *err)
{
	struct sc_ov7670_step step;
	int ret = 0;

	while (ret == 0 && sc_ov7670_step_next(&text, &step, NULL) > 0)
		ret = run(chip, &step, 1, err);
	return ret;
}

int sc_ov7670_init(struct sc_ov7670 *sensor, const struct sc_ov7670_settings *settings,
		   const struct sc_camera_settings *camera, struct sc_error *err)
{
	const struct sc_i2c *chip = &sensor->chip;
	int ret = sc_i2c_init(&sensor->chip, settings->i2c_bus, ADDRESS, "OV7670", err);

	if (ret == 0)
		ret = check_id(chip, err);
	if (ret == 0)
		ret = run(chip, reset, SC_COUNT(reset), err);
	if (ret == 0)
		ret = set_format(chip, settings, err);
	if (ret == 0)
		ret = set_automatics(chip, camera, err);
	if (ret == 0 && camera->exposure > 0)
		ret = fix_exposure(chip, camera->exposure, err);
	if (ret == 0 && camera->white_balance_k > 0)
		ret = fix_white_balance(chip, camera->white_balance_k, err);
	if (ret == 0)
		ret = run(chip, frame_rate, SC_COUNT(frame_rate), err);
	if (ret == 0)
		ret = run_text(chip, settings->registers, err);
	if (ret == 0)
		ret = sensor->witness = sc_i2c_read_after_stop(chip, TSLB, err);
	return ret < 0 ? ret : 0;
}

void sc_ov7670_finish(struct sc_ov7670 *sensor)
{
	sc_i2c_finish(&sensor->chip);
}

int sc_ov7670_check(const struct sc_ov7670 *sensor, struct sc_error *err)
{
	int value = sc_i2c_read_after_stop(&sensor->chip, TSLB, err);

	if (value < 0)
		return value;
	return value == sensor->witness ? 0 : sc_i2c_fail_reset(&sensor->chip, err);
}

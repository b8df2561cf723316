#include "io/panel/knob.h"

#include <byteswap.h>
#include <string.h>
#include <unistd.h>

#include "io/bus/sysfs.h"

/* The ADS1115, whose words travel high byte first. */
enum {
	RESULT = 0,
	CONFIG = 1
};
enum {
	CONFIG_IDLE = 0x8000,
	CONFIG_AGAINST_GROUND = 0x4000,
	CONFIG_CHANNEL_SHIFT = 12,
	CONFIG_4096_MV = 0x0200, /* The default range would clip 3.3 V. */
	CONFIG_128_HZ = 0x0080,
	CONFIG_NO_COMPARATOR = 0x0003,
};

/* A conversion under the old set-up may have to end before ours starts. */
#define FIRST_RESULT_US 20000

/* With the single-shot bit clear, the chip converts continuously. */
static uint16_t ads1115_config(const struct sc_knob *knob)
{
	return (uint16_t)(CONFIG_AGAINST_GROUND | knob->settings.channel << CONFIG_CHANNEL_SHIFT |
			  CONFIG_4096_MV | CONFIG_128_HZ | CONFIG_NO_COMPARATOR);
}

int sc_knob_init(struct sc_knob *knob, const struct sc_knob_settings *settings,
		 struct sc_error *err)
{
	int ret;

	*knob = (struct sc_knob){ .settings = *settings, .chip.fd = -1 };
	if (strcmp(settings->source, SC_KNOB_ADS1115) != 0)
		return 0;
	ret = sc_i2c_init(&knob->chip, settings->i2c_bus,
			  sc_i2c_address_parse(settings->i2c_address, NULL), "ADS1115", err);
	if (ret == 0)
		ret = sc_i2c_write_word(&knob->chip, CONFIG, bswap_16(ads1115_config(knob)), err);
	if (ret == 0)
		usleep(FIRST_RESULT_US);
	return ret;
}

void sc_knob_finish(struct sc_knob *knob)
{
	sc_i2c_finish(&knob->chip);
}

const char *sc_knob_describe(const struct sc_knob *knob)
{
	return knob->chip.fd < 0 ? knob->settings.source : knob->chip.name;
}

static int read_ads1115(const struct sc_knob *knob, double *reading, struct sc_error *err)
{
	int result = sc_i2c_read_word(&knob->chip, RESULT, err);
	int config = result < 0 ? result : sc_i2c_read_word(&knob->chip, CONFIG, err);

	if (config < 0)
		return config;
	/* After a reset the chip reads 0, which must not be taken for a turn of the knob. */
	if ((bswap_16((uint16_t)config) & ~CONFIG_IDLE) != ads1115_config(knob))
		return sc_i2c_fail_reset(&knob->chip, err);
	*reading = (int16_t)bswap_16((uint16_t)result);
	return 1;
}

static int read_file(const char *path, double *reading, struct sc_error *err)
{
	static const char remedy[] = "panel.knob takes ads1115, or a file such as "
				     "/sys/bus/iio/devices/iio:device0/in_voltage0_raw";
	char text[40];
	int ret = sc_sysfs_read(text, sizeof(text), "%s", path);

	if (ret < 0)
		return sc_fail(err, -ret, remedy, "cannot read %s", path);
	if (text[0] && !sc_parse_number(text, reading))
		return sc_refuse(err, EINVAL, remedy, "%s does not hold a number", path);
	return text[0] != '\0';
}

int sc_knob_read(struct sc_knob *knob, double *position, struct sc_error *err)
{
	double reading = 0;
	int ret = knob->chip.fd < 0 ? read_file(knob->settings.source, &reading, err)
				    : read_ads1115(knob, &reading, err);

	*position = sc_clamp_real(reading / knob->settings.full_scale, 0, 1);
	return ret;
}

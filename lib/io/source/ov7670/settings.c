#include "io/source/ov7670/settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define FIELD(name, member) SC_FIELD(struct sc_ov7670_settings, "ov7670." name, member)
#define SEPARATORS ",; \t"
/* The watchdog must not take a table's waits for a hang. */
#define MAX_WAIT_MS 1000

static bool skip_equals(const char **text)
{
	*text += strspn(*text, " \t");
	if (**text != '=' && **text != ':')
		return false;
	*text += 1 + strspn(*text + 1, " \t");
	return true;
}

static bool read_wait(const char **text, struct sc_ov7670_step *step)
{
	size_t length = skip_equals(text) ? strspn(*text, "0123456789") : 0;

	if (length == 0 || length > 4)
		return false;
	*step = (struct sc_ov7670_step){ .wait_ms = (uint16_t)strtol(*text, NULL, 10) };
	*text += length;
	return step->wait_ms > 0;
}

static bool read_write(const char **text, struct sc_ov7670_step *step)
{
	int reg = sc_hex_byte_next(text);
	int value = reg >= 0 && skip_equals(text) ? sc_hex_byte_next(text) : -1;

	*step = (struct sc_ov7670_step){ .reg = (uint8_t)reg, .value = (uint8_t)value };
	return value >= 0;
}

int sc_ov7670_step_next(const char **text, struct sc_ov7670_step *step, struct sc_error *err)
{
	const char *item = *text + strspn(*text, SEPARATORS);
	bool is_wait = strncasecmp(item, "wait", 4) == 0;

	if (!*item)
		return 0;
	*text = is_wait ? item + 4 : item;
	if (!(is_wait ? read_wait(text, step) : read_write(text, step)) ||
	    !strchr(SEPARATORS, **text))
		return sc_refuse(
			err, EINVAL,
			"write hexadecimal bytes and waits in ms, as in 13=e7, wait=10, 6b=4a",
			"'%.40s' is not REGISTER=VALUE", item);
	return 1;
}

static int check_registers(char *text, size_t size, struct sc_error *err)
{
	struct sc_ov7670_step step;
	const char *rest = text;
	int wait_ms = 0, ret;

	while ((ret = sc_ov7670_step_next(&rest, &step, err)) > 0)
		wait_ms += step.wait_ms;
	if (ret == 0 && wait_ms > MAX_WAIT_MS)
		return sc_refuse(err, EINVAL, "shorten them", "the waits add up to more than %d ms",
				 MAX_WAIT_MS);
	return ret;
}

static const struct sc_setting rows[] = {
	{ FIELD("i2c_bus", i2c_bus), SC_BUS_ROW, SC_WORDS("off", "auto"), .initial = "off",
	  .help = "The bus of a sensor to set up over SCCB, by name or path. Leave it off when a "
		  "kernel driver or a USB bridge runs the sensor." },
	{ FIELD("format", format), .type = SC_CHOICE, SC_WORDS("yuv", "rgb565", "rgb444"),
	  .initial = "yuv", .applies = SC_REOPEN, .help = "What the sensor sends, at 640x480." },
	{ FIELD("mirror", mirror), .type = SC_BOOL, .initial = "off", .applies = SC_REOPEN,
	  .help = "The sensor swaps left and right." },
	{ FIELD("flip", flip), .type = SC_BOOL, .initial = "off", .applies = SC_REOPEN,
	  .help = "The sensor swaps top and bottom." },
	{ FIELD("registers", registers), SC_BUS_ROW, .initial = "", .check = check_registers,
	  .help = "More registers to write last, in hexadecimal, with waits in ms: 13=e7, wait=10, "
		  "6b=4a." },
};

const struct sc_setting_group sc_ov7670_group = { rows, SC_COUNT(rows), NULL };

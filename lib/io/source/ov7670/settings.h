/* An OV7670 that no kernel driver owns. */
#pragma once

#include "io/bus/names.h"

enum sc_ov7670_format {
	SC_OV7670_YUV,
	SC_OV7670_RGB565,
	SC_OV7670_RGB444
};

struct sc_ov7670_settings {
	char i2c_bus[SC_BUS_NAME_SIZE]; /* "off" for no sensor. */
	enum sc_ov7670_format format;
	bool mirror, flip;
	char registers[SC_SETTING_TEXT_SIZE];
};

extern const struct sc_setting_group sc_ov7670_group;

/* One step of a register table: a write, or else a wait. */
struct sc_ov7670_step {
	uint8_t reg, value;
	uint16_t wait_ms;
};

/*
 * Reads the next step of a list such as "13=e7, wait=10, 0x6b=0x4a" and advances *text. Returns 1,
 * 0 at the end, or a failure.
 */
int sc_ov7670_step_next(const char **text, struct sc_ov7670_step *step, struct sc_error *err);

/* How settings name pins, chips, buses and addresses. */
#pragma once

#include "base/setting.h"

#define SC_BUS_NAME_SIZE 256
#define SC_I2C_ADDRESS_SIZE 16
#define SC_MAX_PIN 1023

/* The common parts of setting rows. A pin that is off is stored as -1. */
#define SC_PIN_ROW                                                                          \
	.type = SC_INT, .min = 0, .max = SC_MAX_PIN, SC_WORDS("off"), .applies = SC_REOPEN, \
	.file_only = true
#define SC_BUS_ROW .type = SC_TEXT, .applies = SC_REOPEN, .file_only = true
#define SC_I2C_ADDRESS_ROW SC_BUS_ROW, .check = sc_i2c_address_check

/* Takes hexadecimal, with or without 0x, as i2cdetect shows it. Returns it, or a failure. */
int sc_i2c_address_parse(const char *text, struct sc_error *err);

int sc_i2c_address_check(char *text, size_t size, struct sc_error *err);

/*
 * Reads one hexadecimal byte, with or without 0x, and advances *text past it. Returns it, or -1
 * when there is none.
 */
int sc_hex_byte_next(const char **text);

/*
 * One chip on an I2C bus, through SMBus calls, which every adapter has. A transfer is tried a few
 * times, since servos put noise on the bus. Calls block. One thread at a time.
 */
#pragma once

#include <stdint.h>

#include "io/bus/names.h"

/* Caller's storage. */
struct sc_i2c {
	int fd;
	char name[SC_BUS_NAME_SIZE + 64]; /* "PCA9685 at 0x40 on /dev/i2c-1" */
};

/*
 * bus is an adapter's name or the start of it, a path, or "auto": /dev/i2c-1, which is the header
 * on every Raspberry Pi, or else the only bus there is. what names the chip in messages. Fails with
 * -EBUSY when a kernel driver owns the address. Finish it whatever the result.
 */
int sc_i2c_init(struct sc_i2c *chip, const char *bus, int address, const char *what,
		struct sc_error *err);
void sc_i2c_finish(struct sc_i2c *chip);

/* Reads return the value. Words travel low byte first. */
int sc_i2c_read_byte(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err);
int sc_i2c_read_word(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err);

/* As sc_i2c_read_byte, with a stop before the read, as an SCCB device needs. */
int sc_i2c_read_after_stop(const struct sc_i2c *chip, uint8_t reg, struct sc_error *err);

int sc_i2c_write_byte(const struct sc_i2c *chip, uint8_t reg, uint8_t value, struct sc_error *err);
int sc_i2c_write_word(const struct sc_i2c *chip, uint8_t reg, uint16_t value, struct sc_error *err);

/* At most 32 bytes, in one transfer. */
int sc_i2c_write_block(const struct sc_i2c *chip, uint8_t reg, const uint8_t *bytes, uint8_t count,
		       struct sc_error *err);

/* The failure to give when a chip answers, but no longer holds what was written to it. */
int sc_i2c_fail_reset(const struct sc_i2c *chip, struct sc_error *err);

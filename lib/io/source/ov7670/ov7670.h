/*
 * Sets up an OV7670 over SCCB, its I2C-like control bus. The pixels travel some other way. Calls
 * block. One thread at a time.
 */
#pragma once

#include "io/bus/i2c.h"
#include "io/source/ov7670/settings.h"
#include "io/source/settings.h"

/* Caller's storage. */
struct sc_ov7670 {
	struct sc_i2c chip;
	int witness; /* A register's value after set-up, which a reset would change. */
};

/*
 * Checks the sensor's id, resets it and writes its registers. camera gives exposure, white balance
 * and mains frequency. Fails with -EBUSY, having written nothing, when a kernel driver owns the
 * sensor. Finish it whatever the result.
 */
int sc_ov7670_init(struct sc_ov7670 *sensor, const struct sc_ov7670_settings *settings,
		   const struct sc_camera_settings *camera, struct sc_error *err);
void sc_ov7670_finish(struct sc_ov7670 *sensor);

/* Fails if the sensor has gone, or has been reset. */
int sc_ov7670_check(const struct sc_ov7670 *sensor, struct sc_error *err);

/*
 * Where the camera has lately been pointing. Hobby servos report nothing, so this is a model: each
 * axis approaches its command with a first-order lag.
 */
#pragma once

#include <stdint.h>

#include "pantilt/settings.h"

#define SC_SERVO_MODEL_STEP_NS (5 * SC_NS_PER_MS)
#define SC_SERVO_MODEL_LENGTH 512

struct sc_servo_model {
	int64_t time_ns;		 /* What angle_deg has been run to. */
	double angle_deg[SC_AXIS_COUNT]; /* At time_ns. */
	int64_t newest_ns;		 /* The time of samples[newest]. */
	int newest;
	float samples[SC_SERVO_MODEL_LENGTH][SC_AXIS_COUNT];
};

/* The mount has been at these angles for as long as the model remembers. */
void sc_servo_model_init(struct sc_servo_model *model, const double *angle_deg, int64_t now_ns);

/* These commands have been in force since the last call. */
void sc_servo_model_run(struct sc_servo_model *model, const double *command_deg, int64_t lag_ns,
			int64_t now_ns);

/* Times that the model does not cover give its nearest end. */
double sc_servo_model_angle(const struct sc_servo_model *model, enum sc_axis axis, int64_t time_ns);

/*
 * The camera's true angle of view and delay, learned from how the picture answers the mount.
 *
 * Few people know either, and with a wrong one the mount's own movement leaks into the target's
 * bearing, and it chases itself. Targets change speed gently and the mount sharply. So of all pairs
 * of an angle and a delay, the one that leaves the target's path smoothest is believed.
 */
#pragma once

#include "pantilt/servo_model.h"

#define SC_ANGLE_GUESSES 28
#define SC_DELAY_GUESSES 24

/* Where a frame showed the target. */
struct sc_view_offset {
	int64_t time_ns;		   /* The frame's arrival. */
	double half_widths[SC_AXIS_COUNT]; /* From the middle of the view. */
};

/* Zeroed, it has learned nothing. */
struct sc_camera_estimator {
	double stated_deg;
	int64_t stated_delay_ns;
	int stated_angle, angle, delay; /* Indices of guesses; the last two are believed. */
	int path_length;
	struct sc_view_offset last;
	/* For each angle, with the delays side by side so that compilers make vectors of them. */
	struct sc_camera_guesses {
		float angles_deg[SC_AXIS_COUNT]
				[SC_DELAY_GUESSES]; /* The end of the target's path. */
		float speeds_dps[SC_AXIS_COUNT][SC_DELAY_GUESSES];
		float roughness[SC_DELAY_GUESSES];
	} guesses[SC_ANGLE_GUESSES];
};

/* What the settings say. A change starts the learning afresh, and returns true. */
bool sc_camera_estimator_configure(struct sc_camera_estimator *camera, double fov_deg,
				   int64_t delay_ns);

/* The next frame shows another target. What was learned is kept. */
void sc_camera_estimator_forget_target(struct sc_camera_estimator *camera);

void sc_camera_estimator_update(struct sc_camera_estimator *camera,
				const struct sc_servo_model *servos,
				const struct sc_view_offset *offset);

/* The bearing from the camera of what lies this many half widths from the middle. */
double sc_camera_estimator_bearing_deg(const struct sc_camera_estimator *camera,
				       double half_widths);

int64_t sc_camera_estimator_delay_ns(const struct sc_camera_estimator *camera, int guess);

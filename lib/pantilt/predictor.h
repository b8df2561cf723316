/*
 * Where the target is in the room, and where it is going.
 *
 * A frame gives the target's bearing from the camera. Adding where the camera pointed when the
 * frame was exposed gives its bearing in the room, which the mount's own movement does not disturb.
 * One filter runs for each delay that the camera may have, so that a change of belief is smooth.
 */
#pragma once

#include "pantilt/camera_estimator.h"

struct sc_bearing {
	double angle_deg, speed_dps;
	double drift_deg; /* The part of the last miss that was put down to a change of speed. */
};

/* Zeroed, it has no target and has learned nothing. */
struct sc_predictor {
	struct sc_camera_estimator camera;
	bool has_target;
	struct sc_view_offset last;
	double offset_deg[SC_AXIS_COUNT]; /* The target's last bearing from the camera. */
	struct sc_bearing filters[SC_DELAY_GUESSES][SC_AXIS_COUNT];
};

/* The next frame shows another target. What was learned of the camera is kept. */
void sc_predictor_forget_target(struct sc_predictor *predictor);

/* The angle of view and the delay are those of the settings, and may be wrong. */
void sc_predictor_update(struct sc_predictor *predictor, const struct sc_servo_model *servos,
			 const struct sc_view_offset *offset, double fov_deg, int64_t delay_ns);

/* The bearing in the last frame. Only after an update, as is the next. */
double sc_predictor_last_deg(const struct sc_predictor *predictor, enum sc_axis axis);

/* The bearing expected at time_ns. */
struct sc_bearing sc_predictor_expect(const struct sc_predictor *predictor, enum sc_axis axis,
				      int64_t time_ns);

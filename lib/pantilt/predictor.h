/*
 * Where the target is in the room, and where it is going.
 *
 * A frame gives the target's bearing from the camera. Adding where the camera pointed when the
 * frame was exposed gives its bearing in the room, which the mount's own movement does not disturb.
 * That needs the camera's delay, and few people know theirs. With a wrong one the mount's movement
 * leaks into the bearing and it chases itself. So one filter runs for each of a range of delays,
 * and the one that has been surprised least is believed.
 */
#pragma once

#include "pantilt/servo_model.h"

#define SC_PREDICTOR_GUESSES 24

struct sc_bearing {
	double angle_deg, speed_dps;
	double drift_deg; /* The part of the last miss that was put down to a change of speed. */
};

struct sc_delay_guess {
	struct sc_bearing axes[SC_AXIS_COUNT];
	double surprise;
};

/* Zeroed, it trusts the stated delay. */
struct sc_predictor {
	int64_t time_ns, delay_ns; /* The last frame's arrival and stated delay. */
	bool has_target;
	int best;
	struct sc_delay_guess guesses[SC_PREDICTOR_GUESSES];
};

/* The next frame shows another target. What was learned of the delay is kept. */
void sc_predictor_forget_target(struct sc_predictor *predictor);

/* offset_deg is the target's bearing from the camera in a frame that arrived at time_ns. */
void sc_predictor_update(struct sc_predictor *predictor, const struct sc_servo_model *servos,
			 const double *offset_deg, int64_t time_ns, int64_t delay_ns);

/* The bearing expected at time_ns. Only after an update. */
struct sc_bearing sc_predictor_expect(const struct sc_predictor *predictor, enum sc_axis axis,
				      int64_t time_ns);

/*
 * The pan/tilt controller: observations in, angles out. It follows a target while there is one;
 * without one it stops, later returns to centre, and then rests. Pure state, used by one thread at
 * a time.
 */
#pragma once

#include "pantilt/predictor.h"

/* What one camera frame showed. The rest is ignored unless seen is set. */
struct sc_target_observation {
	int64_t time_ns;  /* When the frame arrived. */
	int64_t delay_ns; /* From the scene to that arrival, as far as it is known. */
	bool seen;
	bool may_repeat; /* The detector gives its last answer again while it works on the next. */
	int id;		 /* The target's. */
	double x, y;	 /* Pixels right of and below the centre of the unmirrored picture. */
	double width_px; /* What fov_deg spans. */
	double fov_deg;
};

struct sc_aim {
	double pan_deg, tilt_deg;   /* As in the servo event; always within the limits. */
	bool resting;		    /* The servos should get no pulses. */
	bool left, right, up, down; /* The direction LEDs. */
};

struct sc_motion {
	double angle_deg, speed_dps;
};

/* Caller's storage; the members are private. Plain data. */
struct sc_mount {
	bool started, resting;
	int64_t now_ns;	 /* What axes has been advanced to. */
	int64_t busy_ns; /* When the mount was last anywhere but idle at centre. */
	struct sc_motion axes[SC_AXIS_COUNT];

	bool by_hand;
	double hand_deg[SC_AXIS_COUNT];

	bool ever_seen;
	bool seen;			   /* In the newest frame. */
	struct sc_target_observation last; /* The newest with a target. */
	struct sc_servo_model servos;
	struct sc_predictor predictor;
	bool overshot; /* Its own turning took the target out of view. */
};

void sc_mount_init(struct sc_mount *mount);

/* Once for each camera frame, in order, whether or not it has a target. */
void sc_mount_observe(struct sc_mount *mount, const struct sc_mount_settings *settings,
		      const struct sc_target_observation *observation);

/* At any rate. A now_ns that is not after the last one moves nothing. */
struct sc_aim sc_mount_advance(struct sc_mount *mount, const struct sc_mount_settings *settings,
			       int64_t now_ns);

/* Goes to these angles, or the nearest within the limits, and holds them. Centre is 0, 0. */
void sc_mount_hold(struct sc_mount *mount, double pan_deg, double tilt_deg);

/* About the longest that a hold takes to turn an axis this far. */
double sc_mount_hold_time_s(const struct sc_mount_settings *settings, enum sc_axis axis,
			    double distance_deg);

/* Ends a hold. */
void sc_mount_resume(struct sc_mount *mount);

#include "pantilt/settings.h"

#define FIELD(name, member) SC_FIELD(struct sc_mount_settings, "servo." name, member)
#define LIMIT .type = SC_REAL, .min = -180, .max = 180, .unit = "degrees", .file_only = true
#define SPEED .type = SC_REAL, .min = 1, .max = 1000, .unit = "degrees/s"

static const struct sc_setting rows[] = {
	{ FIELD("controller", controller), .type = SC_CHOICE, SC_WORDS("smooth", "classic"),
	  .initial = "smooth",
	  .help = "How the mount follows: by predicting the target, or by fixed steps." },
	{ FIELD("pan_min", axes[SC_PAN].min_deg), LIMIT, .initial = "-70",
	  .help = "Furthest the mount may turn left." },
	{ FIELD("pan_max", axes[SC_PAN].max_deg), LIMIT, .initial = "70",
	  .help = "Furthest the mount may turn right." },
	{ FIELD("tilt_min", axes[SC_TILT].min_deg), LIMIT, .initial = "-30",
	  .help = "Furthest the mount may look down." },
	{ FIELD("tilt_max", axes[SC_TILT].max_deg), LIMIT, .initial = "30",
	  .help = "Furthest the mount may look up." },
	{ FIELD("pan_speed", axes[SC_PAN].speed_dps), SPEED, .initial = "150",
	  .help = "Top speed sideways. Keep it below what the servo can do." },
	{ FIELD("tilt_speed", axes[SC_TILT].speed_dps), SPEED, .initial = "150",
	  .help = "Top speed up and down. Keep it below what the servo can do." },
	{ FIELD("acceleration", acceleration_dps2), .type = SC_REAL, .min = 10, .max = 20000,
	  .unit = "degrees/s/s", .initial = "1200",
	  .help = "How hard the mount may start and stop. Lower it for a heavy camera." },
	{ FIELD("dead_zone", dead_zone_deg), .type = SC_REAL, .min = 0, .max = 20,
	  .unit = "degrees", .initial = "0.3",
	  .help = "How far a target may stray before the smooth controller moves." },
	{ FIELD("lag", lag_ms), .type = SC_INT, .min = 0, .max = 300, .unit = "ms", .initial = "40",
	  .help = "How far the servos trail their commands." },
	{ FIELD("step_speed", step_speed_dps), SPEED, .initial = "20",
	  .help = "Speed of the classic controller's smallest step." },
	{ FIELD("stale_after", stale_after_ms), .type = SC_INT, .min = 50, .max = 5000,
	  .unit = "ms", .initial = "300",
	  .help = "The mount stops when no frame has come for this long." },
	{ FIELD("center_after", center_after_s), .type = SC_REAL, .min = 0, .max = 86400,
	  .unit = "s", .initial = "3",
	  .help = "The mount returns to centre after this long without a target." },
	{ FIELD("rest_after", rest_after_s), .type = SC_REAL, .min = 0, .max = 86400, .unit = "s",
	  .initial = "1",
	  .help = "The pulses stop after this long back at centre; 0 keeps them on." },
};

static int check(const void *values, struct sc_error *err)
{
	const struct sc_mount_settings *settings = values;

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		const struct sc_travel *travel = &settings->axes[axis];
		const char *name = axis == SC_PAN ? "pan" : "tilt";

		if (travel->min_deg > travel->max_deg)
			return sc_refuse(err, EINVAL, "swap them; left and down are negative",
					 "servo.%s_min (%g) is above servo.%s_max (%g)", name,
					 travel->min_deg, name, travel->max_deg);
	}
	return 0;
}

const struct sc_setting_group sc_mount_group = { rows, SC_COUNT(rows), check };

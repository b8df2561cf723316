#include "pantilt/controller.h"

#include <math.h>

#define STEP_NS (5 * SC_NS_PER_MS)
/* A mount that wakes is given one servo period to move in, however long it was left alone. */
#define WAKE_NS (20 * SC_NS_PER_MS)
/* Beyond this, a gap between calls is not replayed. */
#define LONGEST_GAP_NS (10 * SC_NS_PER_S)
#define LONGEST_REPEAT_NS (150 * SC_NS_PER_MS)
/* The last of a move is an exponential approach with this time constant. */
#define SETTLE_S 0.04
/* With nothing to chase there is no hurry: this much of the top speed. */
#define CRUISE (2.0 / 3)
#define ARRIVED_DEG 0.01
#define PLAINLY_DEG 2
/* A lost target has been overshot when the mount has gone this much further, and this far off. */
#define OVERSHOT_DEG 0.5
#define OVERSHOT_HALF_WIDTHS 0.7
/* A mount that follows this fast lights an LED even with its target in the middle. */
#define LED_SPEED_DPS 10

/* The classic controller's step for offsets beyond each bound, in pixels. */
static const struct step {
	int beyond_px, step;
} steps[SC_AXIS_COUNT][6] = {
	[SC_PAN] = { { 60, 100 }, { 100, 125 }, { 165, 150 }, { 200, 175 }, { 250, 200 } },
	[SC_TILT] = { { 40, 100 }, { 100, 125 }, { 145, 150 }, { 190, 175 } },
};

static double offset_px(const struct sc_target_observation *observation, enum sc_axis axis)
{
	return axis == SC_PAN ? observation->x : -observation->y;
}

/* Signed like the axis. */
static int classic_step(const struct sc_target_observation *observation, enum sc_axis axis)
{
	double offset = offset_px(observation, axis);
	int step = 0;

	for (const struct step *row = steps[axis]; row->step && fabs(offset) > row->beyond_px;
	     row++)
		step = row->step;
	return offset < 0 ? -step : step;
}

static double within(const struct sc_travel *travel, double angle_deg)
{
	return sc_clamp_real(angle_deg, travel->min_deg, travel->max_deg);
}

void sc_mount_init(struct sc_mount *mount)
{
	*mount = (struct sc_mount){ 0 };
}

/* Brings the model of the servos up to now_ns, under the commands last given. */
static void catch_up(struct sc_mount *mount, const struct sc_mount_settings *settings,
		     int64_t now_ns)
{
	double command_deg[SC_AXIS_COUNT];

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		struct sc_motion *motion = &mount->axes[axis];

		/* The limits may have changed, and need not include 0. */
		motion->angle_deg = within(&settings->axes[axis], motion->angle_deg);
		command_deg[axis] = motion->angle_deg;
	}
	if (!mount->started) {
		mount->started = true;
		mount->now_ns = mount->busy_ns = now_ns - WAKE_NS;
		sc_servo_model_init(&mount->servos, command_deg, now_ns);
	}
	sc_servo_model_run(&mount->servos, command_deg, settings->lag_ms * SC_NS_PER_MS, now_ns);
}

static bool is_stale(const struct sc_mount *mount, const struct sc_mount_settings *settings,
		     int64_t now_ns)
{
	return !mount->ever_seen ||
	       now_ns - mount->last.time_ns > settings->stale_after_ms * SC_NS_PER_MS;
}

static void locate(struct sc_mount *mount, const struct sc_target_observation *observation)
{
	struct sc_view_offset offset = { .time_ns = observation->time_ns };

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
		offset.half_widths[axis] =
			offset_px(observation, axis) * 2 / fmax(observation->width_px, 1);
	sc_predictor_update(&mount->predictor, &mount->servos, &offset, observation->fov_deg,
			    observation->delay_ns);
}

/* Taken for new, an old answer would say that the target moves with the mount. */
static bool is_repeat(const struct sc_mount *mount, const struct sc_target_observation *observation)
{
	const struct sc_predictor *predictor = &mount->predictor;

	return observation->may_repeat && predictor->has_target &&
	       observation->x == mount->last.x && observation->y == mount->last.y &&
	       observation->time_ns - predictor->last.time_ns < LONGEST_REPEAT_NS;
}

void sc_mount_observe(struct sc_mount *mount, const struct sc_mount_settings *settings,
		      const struct sc_target_observation *observation)
{
	catch_up(mount, settings, observation->time_ns);
	mount->seen = observation->seen && isfinite(observation->x) && isfinite(observation->y);
	if (!mount->seen)
		return;
	if (is_stale(mount, settings, observation->time_ns) || observation->id != mount->last.id)
		sc_predictor_forget_target(&mount->predictor);
	if (!is_repeat(mount, observation))
		locate(mount, observation);
	mount->overshot = false;
	mount->last = *observation;
	mount->ever_seen = true;
}

static void move(struct sc_motion *motion, const struct sc_travel *travel, double speed_dps,
		 double elapsed_s)
{
	double free_deg;

	motion->speed_dps = sc_clamp_real(speed_dps, -travel->speed_dps, travel->speed_dps);
	free_deg = motion->angle_deg + motion->speed_dps * elapsed_s;
	motion->angle_deg = within(travel, free_deg);
	if (motion->angle_deg != free_deg)
		motion->speed_dps = 0;
}

/* The highest speed from which the mount can still stop within distance_deg; signed like it. */
static double approach_speed(double distance_deg, double acceleration_dps2)
{
	double knee_dps = acceleration_dps2 * SETTLE_S;

	return copysign(sqrt(knee_dps * knee_dps + 2 * acceleration_dps2 * fabs(distance_deg)) -
				knee_dps,
			distance_deg);
}

/* Changes speed toward wanted_dps as fast as is allowed, braking in time for the limits. */
static void steer(struct sc_motion *motion, const struct sc_travel *travel,
		  double acceleration_dps2, double wanted_dps, double elapsed_s)
{
	double change_dps = acceleration_dps2 * elapsed_s;

	wanted_dps = sc_clamp_real(
		wanted_dps, approach_speed(travel->min_deg - motion->angle_deg, acceleration_dps2),
		approach_speed(travel->max_deg - motion->angle_deg, acceleration_dps2));
	move(motion, travel,
	     sc_clamp_real(wanted_dps, motion->speed_dps - change_dps,
			   motion->speed_dps + change_dps),
	     elapsed_s);
}

/* Returns whether the axis is there. */
static bool go_to(struct sc_motion *motion, const struct sc_travel *travel,
		  double acceleration_dps2, double goal_deg, double elapsed_s)
{
	double distance_deg = within(travel, goal_deg) - motion->angle_deg;
	double top_dps = travel->speed_dps * CRUISE;

	if (fabs(distance_deg) < ARRIVED_DEG &&
	    fabs(motion->speed_dps) < ARRIVED_DEG / SETTLE_S * 2) {
		*motion = (struct sc_motion){ .angle_deg = within(travel, goal_deg) };
		return true;
	}
	steer(motion, travel, acceleration_dps2,
	      sc_clamp_real(approach_speed(distance_deg, acceleration_dps2), -top_dps, top_dps),
	      elapsed_s);
	return false;
}

static void follow_smoothly(struct sc_mount *mount, const struct sc_mount_settings *settings,
			    enum sc_axis axis, double elapsed_s)
{
	struct sc_motion *motion = &mount->axes[axis];
	/* The servos trail their commands, so the commands lead the target by as much. */
	struct sc_bearing target = sc_predictor_expect(
		&mount->predictor, axis, mount->now_ns + settings->lag_ms * SC_NS_PER_MS);
	double distance_deg = target.angle_deg - motion->angle_deg;
	double beyond_deg = copysign(fabs(distance_deg) - settings->dead_zone_deg, distance_deg);
	double seen_deg = mount->predictor.offset_deg[axis], wanted_dps = 0;

	if (fabs(distance_deg) > settings->dead_zone_deg)
		wanted_dps =
			target.speed_dps + approach_speed(beyond_deg, settings->acceleration_dps2);
	/* Whatever is predicted, never turn away from a target that is plainly to one side. */
	if (fabs(seen_deg) > PLAINLY_DEG && wanted_dps * seen_deg < 0)
		wanted_dps = 0;
	steer(motion, &settings->axes[axis], settings->acceleration_dps2, wanted_dps, elapsed_s);
}

static bool is_following(const struct sc_mount *mount, const struct sc_mount_settings *settings)
{
	return !mount->by_hand && mount->seen && !is_stale(mount, settings, mount->now_ns);
}

/* Whether the mount has gone on turning away from a lost target, and left it out of view. */
static bool has_overshot(const struct sc_mount *mount, enum sc_axis axis)
{
	const struct sc_predictor *predictor = &mount->predictor;
	double seen_deg = predictor->offset_deg[axis];
	double now_deg = sc_predictor_last_deg(predictor, axis) - mount->axes[axis].angle_deg;

	return now_deg * seen_deg > 0 && fabs(now_deg) > fabs(seen_deg) + OVERSHOT_DEG &&
	       fabs(now_deg) >
		       sc_camera_estimator_bearing_deg(&predictor->camera, OVERSHOT_HALF_WIDTHS);
}

static void wait_for_target(struct sc_mount *mount, const struct sc_mount_settings *settings,
			    enum sc_axis axis, double elapsed_s)
{
	struct sc_motion *motion = &mount->axes[axis];
	const struct sc_travel *travel = &settings->axes[axis];

	mount->overshot |= has_overshot(mount, axis);
	if (mount->overshot)
		go_to(motion, travel, settings->acceleration_dps2,
		      sc_predictor_last_deg(&mount->predictor, axis), elapsed_s);
	else
		steer(motion, travel, settings->acceleration_dps2, 0, elapsed_s);
}

/* Returns whether the axis is idle at centre. */
static bool step_axis(struct sc_mount *mount, const struct sc_mount_settings *settings,
		      enum sc_axis axis, double elapsed_s)
{
	struct sc_motion *motion = &mount->axes[axis];
	const struct sc_travel *travel = &settings->axes[axis];
	double acceleration_dps2 = settings->acceleration_dps2;
	bool classic = settings->controller == SC_MOUNT_CLASSIC;

	if (mount->by_hand)
		go_to(motion, travel, acceleration_dps2, mount->hand_deg[axis], elapsed_s);
	else if (is_following(mount, settings) && classic)
		move(motion, travel,
		     classic_step(&mount->last, axis) * settings->step_speed_dps / 100, elapsed_s);
	else if (is_following(mount, settings))
		follow_smoothly(mount, settings, axis, elapsed_s);
	else if (!mount->ever_seen ||
		 sc_seconds(mount->now_ns - mount->last.time_ns) >= settings->center_after_s)
		return go_to(motion, travel, acceleration_dps2, 0, elapsed_s);
	else if (classic)
		motion->speed_dps = 0;
	else
		wait_for_target(mount, settings, axis, elapsed_s);
	return false;
}

/* Positive, negative or 0: where the target lies, or else where the mount is going after it. */
static int direction(const struct sc_mount *mount, const struct sc_mount_settings *settings,
		     enum sc_axis axis)
{
	int step = classic_step(&mount->last, axis);

	if (!is_following(mount, settings))
		return 0;
	return step ? step : (int)(mount->axes[axis].speed_dps / LED_SPEED_DPS);
}

struct sc_aim sc_mount_advance(struct sc_mount *mount, const struct sc_mount_settings *settings,
			       int64_t now_ns)
{
	int64_t longest_ns = mount->resting ? WAKE_NS : LONGEST_GAP_NS;

	catch_up(mount, settings, now_ns);
	if (now_ns - mount->now_ns > longest_ns)
		mount->now_ns = now_ns - longest_ns;
	while (mount->now_ns < now_ns) {
		int64_t step_ns =
			now_ns - mount->now_ns < STEP_NS ? now_ns - mount->now_ns : STEP_NS;

		mount->now_ns += step_ns;
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++)
			if (!step_axis(mount, settings, axis, sc_seconds(step_ns)))
				mount->busy_ns = mount->now_ns;
	}
	mount->resting = settings->rest_after_s > 0 && !mount->by_hand &&
			 !is_following(mount, settings) &&
			 sc_seconds(mount->now_ns - mount->busy_ns) >= settings->rest_after_s;

	int across = direction(mount, settings, SC_PAN), up = direction(mount, settings, SC_TILT);

	return (struct sc_aim){
		.pan_deg = mount->axes[SC_PAN].angle_deg,
		.tilt_deg = mount->axes[SC_TILT].angle_deg,
		.resting = mount->resting,
		.left = (across < 0),
		.right = (across > 0),
		.up = (up > 0),
		.down = (up < 0),
	};
}

void sc_mount_hold(struct sc_mount *mount, double pan_deg, double tilt_deg)
{
	mount->by_hand = true;
	mount->hand_deg[SC_PAN] = pan_deg;
	mount->hand_deg[SC_TILT] = tilt_deg;
}

double sc_mount_hold_time_s(const struct sc_mount_settings *settings, enum sc_axis axis,
			    double distance_deg)
{
	return fabs(distance_deg) / (settings->axes[axis].speed_dps * CRUISE) +
	       2 * sqrt(fabs(distance_deg) / settings->acceleration_dps2) +
	       settings->lag_ms / 1000.0;
}

void sc_mount_resume(struct sc_mount *mount)
{
	mount->by_hand = false;
}

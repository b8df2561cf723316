/* The controllers, stepped at 50 Hz as they are live, against a mount modelled here. */
#include <math.h>

#include "base/rng.h"
#include "pantilt/controller.h"
#include "unit.h"

#define HISTORY_MS 512
/* Far from 0, as the clock of a machine that has been up for a year is. */
#define EPOCH_NS (SC_NS_PER_S * 86400 * 365)

#define assert_between(value, low, high)                                                \
	assert_in_range(lround((value)*1000) + 1000000, lround((low)*1000.0) + 1000000, \
			lround((high)*1000.0) + 1000000)

/* Steps of 1 ms. The target moves along one axis. */
struct world {
	struct sc_mount_settings settings;
	struct sc_mount mount;
	enum sc_axis axis;
	int delay_ms, frame_ms;
	int repeats;	       /* Frames for which a slow detector gives its last answer again. */
	double fov_deg;	       /* The true one. The mount is told 60. */
	double gain, noise_px; /* A gain of 0 is a camera that is not on the mount. */
	bool hidden, stalled;
	double target_deg, swing_deg;

	int now_ms;
	double px;
	struct sc_rng rng;
	struct sc_aim aim;
	double angle_deg;
	double offsets_deg[HISTORY_MS];
};

struct outcome {
	double settled_s; /* When it last strayed more than 2 degrees. */
	double overshoot_deg, rms_deg;
	double travel_deg, retreat_deg; /* Of the command: all of it, and toward the negative. */
};

static void begin(struct world *world)
{
	*world = (struct world){
		.delay_ms = 67, .frame_ms = 33, .fov_deg = 60, .gain = 1, .now_ms = HISTORY_MS
	};
	sc_setting_group_defaults(&sc_mount_group, &world->settings);
	sc_mount_init(&world->mount);
}

static double command_deg(const struct world *world)
{
	return world->axis == SC_PAN ? world->aim.pan_deg : world->aim.tilt_deg;
}

static void show_frame(struct world *world, int64_t now_ns)
{
	double offset_deg = world->offsets_deg[(world->now_ms - world->delay_ms) % HISTORY_MS];
	double focal_px = 320 / tan(world->fov_deg * M_PI / 360);

	if (world->now_ms / world->frame_ms % (world->repeats + 1) == 0)
		world->px = round(focal_px * tan(offset_deg * M_PI / 180) +
				  sc_rng_real(&world->rng, -world->noise_px, world->noise_px));

	const struct sc_target_observation observation = {
		.time_ns = now_ns,
		.delay_ns = 70 * SC_NS_PER_MS,
		.seen = !world->hidden && fabs(offset_deg) < world->fov_deg / 2,
		.may_repeat = world->repeats,
		.x = world->axis == SC_PAN ? world->px : 0,
		.y = world->axis == SC_TILT ? -world->px : 0,
		.width_px = 640,
		.fov_deg = 60,
	};

	sc_mount_observe(&world->mount, &world->settings, &observation);
}

static struct outcome run(struct world *world, double seconds)
{
	struct outcome outcome = { 0 };
	int count = (int)lround(seconds * 1000);

	for (int i = 0; i < count; i++, world->now_ms++) {
		int64_t now_ns = EPOCH_NS + world->now_ms * SC_NS_PER_MS;
		double swing_deg = world->swing_deg * sin(2 * M_PI * 0.3 * i / 1000);
		double error_deg = world->angle_deg - world->target_deg - swing_deg;
		double before_deg = command_deg(world);

		world->offsets_deg[world->now_ms % HISTORY_MS] = -error_deg;
		if (world->now_ms % world->frame_ms == 0 && !world->stalled)
			show_frame(world, now_ns);
		if (world->now_ms % 20 == 0)
			world->aim = sc_mount_advance(&world->mount, &world->settings, now_ns);
		/* 40 ms of lag, and 300 degrees a second. */
		world->angle_deg += sc_clamp_real(
			(world->gain * command_deg(world) - world->angle_deg) / 40, -0.3, 0.3);
		if (fabs(error_deg) > 2)
			outcome.settled_s = i / 1000.0;
		outcome.overshoot_deg = fmax(outcome.overshoot_deg, error_deg);
		outcome.rms_deg += error_deg * error_deg / count;
		outcome.travel_deg += fabs(command_deg(world) - before_deg);
		outcome.retreat_deg += fmax(before_deg - command_deg(world), 0);
	}
	outcome.rms_deg = sqrt(outcome.rms_deg);
	return outcome;
}

static struct outcome step(struct world *world, double target_deg)
{
	run(world, 1);
	world->target_deg = target_deg;
	return run(world, 4);
}

static void test_step_and_swing_on_each_axis(void **state)
{
	struct world world;

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		begin(&world);
		world.axis = axis;

		struct outcome outcome = step(&world, 20);

		assert_between(outcome.settled_s, 0.1, 0.6);
		assert_between(outcome.overshoot_deg, 0, 2);
		begin(&world);
		world.axis = axis;
		world.swing_deg = 20;
		assert_between(run(&world, 10).rms_deg, 0.1, 3);
	}
}

static void test_it_settles_on_mounts_it_was_not_told_about(void **state)
{
	struct sc_rng rng = { 1 };
	struct world world;

	for (int i = 0; i < 60; i++) {
		begin(&world);
		world.delay_ms = sc_rng_int(&rng, 20, 200);
		world.frame_ms = sc_rng_int(&rng, 16, 67);
		world.gain = sc_rng_real(&rng, 0.8, 1.2);
		world.noise_px = sc_rng_real(&rng, 0, 3);
		assert_between(step(&world, 20).settled_s, 0.1, 2);
		assert_between(run(&world, 10).rms_deg, 0, 1);
	}
}

static void test_it_learns_any_angle_of_view(void **state)
{
	struct sc_rng rng = { 2 };
	struct world world;

	for (int i = 0; i < 40; i++) {
		begin(&world);
		world.fov_deg = 20 + (i >> 2) * 10;
		world.delay_ms = i % 2 ? 133 : 67;
		world.noise_px = i / 2 % 2;
		assert_between(step(&world, world.fov_deg * sc_rng_real(&rng, 0.2, 0.45)).settled_s,
			       0.1, 2);
		assert_between(run(&world, 2).travel_deg, 0, 1);
		/* The second time it knows. */
		assert_between(step(&world, world.target_deg * 1.8).overshoot_deg, 0,
			       2 + world.fov_deg / 30);
	}
}

static void test_a_detector_that_repeats_itself_does_not_make_it_swing(void **state)
{
	struct world world;

	for (int i = 0; i < 8; i++) {
		begin(&world);
		world.fov_deg = 30 + (i >> 1) * 20;
		world.repeats = 1 + i % 2;
		world.noise_px = 1;
		assert_between(step(&world, world.fov_deg / 3).settled_s, 0.1, 2);
	}
}

static void test_a_noisy_still_target_leaves_the_servos_still(void **state)
{
	struct world world;

	begin(&world);
	world.noise_px = 2;
	step(&world, 10);
	assert_between(run(&world, 10).travel_deg, 0, 1);
}

static void test_a_picture_that_never_moves_is_chased_one_way(void **state)
{
	struct world world;

	for (int target_deg = 3; target_deg < 30; target_deg += 2) {
		begin(&world);
		world.gain = 0;
		assert_between(step(&world, target_deg).retreat_deg, 0, 0);
		run(&world, 10);
		assert_between(world.aim.pan_deg, 69.9, 70);
		assert_int_equal(world.aim.right, target_deg > 6); /* Beyond 60 pixels. */
		assert_true(!world.aim.left && !world.aim.up && !world.aim.down);
	}
}

static void test_it_stops_then_centres_then_rests(void **state)
{
	struct world world;

	for (int i = 0; i < 4; i++) {
		begin(&world);
		world.settings.controller = i % 2 ? SC_MOUNT_CLASSIC : SC_MOUNT_SMOOTH;
		world.swing_deg = 25;
		run(&world, 0.6);
		world.swing_deg = 0;
		*(i / 2 ? &world.stalled : &world.hidden) = true;
		run(&world, 0.4);
		assert_true(fabs(world.aim.pan_deg) > 2);
		assert_between(run(&world, 2.5).travel_deg, 0, 0);
		assert_false(world.aim.left || world.aim.right);
		run(&world, 1);
		assert_true(world.aim.pan_deg == 0 && !world.aim.resting);
		run(&world, 1);
		assert_true(world.aim.resting);
	}
}

static void test_it_locks_on_again_after_a_long_rest(void **state)
{
	struct world world;

	begin(&world);
	step(&world, -15);
	world.hidden = true;
	run(&world, 120);
	world.hidden = false;
	world.target_deg = 20;

	struct outcome outcome = run(&world, 3);

	assert_between(outcome.settled_s, 0.1, 1);
	assert_between(outcome.overshoot_deg, 0, 2);
}

static void test_nothing_winds_up_at_a_limit(void **state)
{
	struct world world;

	begin(&world);
	world.settings.axes[SC_PAN].max_deg = 10;
	step(&world, 25);
	run(&world, 60);
	assert_between(world.aim.pan_deg, 9.99, 10);
	world.target_deg = 0;
	assert_between(run(&world, 3).settled_s, 0.1, 0.6);
}

static double classic_speed_dps(enum sc_axis axis, double offset_px)
{
	struct sc_target_observation observation = { .seen = true, .width_px = 640, .fov_deg = 60 };
	struct sc_aim first, second;
	struct world world;

	begin(&world);
	world.settings.controller = SC_MOUNT_CLASSIC;
	*(axis == SC_PAN ? &observation.x : &observation.y) = offset_px;
	sc_mount_observe(&world.mount, &world.settings, &observation);
	first = sc_mount_advance(&world.mount, &world.settings, 0);
	second = sc_mount_advance(&world.mount, &world.settings, SC_NS_PER_S / 10);
	return 10 * (second.pan_deg - first.pan_deg + second.tilt_deg - first.tilt_deg);
}

static void test_classic_keeps_its_tables(void **state)
{
	static const int pan[][2] = { { 60, 0 },   { 61, 20 },	{ 100, 20 }, { 101, 25 },
				      { 165, 25 }, { 166, 30 }, { 200, 30 }, { 201, 35 },
				      { 250, 35 }, { 251, 40 }, { -61, -20 } };
	static const int tilt[][2] = { { -40, 0 },   { -41, 20 },  { -100, 20 },
				       { -101, 25 }, { -145, 25 }, { -146, 30 },
				       { -190, 30 }, { -191, 35 }, { 239, -35 } };

	for (size_t i = 0; i < SC_COUNT(pan); i++)
		assert_between(classic_speed_dps(SC_PAN, pan[i][0]), pan[i][1], pan[i][1]);
	for (size_t i = 0; i < SC_COUNT(tilt); i++)
		assert_between(classic_speed_dps(SC_TILT, tilt[i][0]), tilt[i][1], tilt[i][1]);
}

static void test_a_hold_outranks_the_target_until_resumed(void **state)
{
	struct world world;

	begin(&world);
	sc_mount_hold(&world.mount, -12.5, 500);
	step(&world, 10);
	run(&world, 20);
	assert_true(world.aim.pan_deg == -12.5 && world.aim.tilt_deg == 30 && !world.aim.resting);
	sc_mount_resume(&world.mount);
	assert_between(run(&world, 2).settled_s, 0.1, 0.6);
}

static void disturb(struct world *world, int64_t now_ns)
{
	struct sc_rng *rng = &world->rng;
	const struct sc_target_observation observation = {
		now_ns,
		sc_rng_int(rng, 0, 2000) * SC_NS_PER_MS,
		sc_rng_int(rng, 0, 9) > 0,
		sc_rng_int(rng, 0, 20) == 0,
		sc_rng_real(rng, -320, 320),
		sc_rng_real(rng, -240, 240),
		640,
		sc_rng_real(rng, 1, 180),
	};
	int choice = sc_rng_int(rng, 0, 99);

	if (choice < 60)
		sc_mount_observe(&world->mount, &world->settings, &observation);
	else if (choice == 60)
		sc_mount_hold(&world->mount, observation.x, observation.y);
	else if (choice < 66)
		sc_mount_resume(&world->mount);
	else if (choice == 66)
		world->settings.controller = sc_rng_int(rng, 0, 1);
}

static void test_limits_and_top_speed_hold_whatever_happens(void **state)
{
	int64_t now_ns = 0, latest_ns = 0;
	struct world world;

	begin(&world);
	world.settings.axes[SC_TILT] = (struct sc_travel){ 10, 60, 25 };
	world.aim = sc_mount_advance(&world.mount, &world.settings, now_ns);
	assert_true(world.aim.tilt_deg == 10);
	for (int i = 0; i < 20000; i++) {
		double before_deg = world.aim.tilt_deg, allowed_deg;

		now_ns += sc_rng_int(&world.rng, -5, i % 500 ? 40 : 20000) * SC_NS_PER_MS;
		allowed_deg = 25 * fmax(sc_seconds(now_ns - latest_ns), 0);
		latest_ns = now_ns > latest_ns ? now_ns : latest_ns;
		disturb(&world, now_ns);
		world.aim = sc_mount_advance(&world.mount, &world.settings, now_ns);
		assert_true(world.aim.pan_deg >= -70 && world.aim.pan_deg <= 70);
		assert_true(world.aim.tilt_deg >= 10 && world.aim.tilt_deg <= 60);
		assert_true(fabs(world.aim.tilt_deg - before_deg) <= allowed_deg + 0.011);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_step_and_swing_on_each_axis),
		cmocka_unit_test(test_it_settles_on_mounts_it_was_not_told_about),
		cmocka_unit_test(test_it_learns_any_angle_of_view),
		cmocka_unit_test(test_a_detector_that_repeats_itself_does_not_make_it_swing),
		cmocka_unit_test(test_a_noisy_still_target_leaves_the_servos_still),
		cmocka_unit_test(test_a_picture_that_never_moves_is_chased_one_way),
		cmocka_unit_test(test_it_stops_then_centres_then_rests),
		cmocka_unit_test(test_it_locks_on_again_after_a_long_rest),
		cmocka_unit_test(test_nothing_winds_up_at_a_limit),
		cmocka_unit_test(test_classic_keeps_its_tables),
		cmocka_unit_test(test_a_hold_outranks_the_target_until_resumed),
		cmocka_unit_test(test_limits_and_top_speed_hold_whatever_happens),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

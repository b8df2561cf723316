/* Calibration, with the real controller, before a room that is drawn here in true perspective. */
#include <math.h>

#include "base/rng.h"
#include "pantilt/calibration.h"
#include "unit.h"

#define HISTORY_MS 1024
#define TEXTURE 64

struct rig {
	struct sc_mount_settings settings;
	double fov_deg, gearing[SC_AXIS_COUNT], backlash_deg, contrast;
	int delay_ms, frame_ms;
	struct sc_calibration_frame frame;
	struct sc_calibration calibration;
	struct sc_error err;
	float texture[TEXTURE][TEXTURE];
	struct sc_rng rng;
};

static struct rig rig;

static void begin(double fov_deg, int delay_ms)
{
	rig = (struct rig){ .fov_deg = fov_deg,
			    .gearing = { 1, 1 },
			    .contrast = 200,
			    .delay_ms = delay_ms,
			    .frame_ms = 50,
			    .rng = { 1 } };
	rig.frame.thumbnail.content =
		(struct sc_box){ 0, 0, SC_THUMBNAIL_WIDTH - 1, SC_THUMBNAIL_HEIGHT - 1 };
	sc_setting_group_defaults(&sc_mount_group, &rig.settings);
	for (int i = 0; i < TEXTURE * TEXTURE; i++)
		rig.texture[i / TEXTURE][i % TEXTURE] = (float)sc_rng_real(&rig.rng, 0, 1);
}

static double wall(double u, double v)
{
	int column = (int)floor(u), row = (int)floor(v);
	double sum = 0;

	for (int i = 0; i < 4; i++)
		sum += rig.texture[(row + i / 2) & (TEXTURE - 1)]
				  [(column + i % 2) & (TEXTURE - 1)] *
		       (1 - fabs(column + i % 2 - u)) * (1 - fabs(row + (i >> 1) - v));
	return sum;
}

static void draw(const double *camera_deg)
{
	struct sc_box box = rig.frame.thumbnail.content;
	double span_px = rig.frame.sideways ? sc_box_height(box) : sc_box_width(box);
	double focal_px = span_px / 2 / tan(rig.fov_deg * M_PI / 360);
	double cp = cos(camera_deg[SC_PAN] * M_PI / 180), sp = sin(camera_deg[SC_PAN] * M_PI / 180);
	double ct = cos(camera_deg[SC_TILT] * M_PI / 180),
	       st = sin(camera_deg[SC_TILT] * M_PI / 180);

	for (int y = box.y0; y <= box.y1; y++) {
		for (int x = box.x0; x <= box.x1; x++) {
			double right = (x - 79.5) * (rig.frame.mirrored ? -1 : 1), up = 59.5 - y;
			double ahead = focal_px * ct - up * st, depth = ahead * cp - right * sp;
			double scale = focal_px / 5 / depth;

			rig.frame.thumbnail.gray[y][x] =
				(uint8_t)(20 + sc_rng_real(&rig.rng, -2, 2) +
					  rig.contrast * wall((right * cp + ahead * sp) * scale,
							      (up * ct + focal_px * st) * scale));
		}
	}
}

static int calibrate(void)
{
	static double history_deg[HISTORY_MS][SC_AXIS_COUNT];
	static struct sc_mount mount;
	double shaft_deg[SC_AXIS_COUNT] = { 0 }, camera_deg[SC_AXIS_COUNT] = { 0 };
	struct sc_aim aim = { 0 };
	int ret = -EINPROGRESS;

	memset(history_deg, 0, sizeof(history_deg));
	sc_mount_init(&mount);
	sc_calibration_start(&rig.calibration, &rig.settings, &aim, 70 * SC_NS_PER_MS,
			     HISTORY_MS * SC_NS_PER_MS);
	for (int ms = HISTORY_MS; ret == -EINPROGRESS; ms++) {
		assert_true(ms < HISTORY_MS + 8000);
		sc_mount_hold(&mount, rig.calibration.aim_deg[SC_PAN],
			      rig.calibration.aim_deg[SC_TILT]);
		if (ms % 20 == 0)
			aim = sc_mount_advance(&mount, &rig.settings, ms * SC_NS_PER_MS);
		for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
			shaft_deg[axis] +=
				(rig.gearing[axis] * (axis ? aim.tilt_deg : aim.pan_deg) -
				 shaft_deg[axis]) /
				40;
			camera_deg[axis] =
				sc_clamp_real(camera_deg[axis], shaft_deg[axis] - rig.backlash_deg,
					      shaft_deg[axis] + rig.backlash_deg);
			history_deg[ms % HISTORY_MS][axis] = camera_deg[axis];
		}
		if (ms % rig.frame_ms)
			continue;
		draw(history_deg[(ms - rig.delay_ms) % HISTORY_MS]);
		rig.frame.time_ns = ms * SC_NS_PER_MS;
		ret = sc_calibration_step(&rig.calibration, &rig.frame, rig.frame.time_ns,
					  &rig.err);
	}
	return ret;
}

static void assert_found(enum sc_axis_verdict pan, enum sc_axis_verdict tilt)
{
	const struct sc_calibration_result *result = &rig.calibration.result;

	assert_int_equal(calibrate(), 0);
	assert_int_equal(result->axes[SC_PAN], pan);
	assert_int_equal(result->axes[SC_TILT], tilt);
	assert_in_range(lround(100 * result->fov_deg / rig.fov_deg), 95, 105);
	assert_in_range(result->delay_ms, rig.delay_ms - 20, rig.delay_ms + 20);
}

static void test_it_finds_the_angle_and_the_delay(void **state)
{
	static const int cases[][2] = { { 20, 67 }, { 36, 133 }, { 66, 350 }, { 110, 133 } };

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		begin(cases[i][0], cases[i][1]);
		rig.backlash_deg = i % 2 ? 0.5 : 0;
		assert_found(SC_AXIS_RIGHT, SC_AXIS_RIGHT);
	}
}

static void test_it_finds_a_reversed_axis_in_a_mirrored_or_upright_picture(void **state)
{
	begin(50, 67);
	rig.gearing[SC_PAN] = -1;
	rig.frame.mirrored = true;
	assert_found(SC_AXIS_REVERSED, SC_AXIS_RIGHT);

	begin(50, 67);
	rig.gearing[SC_TILT] = -1;
	rig.frame.sideways = true;
	rig.frame.thumbnail.content = (struct sc_box){ 35, 0, 124, 119 };
	assert_found(SC_AXIS_RIGHT, SC_AXIS_REVERSED);
}

static void test_one_servo_is_enough(void **state)
{
	begin(26, 100);
	rig.gearing[SC_PAN] = 0;
	rig.settings.axes[SC_TILT].min_deg = 0;
	assert_found(SC_AXIS_STILL, SC_AXIS_RIGHT);
}

static void test_it_says_why_it_found_nothing(void **state)
{
	begin(60, 67);
	rig.gearing[SC_PAN] = rig.gearing[SC_TILT] = 0;
	assert_int_equal(calibrate(), -EAGAIN);
	assert_contains(rig.err.message, "did not move");

	begin(60, 67);
	rig.contrast = 0;
	assert_int_equal(calibrate(), -EAGAIN);
	assert_contains(rig.err.message, "with detail");

	begin(60, 67);
	rig.settings.axes[SC_PAN] = rig.settings.axes[SC_TILT] = (struct sc_travel){ -3, 3, 150 };
	assert_int_equal(calibrate(), -EINVAL);
	assert_contains(rig.err.message, "limits");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_it_finds_the_angle_and_the_delay),
		cmocka_unit_test(test_it_finds_a_reversed_axis_in_a_mirrored_or_upright_picture),
		cmocka_unit_test(test_one_servo_is_enough),
		cmocka_unit_test(test_it_says_why_it_found_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

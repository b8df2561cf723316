#include "pantilt/calibration.h"

#include <math.h>
#include <string.h>

/* Each way from the middle: a narrow view still overlaps, and a wide one moves several pixels. */
#define SWING_DEG 4.0
/* The start is approached from this much further back, which takes up the slack in the gears. */
#define RUN_UP_DEG 2.0
#define SETTLE_S 0.1
/* The camera may be this much later than the settings say. */
#define SPARE_DELAY_NS (400 * SC_NS_PER_MS)
#define REPLAY_STEP_NS (20 * SC_NS_PER_MS)
#define DELAY_STEP_MS 5
#define MAX_DELAY_MS 1000
#define MIN_SHIFT_PX 2.0
#define MAX_WOBBLE_PX 1.5

enum phase {
	RUN_UP,
	START,
	SWING,
};

static bool has_room(const struct sc_travel *travel)
{
	return travel->max_deg - travel->min_deg >= 2 * SWING_DEG + RUN_UP_DEG;
}

static double place_deg(const struct sc_travel *travel, enum phase phase)
{
	double middle_deg = sc_clamp_real(0, travel->min_deg + SWING_DEG + RUN_UP_DEG,
					  travel->max_deg - SWING_DEG);

	return middle_deg + (phase == SWING ? SWING_DEG : -SWING_DEG) -
	       (phase == RUN_UP ? RUN_UP_DEG : 0);
}

static void begin_phase(struct sc_calibration *calibration, enum phase phase, int64_t now_ns)
{
	const struct sc_mount_settings *settings = &calibration->settings;
	double longest_s = 0;

	for (int axis = 0; axis < SC_AXIS_COUNT; axis++) {
		const struct sc_travel *travel = &settings->axes[axis];
		double aim_deg = axis == calibration->axis
					 ? place_deg(travel, phase)
					 : sc_clamp_real(0, travel->min_deg, travel->max_deg);

		longest_s =
			fmax(longest_s, sc_mount_hold_time_s(settings, axis,
							     aim_deg - calibration->aim_deg[axis]));
		calibration->aim_deg[axis] = aim_deg;
	}
	calibration->phase = phase;
	calibration->sample_count = 0;
	calibration->began_ns = now_ns;
	calibration->until_ns = now_ns + sc_nanoseconds(longest_s + SETTLE_S) +
				(phase == RUN_UP ? 0 : calibration->patience_ns);
}

static void begin_axis(struct sc_calibration *calibration, int axis, int64_t now_ns)
{
	while (axis < SC_AXIS_COUNT && !has_room(&calibration->settings.axes[axis]))
		axis++;
	calibration->axis = axis;
	if (axis < SC_AXIS_COUNT)
		begin_phase(calibration, RUN_UP, now_ns);
}

void sc_calibration_start(struct sc_calibration *calibration,
			  const struct sc_mount_settings *settings, const struct sc_aim *aim,
			  int64_t delay_ns, int64_t now_ns)
{
	memset(calibration, 0, sizeof(*calibration));
	calibration->aim_deg[SC_PAN] = aim->pan_deg;
	calibration->aim_deg[SC_TILT] = aim->tilt_deg;
	calibration->settings = *settings;
	calibration->patience_ns = delay_ns + SPARE_DELAY_NS;
	begin_axis(calibration, SC_PAN, now_ns);
}

/* Puts a mount of its own through the swing, from 0, to have a model of where the servo was. */
static const struct sc_servo_model *replay(struct sc_calibration *calibration)
{
	struct sc_mount_settings settings = calibration->settings;
	struct sc_mount *mount = &calibration->replay;

	settings.axes[SC_PAN] =
		(struct sc_travel){ -90, 90, settings.axes[calibration->axis].speed_dps };
	sc_mount_init(mount);
	sc_mount_advance(mount, &settings, calibration->began_ns);
	sc_mount_hold(mount, 2 * SWING_DEG, 0);
	for (int64_t now_ns = calibration->began_ns; now_ns < calibration->until_ns;
	     now_ns += REPLAY_STEP_NS)
		sc_mount_advance(mount, &settings, now_ns);
	return &mount->servos;
}

/* The delay with which the picture's movement best fits the servo's. */
static int fit_delay_ms(struct sc_calibration *calibration, double whole_px)
{
	const struct sc_servo_model *servos = replay(calibration);
	double least = INFINITY;
	int best_ms = 0;

	for (int delay_ms = 0; delay_ms <= MAX_DELAY_MS; delay_ms += DELAY_STEP_MS) {
		double misfit = 0;

		for (int i = 0; i < calibration->sample_count; i++) {
			const struct sc_calibration_sample *sample = &calibration->samples[i];
			double turned_deg = sc_servo_model_angle(
				servos, SC_PAN, sample->time_ns - delay_ms * SC_NS_PER_MS);

			misfit += fabs(sample->shift_px / whole_px - turned_deg / (2 * SWING_DEG));
		}
		if (misfit < least) {
			least = misfit;
			best_ms = delay_ms;
		}
	}
	return best_ms;
}

/* The shift that the picture came to rest at by time_ns, or NAN. */
static double settled_shift_px(const struct sc_calibration *calibration, int64_t time_ns)
{
	const struct sc_calibration_sample *end = calibration->samples + calibration->sample_count;

	if (calibration->sample_count < 2 || time_ns - end[-1].time_ns > SPARE_DELAY_NS / 2 ||
	    fabs(end[-1].shift_px - end[-2].shift_px) > MAX_WOBBLE_PX)
		return NAN;
	return (end[-1].shift_px + end[-2].shift_px) / 2;
}

static void judge_axis(struct sc_calibration *calibration, const struct sc_calibration_frame *frame)
{
	struct sc_calibration_result *result = &calibration->result;
	enum sc_axis_verdict *verdict = &result->axes[calibration->axis];
	double shift_px = settled_shift_px(calibration, frame->time_ns);
	/* As the camera turns right or up, the scene goes left or down. */
	bool goes_back = calibration->axis == SC_PAN && !frame->mirrored;

	if (isnan(shift_px) || fabs(shift_px) < MIN_SHIFT_PX) {
		*verdict = isnan(shift_px) ? SC_AXIS_UNCLEAR : SC_AXIS_STILL;
		return;
	}
	*verdict = (shift_px < 0) == goes_back ? SC_AXIS_RIGHT : SC_AXIS_REVERSED;
	if (result->fov_deg > 0)
		return;

	struct sc_box content = frame->thumbnail.content;
	double span_px = frame->sideways ? sc_box_height(content) : sc_box_width(content);

	result->fov_deg = atan(span_px * tan(SWING_DEG * M_PI / 180) / fabs(shift_px)) * 360 / M_PI;
	result->delay_ms = fit_delay_ms(calibration, shift_px);
}

static void add_sample(struct sc_calibration *calibration, const struct sc_calibration_frame *frame)
{
	/* When they are full, the newest replaces the one before it. */
	int index = sc_min(calibration->sample_count, SC_CALIBRATION_MAX_SAMPLES - 1);
	double shift_px =
		sc_image_shift_px(&calibration->reference, &frame->thumbnail, calibration->axis,
				  index ? calibration->samples[index - 1].shift_px : 0);

	if (isnan(shift_px))
		return;
	calibration->samples[index] = (struct sc_calibration_sample){ frame->time_ns, shift_px };
	calibration->sample_count = index + 1;
}

static int conclude(const struct sc_calibration *calibration, struct sc_error *err)
{
	const struct sc_calibration_result *result = &calibration->result;
	const struct sc_travel *travels = calibration->settings.axes;

	if (result->fov_deg > 0)
		return 0;
	if (!has_room(&travels[SC_PAN]) && !has_room(&travels[SC_TILT]))
		return sc_refuse(err, EINVAL, "widen servo.pan_min and servo.pan_max",
				 "the limits leave less than %g degrees to turn in",
				 2 * SWING_DEG + RUN_UP_DEG);
	if (result->axes[SC_PAN] == SC_AXIS_UNCLEAR || result->axes[SC_TILT] == SC_AXIS_UNCLEAR)
		return sc_refuse(err, EAGAIN,
				 "face it to a lit, still scene with detail in the middle, and "
				 "check that pan and tilt are not swapped",
				 "the picture's movement could not be followed");
	return sc_refuse(
		err, EAGAIN,
		"check servo.driver, the servos' power, and that the camera is on the mount",
		"the picture did not move when the mount turned");
}

int sc_calibration_step(struct sc_calibration *calibration,
			const struct sc_calibration_frame *frame, int64_t now_ns,
			struct sc_error *err)
{
	if (calibration->axis == SC_AXIS_COUNT)
		return conclude(calibration, err);
	if (calibration->phase == SWING)
		add_sample(calibration, frame);
	if (frame->time_ns < calibration->until_ns)
		return -EINPROGRESS;
	if (calibration->phase == SWING) {
		judge_axis(calibration, frame);
		begin_axis(calibration, calibration->axis + 1, now_ns);
	} else {
		calibration->reference = frame->thumbnail;
		begin_phase(calibration, calibration->phase + 1, now_ns);
	}
	return -EINPROGRESS;
}

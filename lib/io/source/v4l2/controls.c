#include "io/source/v4l2/controls.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/source/settings.h"

#define MAX_CONTROLS 1024

struct controls {
	int fds[2];
	const struct sc_video_node *node;
	const struct sc_source_request *request;
};

/* Returns whether the control now has a value, which the driver may have rounded or clamped. */
static bool set(const struct controls *controls, uint32_t id, int *value)
{
	for (int i = 0; i < 2 && controls->fds[i] >= 0; i++) {
		struct v4l2_control control = { id, *value };

		if (sc_video_node_ioctl(controls->fds[i], VIDIOC_S_CTRL, &control) == 0) {
			*value = control.value;
			return true;
		}
	}
	return false;
}

static bool try_set(const struct controls *controls, uint32_t id, int value)
{
	return set(controls, id, &value);
}

/* Sets the first of two controls that the camera has; other_id may be 0, and so may id. */
static void set_or_say(const struct controls *controls, const char *name, uint32_t id,
		       uint32_t other_id, int wanted)
{
	int value = wanted;
	bool taken =
		(id && set(controls, id, &value)) || (other_id && set(controls, other_id, &value));
	struct sc_error problem;

	if ((taken && value == wanted) || !controls->request->notice)
		return;
	if (taken)
		sc_refuse(&problem, ERANGE, "'v4l2-ctl --list-ctrls' shows its range",
			  "camera %s took %d for %s, not %d", controls->node->path, value, name,
			  wanted);
	else
		sc_refuse(&problem, ENOTSUP, "'v4l2-ctl --list-ctrls-menus' shows what it accepts",
			  "camera %s does not let %s be set so", controls->node->path, name);
	controls->request->notice(controls->request->context, problem.message);
}

static void apply_exposure(const struct controls *controls, const struct sc_camera_settings *camera)
{
	/* A webcam with a fixed iris calls its automatic exposure "aperture priority". */
	if (camera->exposure == SC_CAMERA_AUTO &&
	    !try_set(controls, V4L2_CID_EXPOSURE_AUTO, V4L2_EXPOSURE_AUTO))
		try_set(controls, V4L2_CID_EXPOSURE_AUTO, V4L2_EXPOSURE_APERTURE_PRIORITY);
	if (camera->exposure > 0) {
		try_set(controls, V4L2_CID_EXPOSURE_AUTO, V4L2_EXPOSURE_MANUAL);
		set_or_say(controls, "camera.exposure", V4L2_CID_EXPOSURE_ABSOLUTE,
			   V4L2_CID_EXPOSURE, camera->exposure);
	}
	try_set(controls, V4L2_CID_EXPOSURE_AUTO_PRIORITY, !camera->steady_rate);
}

/* v4l2-ctl's spelling: "Gain, Automatic" is gain_automatic. */
static void spell(const struct v4l2_queryctrl *control, char name[static 33])
{
	size_t length = 0;

	for (size_t i = 0; i < sizeof(control->name) && control->name[i]; i++) {
		uint8_t letter = control->name[i], lower = letter | 0x20;

		if ((letter >= '0' && letter <= '9') || (lower >= 'a' && lower <= 'z'))
			name[length++] = (char)letter;
		else if (length && name[length - 1] != '_')
			name[length++] = '_';
	}
	name[length && name[length - 1] == '_' ? length - 1 : length] = '\0';
}

/* Returns 0 when there is no such control. */
static uint32_t find_by_name(const struct controls *controls, const char *wanted)
{
	for (int i = 0; i < 2 && controls->fds[i] >= 0; i++) {
		struct v4l2_queryctrl control = { 0 };
		char name[sizeof(control.name) + 1];

		for (int n = 0; n < MAX_CONTROLS; n++) {
			control.id |= V4L2_CTRL_FLAG_NEXT_CTRL;
			if (sc_video_node_ioctl(controls->fds[i], VIDIOC_QUERYCTRL, &control) < 0)
				break;
			spell(&control, name);
			if (sc_name_equal(name, wanted))
				return control.id;
		}
	}
	return 0;
}

void sc_controls_apply(const struct sc_video_node *node, int sensor_fd,
		       const struct sc_source_request *request)
{
	static const int mains[] = {
		[SC_CAMERA_MAINS_OFF] = V4L2_CID_POWER_LINE_FREQUENCY_DISABLED,
		[SC_CAMERA_MAINS_50] = V4L2_CID_POWER_LINE_FREQUENCY_50HZ,
		[SC_CAMERA_MAINS_60] = V4L2_CID_POWER_LINE_FREQUENCY_60HZ,
	};
	const struct controls controls = { { node->fd, sensor_fd }, node, request };
	const struct sc_camera_settings *camera = request->camera;
	const char *rest = camera->controls;
	struct sc_camera_control control;

	apply_exposure(&controls, camera);
	if (camera->white_balance_k != SC_CAMERA_KEEP)
		try_set(&controls, V4L2_CID_AUTO_WHITE_BALANCE,
			camera->white_balance_k == SC_CAMERA_AUTO);
	if (camera->white_balance_k > 0)
		set_or_say(&controls, "camera.white_balance", V4L2_CID_WHITE_BALANCE_TEMPERATURE, 0,
			   camera->white_balance_k);
	if (camera->mains != SC_CAMERA_MAINS_KEEP)
		set_or_say(&controls, "camera.mains", V4L2_CID_POWER_LINE_FREQUENCY, 0,
			   mains[camera->mains]);
	while (sc_camera_control_next(&rest, &control, NULL) > 0)
		set_or_say(&controls, control.name, find_by_name(&controls, control.name), 0,
			   control.value);
}

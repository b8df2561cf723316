#include "io/source/settings.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

#define PICAM_WORDS "picam", "picam:0", "picam:1"
#define FIELD(key, member) SC_FIELD(struct sc_camera_settings, key, member)

int sc_camera_control_next(const char **text, struct sc_camera_control *control,
			   struct sc_error *err)
{
	const char *item = *text + strspn(*text, ",; \t");
	char digits[16];
	double number;
	int end = 0;

	if (!*item)
		return 0;
	if (sscanf(item, "%31[A-Za-z0-9_-] = %15[^,; \t]%n", control->name, digits, &end) != 2 ||
	    !strchr(",; \t", item[end]) || !sc_parse_number(digits, &number) ||
	    number != floor(number) || fabs(number) > INT_MAX)
		return sc_refuse(err, EINVAL, "write whole numbers, as in brightness=140, gain=20",
				 "'%.40s' is not NAME=NUMBER", item);
	control->value = (int)number;
	*text = item + end;
	return 1;
}

static int check_controls(char *text, size_t size, struct sc_error *err)
{
	struct sc_camera_control control;
	const char *rest = text;
	int ret;

	while ((ret = sc_camera_control_next(&rest, &control, err)) > 0)
		;
	return ret;
}

static int check_second(char *text, size_t size, struct sc_error *err)
{
	if (strcmp(text, "off") == 0)
		text[0] = '\0';
	return 0;
}

static int check_format(char *text, size_t size, struct sc_error *err)
{
	static const char *const aliases[][2] = {
		{ "yuy2", "yuyv" },
		{ "i420", "yuv420" },
		{ "gray", "grey" },
	};

	for (size_t i = 0; i < SC_COUNT(aliases); i++)
		if (sc_name_equal(text, aliases[i][0]))
			sc_text_copy(text, size, aliases[i][1]);
	if (strlen(text) < 3)
		return sc_refuse(err, EINVAL, "use auto, or one that 'saccaded --doctor' lists",
				 "'%s' is not a camera format", text);
	return 0;
}

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("camera.source", source), .type = SC_PATH,
	  SC_WORDS("auto", "demo", PICAM_WORDS),
	  .initial = "auto", .applies = SC_REOPEN,
	  .help = "The first colour camera, the built-in scene, a Pi camera module, or a device, "
		  "rtsp:// or http:// address, picture, folder or video; - is standard input." },
	{ FIELD("camera.second", second), .label = "Second camera",
	  .type = SC_PATH,
	  SC_WORDS("off", SC_CAMERA_SIDE_BY_SIDE, "auto", "demo", PICAM_WORDS), .initial = "",
	  .check = check_second, .applies = SC_REOPEN,
	  .help = "The right eye: another source, or the right half of the first one's frames." },
	{ FIELD("camera.size", size), .type = SC_SIZE, .min = 1, .max = 8192,
	  .initial = "640x480", .applies = SC_REOPEN,
	  .help = "The size to ask of a camera, and the size of a raw dump's frames." },
	{ FIELD("camera.rate", rate_hz), .label = "Frame rate",
	  .type = SC_INT, .min = 1, .max = 240, .initial = "30",
	  .unit = "Hz", .applies = SC_REOPEN, .help = "Frames a second to ask of a camera." },
	{ FIELD("camera.format", format), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .check = check_format, .applies = SC_REOPEN,
	  .help = "The cheapest format that gives the rate, or one by name: yuyv, mjpeg, rgb565 "
		  "or any four-character code." },
	{ FIELD("camera.range", range), .label = "Brightness range",
	  .type = SC_CHOICE, SC_WORDS("auto", "limited", "full"),
	  .initial = "auto", .applies = SC_REOPEN,
	  .help = "Corrects a camera that misreports its range: limited if blacks look gray, "
		  "full if shadows are lost." },
	{ FIELD("camera.exposure", exposure), .type = SC_INT, SC_WORDS("auto", "keep"), .min = 1,
	  .max = 100000, .initial = "auto", .applies = SC_REOPEN,
	  .help = "A fixed exposure, in tenths of a millisecond; keep leaves the "
		  "camera as it is." },
	{ FIELD("camera.white_balance", white_balance_k), .type = SC_INT,
	  SC_WORDS("auto", "keep"), .min = 1, .max = 20000, .initial = "auto", .unit = "K",
	  .applies = SC_REOPEN,
	  .help = "A fixed colour temperature, such as 4000; keep leaves the camera as it is." },
	{ FIELD("camera.mains", mains), .label = "Mains frequency",
	  .type = SC_CHOICE, SC_WORDS("keep", "off", "50", "60"),
	  .initial = "keep", .unit = "Hz", .applies = SC_REOPEN,
	  .help = "The mains frequency, so that the camera can cancel the flicker of lamps." },
	{ FIELD("camera.steady_rate", steady_rate), .label = "Keep the rate in dim light",
	  .type = SC_BOOL, .initial = "on",
	  .applies = SC_REOPEN,
	  .help = "Stops auto-exposure from lowering the frame rate in dim light." },
	{ FIELD("camera.controls", controls), .label = "Other controls",
	  .type = SC_TEXT, .initial = "",
	  .check = check_controls, .applies = SC_REOPEN,
	  .help = "Other controls, named as by 'v4l2-ctl --list-ctrls': brightness=140, gain=20." },
};
/* clang-format on */

const struct sc_setting_group sc_camera_group = { rows, SC_COUNT(rows), NULL };

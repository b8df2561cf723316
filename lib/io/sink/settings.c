#include "io/sink/settings.h"

#include "base/util.h"

#define FIELD(key, member) SC_FIELD(struct sc_output_settings, key, member)
#define MAX_PIXELS (1920 * 1080)

/* Encoders and video calls halve the colour both ways, so sides are even. */
static int check_size(const void *values, struct sc_error *err)
{
	struct sc_size size = ((const struct sc_output_settings *)values)->size;

	if (size.width % 2 || size.height % 2 || size.width * size.height > MAX_PIXELS)
		return sc_refuse(err, EINVAL, "use even sides, up to 1920x1080",
				 "output.size cannot be %dx%d", size.width, size.height);
	return 0;
}

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("output.view", view), .type = SC_CHOICE, SC_WORDS("picture", "camera", "framed"),
	  .initial = "picture",
	  .help = "What --output and output.device get: the picture as on the screen, the plain "
		  "camera frame, or a cut from it that follows faces." },
	{ FIELD("output.size", size), .type = SC_SIZE, .min = 64, .max = 1920,
	  .initial = "640x480",
	  .help = "The size of the camera and framed views, up to 1920x1080." },
	{ FIELD("output.device", device), .type = SC_PATH, SC_WORDS("off"), .initial = "off",
	  .applies = SC_REOPEN,
	  .help = "A v4l2loopback node such as /dev/video10, which video calls see as a webcam." },
};
/* clang-format on */

const struct sc_setting_group sc_output_group = { rows, SC_COUNT(rows), check_size };

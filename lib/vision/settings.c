#include "vision/settings.h"

#define FIELD(key, member) SC_FIELD(struct sc_vision_settings, key, member)

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("camera.rotate", view.quarter_turns), .type = SC_CHOICE,
	  SC_WORDS("0", "90", "180", "270"), .initial = "0", .unit = "degrees",
	  .help = "Turns the picture clockwise, before mirroring." },
	{ FIELD("camera.mirror", view.mirror), .type = SC_BOOL, .initial = "off",
	  .help = "Shows the picture as a mirror would." },
	{ FIELD("camera.fov", view.fov_deg), .type = SC_REAL, .min = 1, .max = 179,
	  .given = offsetof(struct sc_vision_settings, view.fov_is_set), .initial = "60",
	  .unit = "degrees", .label = "Angle of view",
	  .help = "How wide the camera sees. Unless set, a Pi camera gives its own." },
	{ FIELD("camera.delay", view.delay_ms), .type = SC_INT, .min = 0, .max = 1000,
	  .initial = "70", .unit = "ms", .label = "Camera delay",
	  .help = "Time from the scene to its frame's arrival." },

	{ FIELD("channel.show", channel.show), .type = SC_CHOICE,
	  SC_WORDS("rgb", "y", "cb", "cr"), .initial = "rgb", .label = "Channels",
	  .help = "The chosen colour channels, or one of Y, Cb and Cr as gray." },
	{ FIELD("channel.red", channel.red), .type = SC_BOOL, .initial = "on",
	  .help = "Shows the red channel." },
	{ FIELD("channel.green", channel.green), .type = SC_BOOL, .initial = "off",
	  .help = "Shows the green channel." },
	{ FIELD("channel.blue", channel.blue), .type = SC_BOOL, .initial = "off",
	  .help = "Shows the blue channel." },

	{ FIELD("threshold.level", filter.level), .type = SC_INT, .min = 0, .max = 255,
	  .initial = "128", .label = "Threshold level",
	  .help = "Lowest gray shown as white." },
	{ FIELD("filter.binarize", filter.binarize), .type = SC_CHOICE,
	  SC_WORDS("auto", "on", "off"), .initial = "auto", .label = "Black and white",
	  .help = "Thresholds a filter's result; auto does so for the median only." },
	{ FIELD("filter.gaussian", filter.gaussian), .type = SC_CHOICE,
	  SC_WORDS("normalized", "classic"), .initial = "normalized", .label = "Kind of blur",
	  .help = "normalized keeps the brightness; classic raises it by an eighth." },

	{ FIELD("temporal.view", temporal.view), .type = SC_CHOICE, SC_WORDS("heat", "mean"),
	  .initial = "heat", .label = "Motion view",
	  .help = "A heat map of motion, or the mean of three frames." },
	{ FIELD("temporal.dead_zone", temporal.dead_zone), .type = SC_INT, .min = 0, .max = 255,
	  .initial = "16", .help = "Largest change of gray that does not count as motion." },

	{ FIELD("skin.model", skin.model), .type = SC_CHOICE, SC_WORDS("learned", "classic"),
	  .initial = "learned", .label = "Skin model",
	  .help = "A model trained on real people, or the FPGA's rule." },
	{ FIELD("skin.luma_min", skin.luma_min), .type = SC_INT, .min = 0, .max = 7,
	  .initial = "1", .label = "Darkest skin",
	  .help = "Darkest skin for the classic rule, in eighths." },
	{ FIELD("skin.luma_max", skin.luma_max), .type = SC_INT, .min = 0, .max = 7,
	  .initial = "6", .label = "Brightest skin",
	  .help = "Brightest skin for the classic rule, in eighths." },
	{ FIELD("skin.margin", skin.margin), .type = SC_INT, .min = -16, .max = 16,
	  .initial = "0", .unit = "levels", .label = "Skin margin",
	  .help = "Widens the learned model's range of colours, or narrows it." },
	{ FIELD("skin.adapt", skin.adapt), .type = SC_BOOL, .initial = "on",
	  .label = "Adapt to a hand",
	  .help = "Fits the learned model to a hand that the hand models have confirmed." },
	{ FIELD("skin.fitted", skin.fitted), .type = SC_BOOL, .initial = "off",
	  .label = "Use the picked tone",
	  .help = "Narrows the learned model to skin.tone. The pick skin command turns it on." },
	{ FIELD("skin.tone", skin.tone), .type = SC_COLOR, .initial = "#b07a5c",
	  .label = "Skin tone",
	  .help = "One person's skin, as the camera sees it." },

	{ FIELD("color.target", color.target), .type = SC_COLOR, .initial = "red",
	  .label = "Colour to find",
	  .help = "The colour to find." },
	{ FIELD("color.match", color.match), .type = SC_CHOICE, SC_WORDS("perceptual", "hamming"),
	  .initial = "perceptual", .label = "Way of matching",
	  .help = "By hue and chroma, or by the FPGA's count of bits." },
	{ FIELD("color.tolerance", color.tolerance), .type = SC_INT, .min = 0, .max = 12,
	  .initial = "3", .unit = "bits", .help = "How many of 12 bits may differ, for hamming." },
	{ FIELD("color.hue_range", color.hue_range_deg), .type = SC_INT, .min = 2, .max = 60,
	  .initial = "20", .unit = "degrees",
	  .help = "How far the hue may stray, for perceptual; half as far again for greens and blues." },

	{ FIELD("track.target", track.target), .type = SC_CHOICE, SC_WORDS("skin", "hand", "face"),
	  .initial = "skin", .label = "What to follow",
	  .help = "What skin-motion follows." },
	{ FIELD("track.min_area", track.min_area), .type = SC_INT, .min = 1, .max = 307200,
	  .initial = "300", .unit = "px", .label = "Smallest target",
	  .help = "Fewest pixels that make a target." },
	{ FIELD("track.pad_x", track.pad_x), .type = SC_INT, .min = 0, .max = 640,
	  .initial = "40", .unit = "px", .label = "Window margin sideways",
	  .help = "The tracking window's reach beside the box." },
	{ FIELD("track.pad_y", track.pad_y), .type = SC_INT, .min = 0, .max = 480,
	  .initial = "30", .unit = "px", .label = "Window margin up and down",
	  .help = "Its reach above and below the box." },
	{ FIELD("track.fast_move", track.fast_move), .type = SC_INT, .min = 0, .max = 640,
	  .initial = "15", .unit = "px", .label = "Fast from",
	  .help = "A target that moves further in a frame is fast." },
	{ FIELD("track.fast_pad_x", track.fast_pad_x), .type = SC_INT, .min = 0, .max = 640,
	  .initial = "25", .unit = "px", .label = "Extra margin sideways",
	  .help = "More reach sideways for a fast target." },
	{ FIELD("track.fast_pad_y", track.fast_pad_y), .type = SC_INT, .min = 0, .max = 480,
	  .initial = "20", .unit = "px", .label = "Extra margin up and down",
	  .help = "More reach up and down for a fast target." },
	{ FIELD("track.hold_frames", track.hold_frames), .type = SC_INT, .min = 0, .max = 300,
	  .initial = "3", .unit = "frames", .label = "Wait for a lost target",
	  .help = "How long the window outlives a lost target." },
	{ FIELD("track.edge", track.edge), .type = SC_INT, .min = 0, .max = 100,
	  .initial = "4", .unit = "px", .label = "Ignored rim",
	  .help = "The rim of the picture that tracking ignores." },
};
/* clang-format on */

static int check(const void *values, struct sc_error *err)
{
	const struct sc_skin_settings *skin = &((const struct sc_vision_settings *)values)->skin;

	if (skin->luma_min > skin->luma_max)
		return sc_refuse(err, EINVAL, "lower the first or raise the second",
				 "skin.luma_min (%d) is above skin.luma_max (%d)", skin->luma_min,
				 skin->luma_max);
	return 0;
}

const struct sc_setting_group sc_vision_group = { rows, SC_COUNT(rows), check };

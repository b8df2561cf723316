#include "base/text.h"
#include "pipeline/person_targets.h"
#include "pipeline/stages.h"
#include "scenes/modes.h"

#define MARKED (SC_MODE_CAMERA | SC_MODE_TARGETS | SC_MODE_CROSSHAIR)
#define FILTER_KEYS .settings = "filter.binarize threshold.", .knob = "threshold.level"
#define SKIN_KEYS .settings = "skin.", .knob = "skin.margin"
#define BLOB_KEYS .settings = "skin. track.min_area overlay.box", .knob = "skin.margin"
#define MODE(...)               \
	&(const struct sc_mode) \
	{                       \
		__VA_ARGS__     \
	}

static void report_motion(const void *state, const struct sc_scene_io *io, struct sc_json *json)
{
	sc_json_real(json, "moving", io->result->moving_share, 4);
}

static const struct sc_scene motion_scene = { .report = report_motion };

/* clang-format off */
const struct sc_mode *const sc_modes[] = {
	MODE("raw", "The camera's own colours.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_color }, .settings = "camera.mirror camera.rotate"),
	MODE("channel", "Some of red, green and blue; or Y, Cb or Cr.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_channel }, .settings = "channel."),
	MODE("grayscale", "Gray.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_gray }, .settings = "camera.mirror camera.rotate"),
	MODE("threshold", "White where gray reaches a level.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_threshold }, .settings = "threshold.", .knob = "threshold.level"),
	MODE("temporal", "A heat map of motion.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_temporal }, .scene = &motion_scene,
	     .settings = "temporal.", .knob = "temporal.dead_zone"),
	MODE("median", "A 3x3 median, then the threshold.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_median }, FILTER_KEYS),
	MODE("gaussian", "A 3x3 blur.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_gaussian },
	     .settings = "filter. threshold.", .knob = "threshold.level"),
	MODE("sobel", "Edges.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_sobel }, FILTER_KEYS),
	MODE("sharpen", "Gray with crisper detail.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_sharpen }, FILTER_KEYS),
	MODE("emboss", "Gray in relief.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_emboss }, FILTER_KEYS),
	MODE("skin", "White where the colour is skin.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_skin, &sc_stage_show_mask }, SKIN_KEYS),
	MODE("spatial", "Skin after a majority vote.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_skin, &sc_stage_vote, &sc_stage_show_mask }, SKIN_KEYS),
	MODE("erode", "Skin after the vote and erosion.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_skin, &sc_stage_erode, &sc_stage_show_mask }, SKIN_KEYS),
	MODE("dilate", "Skin after the vote, erosion and dilation.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_skin, &sc_stage_open, &sc_stage_show_mask }, SKIN_KEYS),
	MODE("centroid", "The centre of all the skin.", MARKED,
	     .stages = { &sc_stage_skin, &sc_stage_open, &sc_stage_centroid, &sc_stage_show_mask },
	     BLOB_KEYS),
	MODE("blob", "One patch of skin, followed in a window.", MARKED,
	     .stages = { &sc_stage_skin, &sc_stage_open, &sc_stage_track_window,
			 &sc_stage_show_mask }, BLOB_KEYS),
	&sc_mode_skin_motion,
	MODE("color-threshold", "White where the colour matches.", SC_MODE_CAMERA,
	     .stages = { &sc_stage_color_match, &sc_stage_show_mask },
	     .settings = "color.", .knob = "color.target"),
	MODE("color-track", "The mount follows a colour.", MARKED | SC_MODE_STEERS,
	     .stages = { &sc_stage_color_match, &sc_stage_vote, &sc_stage_track,
			 &sc_stage_show_mask },
	     .settings = "color. track.min_area servo.controller overlay.box", .knob = "color.target"),
	&sc_mode_gesture,
	MODE("dual-centroid", "The centre of the skin in each half.", MARKED | SC_MODE_HALVES,
	     .stages = { &sc_stage_skin, &sc_stage_open, &sc_stage_halves, &sc_stage_show_mask },
	     BLOB_KEYS),
	&sc_mode_pong,
	&sc_mode_patterns,
	&sc_mode_anaglyph,
	&sc_mode_wireframe,
	&sc_mode_robot,
};
/* clang-format on */

const int sc_mode_count = SC_COUNT(sc_modes);
const struct sc_mode *const sc_mode_idle = &sc_mode_patterns;

const struct sc_mode *sc_mode_find(const char *name)
{
	for (int i = 0; i < sc_mode_count; i++)
		if (sc_name_equal(sc_modes[i]->name, name))
			return sc_modes[i];
	return NULL;
}

const struct sc_mode *sc_mode_select(const char *name)
{
	const struct sc_mode *mode = sc_mode_find(name);

	return mode ? mode : &sc_mode_chain;
}

size_t sc_stage_state_size(void)
{
	size_t size = sc_stage_chain.state_size;

	for (int i = 0; i < sc_mode_count; i++)
		for (int j = 0; j < SC_MAX_STAGES && sc_modes[i]->stages[j]; j++)
			if (sc_modes[i]->stages[j]->state_size > size)
				size = sc_modes[i]->stages[j]->state_size;
	return size;
}

unsigned sc_mode_flags(const struct sc_mode *mode, const struct sc_mode_settings *settings)
{
	return mode->flags | (mode->more_flags ? mode->more_flags(settings) : 0);
}

const char *sc_mode_knob(const struct sc_mode *mode, const struct sc_mode_settings *settings)
{
	bool classic_skin = settings->vision.skin.model == SC_SKIN_CLASSIC;

	/* Each skin model has its own way of being made stricter. */
	if (classic_skin && mode->knob && sc_name_equal(mode->knob, "skin.margin"))
		return "skin.luma_min";
	return mode->knob;
}

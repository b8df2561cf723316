#include "pipeline/stages.h"

#include "vision/blob_tracker.h"
#include "vision/filters.h"

static void color(void *state, struct sc_stage_io *io)
{
	sc_paint_color(io->vision, &io->picture, &io->fitted->picture);
}

static void channel(void *state, struct sc_stage_io *io)
{
	sc_paint_channels(io->vision, &io->picture, &io->fitted->picture,
			  &io->settings->vision.channel);
}

static void gray(void *state, struct sc_stage_io *io)
{
	sc_paint_gray(io->vision, &io->picture, &io->fitted->picture);
}

static void threshold(void *state, struct sc_stage_io *io)
{
	sc_paint_threshold(io->vision, &io->picture, &io->fitted->picture,
			   io->settings->vision.filter.level);
}

struct history {
	uint8_t gray[3][SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	int newest;
	bool primed;
};

static void temporal(void *state, struct sc_stage_io *io)
{
	struct history *history = state;
	struct sc_image frames[3];

	if (!io->repeat)
		history->newest = (history->newest + 2) % 3;
	for (int i = 0; i < 3; i++) {
		frames[i] = sc_image_wrap(SC_FORMAT_GREY, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT,
					  history->gray[(history->newest + i) % 3]);
		/* Nothing moved before the first frame. */
		if (!history->primed)
			sc_convert_gray(io->vision, &frames[i], &io->fitted->picture);
	}
	history->primed = true;
	io->findings->moving_share =
		sc_paint_temporal(io->vision, &io->picture, &io->fitted->picture, frames,
				  &io->settings->vision.temporal);
}

static void filter(struct sc_stage_io *io, enum sc_filter kind)
{
	const struct sc_filter_settings *settings = &io->settings->vision.filter;
	bool binarize = settings->binarize == SC_BINARIZE_ON ||
			(settings->binarize == SC_BINARIZE_AUTO && kind == SC_FILTER_MEDIAN);

	sc_paint_filter(io->vision, &io->picture, &io->fitted->picture, kind,
			binarize ? settings->level : SC_NO_THRESHOLD);
}

static void median(void *state, struct sc_stage_io *io)
{
	filter(io, SC_FILTER_MEDIAN);
}

static void gaussian(void *state, struct sc_stage_io *io)
{
	bool classic = io->settings->vision.filter.gaussian == SC_GAUSSIAN_CLASSIC;

	filter(io, classic ? SC_FILTER_GAUSSIAN_CLASSIC : SC_FILTER_GAUSSIAN);
}

static void sobel(void *state, struct sc_stage_io *io)
{
	filter(io, SC_FILTER_SOBEL);
}

static void sharpen(void *state, struct sc_stage_io *io)
{
	filter(io, SC_FILTER_SHARPEN);
}

static void emboss(void *state, struct sc_stage_io *io)
{
	filter(io, SC_FILTER_EMBOSS);
}

/* The black bars beside a narrow picture are not part of the scene. */
static void match(struct sc_stage_io *io, const struct sc_color_rule *matcher)
{
	sc_mask_match(io->vision, io->mask, &io->fitted->picture, matcher);
	sc_mask_keep(io->mask, io->fitted->content);
}

static void skin(void *state, struct sc_stage_io *io)
{
	match(io, io->skin);
}

static void color_match(void *state, struct sc_stage_io *io)
{
	struct sc_color_rule matcher;

	sc_color_rule_for_color(&matcher, &io->settings->vision.color);
	match(io, &matcher);
}

static void vote(void *state, struct sc_stage_io *io)
{
	sc_mask_clean(io->vision, io->mask, SC_MORPH_MAJORITY);
}

static void erode(void *state, struct sc_stage_io *io)
{
	sc_mask_clean(io->vision, io->mask, SC_MORPH_ERODE);
}

static void opening(void *state, struct sc_stage_io *io)
{
	sc_mask_clean(io->vision, io->mask, SC_MORPH_DILATE);
}

static void add_centroid(struct sc_stage_io *io, int x0, int x1, int id)
{
	struct sc_blob blob =
		sc_blob_measure(io->mask, (struct sc_box){ x0, 0, x1, SC_PICTURE_HEIGHT - 1 });
	struct sc_targets *targets = &io->findings->targets;
	int place = targets->count;

	if (blob.area < io->settings->vision.track.min_area)
		return;
	for (; place > 0 && targets->items[place - 1].area < blob.area; place--)
		targets->items[place] = targets->items[place - 1];
	targets->items[place] = sc_blob_target(&blob, id);
	targets->count++;
}

static void centroid(void *state, struct sc_stage_io *io)
{
	add_centroid(io, 0, SC_PICTURE_WIDTH - 1, 1);
}

static void halves(void *state, struct sc_stage_io *io)
{
	add_centroid(io, 0, SC_PICTURE_WIDTH / 2 - 1, 1);
	add_centroid(io, SC_PICTURE_WIDTH / 2, SC_PICTURE_WIDTH - 1, 2);
}

static void follow(struct sc_blob_tracker *tracker, struct sc_stage_io *io, enum sc_window_use use)
{
	if (sc_blob_tracker_step(tracker, io->mask, &io->settings->vision.track, use))
		io->findings->targets = (struct sc_targets){ 1, { tracker->target } };
	io->findings->window = tracker->window;
}

static void track_window(void *state, struct sc_stage_io *io)
{
	follow(state, io, SC_WINDOW_CUTS);
	sc_mask_keep(io->mask, io->findings->window);
}

static void track(void *state, struct sc_stage_io *io)
{
	follow(state, io, SC_WINDOW_PICKS);
}

static void show_mask(void *state, struct sc_stage_io *io)
{
	sc_paint_mask(io->vision, &io->picture, io->mask);
}

const struct sc_stage sc_stage_color = { "color", 0, color };
const struct sc_stage sc_stage_channel = { "channel", 0, channel };
const struct sc_stage sc_stage_gray = { "gray", 0, gray };
const struct sc_stage sc_stage_threshold = { "threshold", 0, threshold };
const struct sc_stage sc_stage_temporal = { "temporal", sizeof(struct history), temporal };
const struct sc_stage sc_stage_median = { "median", 0, median };
const struct sc_stage sc_stage_gaussian = { "gaussian", 0, gaussian };
const struct sc_stage sc_stage_sobel = { "sobel", 0, sobel };
const struct sc_stage sc_stage_sharpen = { "sharpen", 0, sharpen };
const struct sc_stage sc_stage_emboss = { "emboss", 0, emboss };
const struct sc_stage sc_stage_skin = { "skin", 0, skin };
const struct sc_stage sc_stage_color_match = { "color-match", 0, color_match };
const struct sc_stage sc_stage_vote = { "morphology", 0, vote };
const struct sc_stage sc_stage_erode = { "morphology", 0, erode };
const struct sc_stage sc_stage_open = { "morphology", 0, opening };
const struct sc_stage sc_stage_centroid = { "centroid", 0, centroid };
const struct sc_stage sc_stage_halves = { "centroid", 0, halves };
const struct sc_stage sc_stage_track_window = { "track", sizeof(struct sc_blob_tracker),
						track_window };
const struct sc_stage sc_stage_track = { "track", sizeof(struct sc_blob_tracker), track };
const struct sc_stage sc_stage_show_mask = { "paint", 0, show_mask };

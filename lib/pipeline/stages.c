#include "pipeline/stages.h"

#include "vision/blob_tracker.h"
#include "vision/filters.h"
#include "vision/gray_plane.h"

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
	io->result->moving_share = sc_paint_temporal(io->vision, &io->picture, &io->fitted->picture,
						     frames, &io->settings->vision.temporal);
}

static void filter(struct sc_stage_io *io, enum sc_filter kind)
{
	const struct sc_filter_settings *settings = &io->settings->vision.filter;
	bool binarize = settings->binarize == SC_BINARIZE_ON ||
			(settings->binarize == SC_BINARIZE_AUTO && kind == SC_FILTER_MEDIAN);

	sc_paint_filter(io->vision, &io->picture, &io->fitted->picture, io->fitted->content, kind,
			binarize ? settings->level : SC_NO_THRESHOLD);
}

static void median(void *state, struct sc_stage_io *io)
{
	filter(io, SC_FILTER_MEDIAN);
}

static enum sc_filter chosen_gaussian(const struct sc_stage_io *io)
{
	bool classic = io->settings->vision.filter.gaussian == SC_GAUSSIAN_CLASSIC;

	return classic ? SC_FILTER_GAUSSIAN_CLASSIC : SC_FILTER_GAUSSIAN;
}

static void gaussian(void *state, struct sc_stage_io *io)
{
	filter(io, chosen_gaussian(io));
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

/* A chain has made the gray by now. */
static void gray_step(void *state, struct sc_stage_io *io)
{
}

static void threshold_step(void *state, struct sc_stage_io *io)
{
	sc_gray_threshold(io->vision, io->mask, io->gray, io->settings->vision.filter.level);
}

static void median_step(void *state, struct sc_stage_io *io)
{
	sc_gray_filter(io->vision, io->gray, SC_FILTER_MEDIAN);
}

static void gaussian_step(void *state, struct sc_stage_io *io)
{
	sc_gray_filter(io->vision, io->gray, chosen_gaussian(io));
}

static void sobel_step(void *state, struct sc_stage_io *io)
{
	sc_gray_filter(io->vision, io->gray, SC_FILTER_SOBEL);
}

static void sharpen_step(void *state, struct sc_stage_io *io)
{
	sc_gray_filter(io->vision, io->gray, SC_FILTER_SHARPEN);
}

static void emboss_step(void *state, struct sc_stage_io *io)
{
	sc_gray_filter(io->vision, io->gray, SC_FILTER_EMBOSS);
}

static void kernel_step(void *state, struct sc_stage_io *io)
{
	sc_gray_convolve(io->vision, io->gray, io->kernel);
}

/* The black bars beside a narrow picture are not part of the scene. */
static void match(struct sc_stage_io *io, const struct sc_color_rule *rule)
{
	sc_mask_match(io->vision, io->mask, &io->fitted->picture, rule);
	sc_mask_keep(io->mask, io->fitted->content);
}

static void skin(void *state, struct sc_stage_io *io)
{
	match(io, io->skin);
}

static void color_match(void *state, struct sc_stage_io *io)
{
	struct sc_color_rule rule;

	sc_color_rule_for_color(&rule, &io->settings->vision.color);
	match(io, &rule);
}

static void spatial(void *state, struct sc_stage_io *io)
{
	sc_mask_morph(io->vision, io->mask, SC_MORPH_MAJORITY);
}

static void erode(void *state, struct sc_stage_io *io)
{
	sc_mask_morph(io->vision, io->mask, SC_MORPH_ERODE);
}

static void dilate(void *state, struct sc_stage_io *io)
{
	sc_mask_morph(io->vision, io->mask, SC_MORPH_DILATE);
	sc_mask_keep(io->mask, io->fitted->content);
}

static void vote(void *state, struct sc_stage_io *io)
{
	sc_mask_clean(io->vision, io->mask, SC_MORPH_MAJORITY);
}

static void vote_and_erode(void *state, struct sc_stage_io *io)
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
	struct sc_targets *targets = &io->result->targets;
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
	io->result->targets.count = 0;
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
		io->result->targets = (struct sc_targets){ 1, { tracker->target } };
	io->result->window = tracker->window;
}

static void track_window(void *state, struct sc_stage_io *io)
{
	follow(state, io, SC_WINDOW_CUTS);
	sc_mask_keep(io->mask, io->result->window);
}

static void track(void *state, struct sc_stage_io *io)
{
	follow(state, io, SC_WINDOW_PICKS);
}

static void show_mask(void *state, struct sc_stage_io *io)
{
	sc_paint_mask(io->vision, &io->picture, io->mask);
}

#define COLOR SC_DATA_COLOR
#define GRAY SC_DATA_GRAY
#define MASK SC_DATA_MASK
#define PICTURE SC_DATA_PICTURE

/* clang-format off */
const struct sc_stage sc_stage_gray = {
	"grayscale", 0, gray, gray_step, GRAY, GRAY, .summary = "Gray.", .timed_as = "gray" };
const struct sc_stage sc_stage_median = {
	"median", 0, median, median_step, GRAY, GRAY, SC_STAGE_BORDER,
	.summary = "Removes specks: the middle of 3x3 pixels." };
const struct sc_stage sc_stage_gaussian = {
	"gaussian", 0, gaussian, gaussian_step, GRAY, GRAY, SC_STAGE_BORDER,
	.summary = "A 3x3 blur.", .settings = "filter.gaussian" };
const struct sc_stage sc_stage_sobel = {
	"sobel", 0, sobel, sobel_step, GRAY, GRAY, SC_STAGE_BORDER, .summary = "Edges." };
const struct sc_stage sc_stage_sharpen = {
	"sharpen", 0, sharpen, sharpen_step, GRAY, GRAY, SC_STAGE_BORDER,
	.summary = "Crisper detail." };
const struct sc_stage sc_stage_emboss = {
	"emboss", 0, emboss, emboss_step, GRAY, GRAY, SC_STAGE_BORDER, .summary = "Relief." };
const struct sc_stage sc_stage_threshold = {
	"threshold", 0, threshold, threshold_step, GRAY, MASK,
	.summary = "White where gray reaches a level.", .settings = "threshold." };
const struct sc_stage sc_stage_skin = {
	"skin", 0, skin, skin, COLOR, MASK,
	.summary = "White where the colour is skin.", .settings = "skin." };
const struct sc_stage sc_stage_color_match = {
	"color-threshold", 0, color_match, color_match, COLOR, MASK,
	.summary = "White where the colour matches.", .settings = "color.",
	.timed_as = "color-match" };
static const struct sc_stage stage_spatial = {
	"spatial", 0, NULL, spatial, MASK, MASK, SC_STAGE_BORDER,
	.summary = "White where most of 3x3 pixels are." };
const struct sc_stage sc_stage_erode = {
	"erode", 0, vote_and_erode, erode, MASK, MASK, SC_STAGE_BORDER,
	.summary = "Shrinks the white by a pixel.", .timed_as = "morphology" };
static const struct sc_stage stage_dilate = {
	"dilate", 0, NULL, dilate, MASK, MASK, SC_STAGE_BORDER,
	.summary = "Grows the white by a pixel." };
const struct sc_stage sc_stage_centroid = {
	"centroid", 0, centroid, centroid, MASK, MASK, SC_STAGE_TARGETS,
	.summary = "Marks the centre of all the white.", .settings = "track.min_area overlay.box" };
const struct sc_stage sc_stage_track_window = {
	"blob", sizeof(struct sc_blob_tracker), track_window, track_window, MASK, MASK,
	SC_STAGE_TARGETS, .summary = "Follows one white patch in a window.",
	.settings = "track.min_area overlay.box", .timed_as = "track" };

const struct sc_stage *const sc_chain_stages[] = {
	&sc_stage_gray, &sc_stage_median, &sc_stage_gaussian, &sc_stage_sobel, &sc_stage_sharpen,
	&sc_stage_emboss, &sc_stage_threshold, &sc_stage_skin, &sc_stage_color_match,
	&stage_spatial, &sc_stage_erode, &stage_dilate, &sc_stage_centroid,
	&sc_stage_track_window,
};
const int sc_chain_stage_count = SC_COUNT(sc_chain_stages);

const struct sc_stage sc_stage_kernel = {
	"kernel", 0, NULL, kernel_step, GRAY, GRAY, SC_STAGE_BORDER };

const struct sc_stage sc_stage_color = { "color", 0, color, NULL, COLOR, PICTURE };
const struct sc_stage sc_stage_channel = { "channel", 0, channel, NULL, COLOR, PICTURE };
const struct sc_stage sc_stage_temporal = {
	"temporal", sizeof(struct history), temporal, NULL, COLOR, PICTURE };
const struct sc_stage sc_stage_vote = {
	"vote", 0, vote, NULL, MASK, MASK, .timed_as = "morphology" };
const struct sc_stage sc_stage_open = { "morphology", 0, opening, NULL, MASK, MASK };
const struct sc_stage sc_stage_halves = {
	"dual-centroid", 0, halves, NULL, MASK, MASK, .timed_as = "centroid" };
const struct sc_stage sc_stage_track = {
	"track", sizeof(struct sc_blob_tracker), track, NULL, MASK, MASK };
const struct sc_stage sc_stage_show_mask = { "paint", 0, show_mask, NULL, MASK, PICTURE };
/* clang-format on */

/* The mode that runs every chain: each stage in turn, with gray made wherever one needs it. */
#include "pipeline/stages.h"
#include "vision/blob_tracker.h"
#include "vision/filters.h"
#include "vision/gray_plane.h"

struct state {
	struct sc_gray_plane gray;
	struct sc_blob_tracker histories[SC_CHAIN_MAX_STEPS]; /* The largest that a step has. */
};

static void make_gray(struct sc_stage_io *io, enum sc_data_kind from)
{
	if (from == SC_DATA_COLOR)
		sc_gray_from_image(io->vision, io->gray, &io->fitted->picture, io->fitted->content);
	else if (from == SC_DATA_MASK)
		sc_gray_from_mask(io->vision, io->gray, io->mask, io->fitted->content);
}

static void run(void *memory, struct sc_stage_io *io)
{
	const struct sc_chain *chain = &io->settings->chain;
	struct sc_box shown = io->fitted->content;
	enum sc_data_kind kind = SC_DATA_COLOR;
	struct state *state = memory;

	io->gray = &state->gray;
	for (int i = 0; i < chain->count; i++) {
		const struct sc_stage *stage = chain->steps[i].stage;

		if (stage->input == SC_DATA_GRAY)
			make_gray(io, kind);
		if (stage->flags & SC_STAGE_TARGETS)
			sc_mask_keep(io->mask, shown);
		io->kernel = &chain->steps[i].kernel;
		stage->step(&state->histories[i], io);
		if (stage->flags & SC_STAGE_BORDER)
			shown = sc_box_intersect(shown, sc_filter_interior(&io->picture));
		kind = stage->output;
	}
	if (kind == SC_DATA_GRAY) {
		sc_paint_gray_plane(io->vision, &io->picture, io->gray, shown);
	} else {
		sc_mask_keep(io->mask, shown);
		sc_paint_mask(io->vision, &io->picture, io->mask);
	}
}

static unsigned more_flags(const struct sc_mode_settings *settings)
{
	for (int i = 0; i < settings->chain.count; i++)
		if (settings->chain.steps[i].stage->flags & SC_STAGE_TARGETS)
			return SC_MODE_TARGETS | SC_MODE_CROSSHAIR;
	return 0;
}

const struct sc_stage sc_stage_chain = { "chain", sizeof(struct state), run, .input = SC_DATA_COLOR,
					 .output = SC_DATA_PICTURE };

const struct sc_mode sc_mode_chain = {
	.name = "chain",
	.summary = "A chain of your own.",
	.flags = SC_MODE_CAMERA,
	.more_flags = more_flags,
	.stages = { &sc_stage_chain },
	.settings = "",
	.knob = "threshold.level",
};

/* The stages that modes are built from. */
#pragma once

#include "pipeline/mode.h"

/* These paint the picture from the fitted frame. */
extern const struct sc_stage sc_stage_color, sc_stage_channel, sc_stage_gray, sc_stage_threshold,
	sc_stage_temporal, sc_stage_median, sc_stage_gaussian, sc_stage_sobel, sc_stage_sharpen,
	sc_stage_emboss;

/* These make the mask from the fitted frame. */
extern const struct sc_stage sc_stage_skin, sc_stage_color_match;

/* These clean it: a majority vote; that and erosion; those and dilation. */
extern const struct sc_stage sc_stage_vote, sc_stage_erode, sc_stage_open;

/* These find targets in it. halves gives id 1 to the left one and id 2 to the right one. */
extern const struct sc_stage sc_stage_centroid, sc_stage_halves;
/* Both follow one component; the first also clears the mask outside its window. */
extern const struct sc_stage sc_stage_track_window, sc_stage_track;

/* This paints the picture from the mask. */
extern const struct sc_stage sc_stage_show_mask;

/* The built-in stages that a chain can name. */
extern const struct sc_stage *const sc_chain_stages[];
extern const int sc_chain_stage_count;

/* A user's kernel; and the stage that runs a whole chain. */
extern const struct sc_stage sc_stage_kernel, sc_stage_chain;

/*
 * Decides when and where to search for hands. Motion calls for a search and skin steers it, but
 * neither is needed: a slow sweep covers the whole picture anyway.
 */
#pragma once

#include "vision/hand/inference.h"
#include "vision/mask.h"

#define SC_SCOUT_CELL 8
#define SC_SCOUT_COLUMNS (SC_PICTURE_WIDTH / SC_SCOUT_CELL)
#define SC_SCOUT_ROWS (SC_PICTURE_HEIGHT / SC_SCOUT_CELL)

/* Zeroed, it has seen nothing. */
struct sc_scout {
	bool started;
	/* Each cell's brightness when it last changed, and the searches it has lacked since. */
	uint8_t level[SC_SCOUT_ROWS][SC_SCOUT_COLUMNS], owed[SC_SCOUT_ROWS][SC_SCOUT_COLUMNS];
	int64_t stirred_ns, moved_ns; /* The start and the end, so far, of the latest motion. */
	int64_t searched_ns, swept_ns;
	unsigned searches, sweeps;
};

/* What a search is planned from. */
struct sc_scene_view {
	const struct sc_vision *vision;
	const struct sc_fitted_frame *fitted;
	const struct sc_color_rule *skin;
	struct sc_mask *mask; /* Scratch, of the picture's size. */
};

/* Takes in every frame. */
void sc_scout_watch(struct sc_scout *scout, const struct sc_scene_view *view);

/* Whatever has changed in this region is accounted for. */
void sc_scout_dismiss(struct sc_scout *scout, const struct sc_rotated_rect *region);

/* Adds a search to the look if one is due. With a raised hand in view, they come seldom. */
void sc_scout_plan(struct sc_scout *scout, const struct sc_scene_view *view, bool has_hand,
		   int64_t sweep_ns, struct sc_look *look);

/* Adds every search that could find a hand in a still, likeliest first. */
void sc_scout_plan_still(const struct sc_scene_view *view, struct sc_look *look);

/*
 * Chooses where the palm model looks for new hands. Motion calls for a search and skin steers it,
 * but neither is needed: a slow sweep covers the whole picture anyway.
 */
#pragma once

#include "base/fitted_frame.h"
#include "vision/hand/flow_field.h"
#include "vision/hand/observation.h"
#include "vision/mask.h"

/* Zeroed, it has seen nothing. */
struct sc_hand_search {
	bool started;
	float motion[SC_FLOW_ROWS][SC_FLOW_COLUMNS];	/* Recent, and by no known hand. */
	uint8_t pending[SC_FLOW_ROWS][SC_FLOW_COLUMNS]; /* Searches lacked since the last change. */
	int moving_cells;
	int64_t time_ns;
	int64_t onset_ns, moved_ns; /* The start and the end, so far, of the latest motion. */
	int64_t followed_ns, revisited_ns, swept_ns; /* The last search of each kind. */
	unsigned follows, sweeps;
};

/* What a search is planned from. */
struct sc_search_scene {
	const struct sc_vision *vision;
	const struct sc_fitted_frame *frame;
	const struct sc_color_rule *skin;
	struct sc_mask *mask; /* Scratch, of the picture's size. */
};

/* Takes in every frame. What changed inside the known regions is accounted for. */
void sc_hand_search_advance(struct sc_hand_search *search, const struct sc_flow_field *field,
			    const struct sc_rotated_rect *known, int known_count);

/* When a search is next due. While a hand is busy gesturing, they come seldom. */
int64_t sc_hand_search_due_ns(const struct sc_hand_search *search, bool busy, int64_t sweep_ns);

/* The search that is due first, which then counts as made. */
struct sc_search_window sc_hand_search_next(struct sc_hand_search *search,
					    const struct sc_search_scene *scene, bool busy,
					    int64_t sweep_ns);

/* Every window that could find a hand in a still, likeliest first. Returns how many. */
int sc_hand_search_still(const struct sc_search_scene *scene,
			 struct sc_search_window windows[SC_MAX_STILL_WINDOWS]);

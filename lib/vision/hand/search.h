/*
 * Chooses where the palm model looks for new hands. Motion calls for a search and skin steers it,
 * but neither is needed: a slow sweep covers the whole picture anyway.
 */
#pragma once

#include "base/fitted_frame.h"
#include "vision/hand/motion_map.h"
#include "vision/hand/observation.h"
#include "vision/mask.h"

/* Zeroed, it has seen nothing. */
struct sc_hand_search {
	bool started;
	struct sc_motion_map map;
	int64_t moved_ns;	    /* The last motion of any kind. */
	int64_t onset_ns, brisk_ns; /* The start and the end, so far, of the latest brisk one. */
	int64_t followed_ns, revisited_ns, swept_ns; /* The last search of each kind. */
	int64_t bucket_ns; /* When the leaky bucket that limits revisits will be empty. */
	unsigned follows, sweeps;
};

/* What a search is planned from. */
struct sc_search_scene {
	const struct sc_vision *vision;
	const struct sc_fitted_frame *frame;
	const struct sc_color_rule *skin;
	struct sc_mask *mask; /* Scratch, of the picture's size. */
};

/* What the hands that are already followed are doing. The more, the less are others looked for. */
enum sc_activity {
	SC_ACTIVITY_NONE,
	SC_ACTIVITY_RAISED,
	SC_ACTIVITY_GESTURING, /* Up and moving. */
};

/* Takes in every frame. What changed inside the known regions is accounted for. */
void sc_hand_search_advance(struct sc_hand_search *search, const struct sc_flow_field *field,
			    const struct sc_rotated_rect *known, int known_count);

/* When a search is next due. */
int64_t sc_hand_search_due_ns(const struct sc_hand_search *search, enum sc_activity activity,
			      int64_t sweep_ns);

/* The search that is due first, which then counts as made. */
struct sc_search_window sc_hand_search_next(struct sc_hand_search *search,
					    const struct sc_search_scene *scene,
					    enum sc_activity activity, int64_t sweep_ns);

/* Every window that could find a hand in a still, likeliest first. Returns how many. */
int sc_hand_search_still(const struct sc_search_scene *scene,
			 struct sc_search_window windows[SC_MAX_STILL_WINDOWS]);

/* The hands in view, followed from frame to frame under stable ids. */
#pragma once

#include "gesture/movement.h"
#include "vision/hand/inference.h"

struct sc_hand {
	int id;	   /* 0 for an empty place. */
	bool lost; /* The models last looked for it in vain. It is remembered for a moment. */

	struct sc_sighting sighting;   /* The models' last. */
	struct sc_pose_scores posture; /* Smoothed. */
	struct sc_rotated_rect place;  /* Where the sighting's patch is now. */
	struct sc_skeleton skeleton;   /* The sighting's, carried there. */
	struct sc_point velocity;      /* Pixels a second. */
	float mismatch;		       /* Of the patch, in the newest frame. */
	int64_t placed_ns, read_ns;    /* The frames of place and sighting. */
	int64_t missed_ns;	       /* The frame in which it was last looked for in vain. */
	struct sc_trail trail;

	/* It has stayed near this point since then. */
	struct sc_point rest;
	int64_t rest_ns;

	/* Kept by the intent. */
	struct sc_holding {
		char pose[SC_NAME_SIZE], fired[SC_NAME_SIZE];
		bool named, raised, moved;
		int64_t since_ns, fired_seen_ns, moved_ns;
	} holding;
};

/* Zeroed, it holds none. */
struct sc_hands {
	struct sc_hand items[SC_MAX_HANDS];
	int last_id;
	bool any_way_up; /* Every hand counts as raised. */
};

/* Takes in the answer to a look, which may be some frames old. */
void sc_hands_absorb(struct sc_hands *hands, const struct sc_look *look,
		     const struct sc_sight *sight);

/* Follows each hand into a new frame by its patch, and drops those that are long gone. */
void sc_hands_follow(struct sc_hands *hands, struct sc_warp *warp,
		     const struct sc_fitted_frame *fitted);

/* Adds the hands that are due a reading to the look; with eager, all of them. */
void sc_hands_plan(const struct sc_hands *hands, const struct sc_fitted_frame *fitted, bool eager,
		   struct sc_look *look);

bool sc_hand_is_visible(const struct sc_hand *hand, int64_t now_ns);

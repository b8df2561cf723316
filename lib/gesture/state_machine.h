/* Decides which poses and movements are meant, and begins each gesture once. */
#pragma once

#include "gesture/custom/knn.h"
#include "gesture/settings.h"
#include "vision/hand/tracker.h"

/* Zeroed, no gesture is under way. */
struct sc_intent {
	char gesture[SC_NAME_SIZE];
	unsigned serial; /* Counts beginnings. */
	int64_t seen_ns; /* When the gesture was last borne out. */

	bool has_swept;
	int64_t swept_ns; /* The middle of the latest sweep, whether or not it counted. */
	int last_swipe;	  /* As in struct sc_movement; 0 once it has had its return stroke. */
	int64_t swipe_end_ns;
	bool has_waved;
	int64_t waved_ns;
};

/* Also names each hand's pose, in its holding. In a still, every raised pose is meant. */
void sc_intent_step(struct sc_intent *intent, struct sc_hands *hands,
		    const struct sc_taught *taught, const struct sc_gesture_settings *settings,
		    const struct sc_fitted_frame *fitted);

/* Begins a gesture, or keeps it up. An empty name ends it. */
void sc_intent_show(struct sc_intent *intent, const char *name, int64_t now_ns);

bool sc_intent_allows(const struct sc_gesture_settings *settings, struct sc_point at);

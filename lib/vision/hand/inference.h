/* All the costly work on one frame: what is asked of the models, and what they saw. */
#pragma once

#include "gesture/pose.h"
#include "nn/ssd.h"
#include "vision/hand/frame_history.h"
#include "vision/hand/landmarks.h"

/* One more than is reported, so that resting hands never crowd out a raised one. */
#define SC_MAX_HANDS 3
#define SC_MAX_SIGHTINGS 4
#define SC_MAX_SEARCHES 24

/* Plain data. Zeroed, it asks for nothing. */
struct sc_look {
	/* Hands to read again, where they are thought to be. */
	int revisit_count;
	struct sc_revisit {
		int id;
		struct sc_waypoint last; /* Its trail is known up to there. */
		struct sc_patch patch;	 /* Chased if the crop is empty, unless its size is 0. */
		bool lost;
		struct sc_rotated_rect crop;
		bool careful; /* By the full model. */
		struct sc_rotated_rect
			nearby; /* Searched if the crop is empty, unless its size is 0. */
	} revisits[SC_MAX_HANDS];

	/* Hands that need no reading, and that a search should pass over. */
	int known_count;
	struct sc_rotated_rect known[SC_MAX_HANDS];

	/* Searched in order, until one shows a raised hand. */
	int search_count;
	struct sc_rotated_rect searches[SC_MAX_SEARCHES];
	bool thorough; /* There will be no next frame: take second looks at what is unclear. */
	bool hurried;  /* The processor is slow: use only the light model. */

	int face_count;
	struct sc_rotated_rect faces[SC_MAX_TARGETS];
	bool seek_faces;
};

struct sc_sighting {
	int id; /* That of the revisit that led to it, or 0. */
	struct sc_reading reading;
	struct sc_pose_scores posture;
	struct sc_patch patch;
	struct sc_trace trace;
};

/* Plain data. */
struct sc_sight {
	int64_t time_ns; /* Of the frame. */
	int hand_count, face_count;
	struct sc_sighting hands[SC_MAX_SIGHTINGS];
	struct sc_waypoint chased[SC_MAX_HANDS]; /* By revisit; of size 0 where there is none. */
	struct sc_rotated_rect faces[SC_MAX_DETECTIONS];
};

static inline bool sc_look_is_empty(const struct sc_look *look)
{
	return !look->revisit_count && !look->search_count && !look->face_count &&
	       !look->seek_faces;
}

void sc_look_run(const struct sc_look *look, struct sc_models *models,
		 const struct sc_fitted_frame *fitted, const struct sc_past *past,
		 struct sc_sight *sight);

/* What the readings of one track add up to: its pose, its steadied points, and whether it rests. */
#pragma once

#include "gesture/custom/knn.h"
#include "gesture/point_filter.h"
#include "vision/hand/tracker.h"

/* Zeroed, it has had no reading. */
struct sc_hand {
	const struct sc_track *track; /* NULL once that has ended. */
	int id;
	enum sc_handedness handedness;
	struct sc_point_filter points;

	int64_t read_ns;
	float presence;
	struct sc_pose_scores latest, scores; /* The last reading's, and the average. */
	char pose[SC_NAME_SIZE];	      /* Empty for none. */
	float confidence;
	bool raised;
	bool touching; /* Another hand: the two are busy with each other. */

	int64_t posed_ns; /* It has been in view in this pose since then. */
	/* And it has stayed near this point since then. */
	struct sc_point rest;
	int64_t rest_ns;
	bool lowered; /* It came down to there, as a hand does that has had its say. */

	struct sc_point origin; /* Where it was first read. */
	bool has_moved; /* The models have since seen it elsewhere, as they never see a picture. */
};

/* Takes every frame. A raised hand is any hand when any_way_up is set. */
void sc_hand_update(struct sc_hand *hand, const struct sc_track *track,
		    const struct sc_taught *taught, bool any_way_up, bool mirrored);

/* The same for a hand in a still, which has no track. */
void sc_hand_from_still(struct sc_hand *hand, const struct sc_still_hand *still,
			const struct sc_taught *taught, bool any_way_up, bool mirrored);

/* As in struct sc_still_request. */
bool sc_still_hand_is_raised(const struct sc_still_hand *still);

/* Whether it lies on a face, rather than being held out before one. */
bool sc_hand_is_on_face(const struct sc_hand *hand);

/* Fills in all of a target but its state. */
void sc_hand_describe(const struct sc_hand *hand, struct sc_target *target);

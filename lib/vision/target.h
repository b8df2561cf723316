/* What analysis finds, in pixels of the picture. */
#pragma once

#include <stdbool.h>

#include "base/geometry.h"

#define SC_MAX_TARGETS 2 /* Hands, or patches of colour. */
#define SC_MAX_GROUP 6	 /* Faces. */
#define SC_HAND_POINTS 21
#define SC_NAME_SIZE 64

/* The person's own, whatever the mirroring. */
enum sc_handedness {
	SC_HAND_UNKNOWN,
	SC_HAND_LEFT,
	SC_HAND_RIGHT,
};

/* What a hand is doing about gestures, or why it is doing nothing. */
enum sc_hand_state {
	SC_HAND_NO_POSE,
	SC_HAND_ASLEEP,
	SC_HAND_OUTSIDE_ZONE,
	SC_HAND_NOT_RAISED,
	SC_HAND_MOVING,
	SC_HAND_IGNORED, /* gesture.only leaves its pose out. */
	SC_HAND_PICTURE, /* It has come back unchanged, and has never moved. */
	SC_HAND_HOLDING, /* Its pose has not yet been held for long enough. */
	SC_HAND_ACTIVE,
};

/* What faces are wanted for, from the least work to the most. */
enum sc_face_need {
	SC_FACES_NONE,
	SC_FACES_REMEMBERED, /* No search, but those that were found are not forgotten. */
	SC_FACES_PRESENCE,   /* A search now and then. */
	SC_FACES_TARGET,     /* SC_MAX_TARGETS of them, in every frame. */
	SC_FACES_GROUP,	     /* SC_MAX_GROUP of them, in every frame. */
};

struct sc_target {
	int id; /* Kept while it is followed. */
	struct sc_point center;
	int area;
	struct sc_box box;

	bool is_picture;   /* A face that has not moved for minutes. */
	bool is_outranked; /* A face that has not moved, beside one that has. */
	bool is_hand;
	bool raised;		 /* Held up on purpose, rather than resting. */
	char pose[SC_NAME_SIZE]; /* Empty for a pose with no name. */

	/* The rest come from the hand models alone. */
	bool has_points;
	enum sc_hand_state state;
	enum sc_handedness hand;
	float confidence;			/* That it is a hand, 0..1. */
	float world[SC_HAND_POINTS][3];		/* Metres from the hand's middle. */
	struct sc_point points[SC_HAND_POINTS]; /* In MediaPipe's order, wrist first. */
};

/* Largest first. */
struct sc_targets {
	int count;
	struct sc_target items[SC_MAX_GROUP];
};

/* A hand's 21 landmarks, and what follows from their geometry alone. */
#pragma once

#include "base/rotated_rect.h"
#include "vision/target.h"

/* Each finger has four points, from its base to its tip. */
enum sc_joint {
	SC_WRIST = 0,
	SC_THUMB = 1,
	SC_INDEX = 5,
	SC_MIDDLE = 9,
	SC_RING = 13,
	SC_LITTLE = 17,
	SC_TIP = 3, /* Added to a finger. */
};

/* Axes are the picture's: right, down, and away from the camera. */
struct sc_skeleton {
	float image[SC_HAND_POINTS][3]; /* Pixels of the picture; depth from the wrist. */
	float world[SC_HAND_POINTS][3]; /* Metres from the hand's middle. */
};

/* What the landmark model made of one crop. */
struct sc_reading {
	struct sc_skeleton skeleton;
	float presence;	  /* That the crop holds a hand at all, 0..1. */
	float handedness; /* In an unmirrored picture, near 1 for a right hand and 0 for a left. */
};

#define SC_MIN_PRESENCE 0.5f
#define SC_CONFIRMING_PRESENCE 0.8f

/*
 * Whether a second reading, mirrored and framed by the first, finds the same joints. Ears, knees
 * and folds of cloth can pass for a hand once, but seldom twice alike.
 */
bool sc_readings_confirm(const struct sc_reading *first, const struct sc_reading *second,
			 float min_presence);

/* The landmark model's crop for a palm that the detector found. */
struct sc_rotated_rect sc_palm_crop(const struct sc_rotated_rect *palm);

static inline struct sc_point sc_skeleton_point(const struct sc_skeleton *skeleton, int joint)
{
	return (struct sc_point){ skeleton->image[joint][0], skeleton->image[joint][1] };
}

float sc_joint_distance(const float points[SC_HAND_POINTS][3], int a, int b);

/* The palm's length, wrist to knuckles, in the points' own unit, however the hand is turned. */
float sc_palm_length(const float points[][3]);

/* The middle of the palm. */
struct sc_point sc_skeleton_center(const struct sc_skeleton *skeleton);

/* Whether a palm that was found there is this hand's. */
bool sc_skeleton_is_at(const struct sc_skeleton *skeleton, struct sc_point palm);

/* The part of the picture that the landmark model should be shown next. */
struct sc_rotated_rect sc_skeleton_crop(const struct sc_skeleton *skeleton);

/* From the middle of the palm to the tips of the three long fingers. */
struct sc_point sc_skeleton_reach(const struct sc_skeleton *skeleton);

void sc_skeleton_translate(struct sc_skeleton *skeleton, struct sc_point shift);

/* The mean distance between like joints, in palms, once a has been moved by shift. */
float sc_skeleton_distance(const struct sc_skeleton *a, const struct sc_skeleton *b,
			   struct sc_point shift);

/* Whether two hands of a like size meet in the picture. */
bool sc_skeletons_touch(const struct sc_skeleton *a, const struct sc_skeleton *b);

/* How much of the palm's width shows: about 1 when it faces the camera, and 0 edge-on. */
float sc_skeleton_breadth(const struct sc_skeleton *skeleton);

/* Where the palm points: 1 is straight up, 0 level, and -1 straight down. */
float sc_skeleton_rise(const struct sc_skeleton *skeleton);

/* How far the palm points at the camera, or away from it, 0..1. */
float sc_skeleton_thrust(const struct sc_skeleton *skeleton);

/* How straight the four fingers are on average: about 0 in a fist and 1 in a flat hand. */
float sc_skeleton_openness(const struct sc_skeleton *skeleton);

/* Fills in a target's place, size and points. */
void sc_skeleton_describe(const struct sc_skeleton *skeleton, struct sc_target *target);

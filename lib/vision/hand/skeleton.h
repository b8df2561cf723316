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

static inline struct sc_point sc_skeleton_point(const struct sc_skeleton *skeleton, int joint)
{
	return (struct sc_point){ skeleton->image[joint][0], skeleton->image[joint][1] };
}

float sc_joint_distance(const float points[SC_HAND_POINTS][3], int a, int b);

/* The palm's length, wrist to knuckles, in the points' own unit, however the hand is turned. */
float sc_palm_length(const float points[][3]);

/* The middle of the palm. */
struct sc_point sc_skeleton_center(const struct sc_skeleton *skeleton);

/* The part of the picture that the landmark model should be shown next. */
struct sc_rotated_rect sc_skeleton_crop(const struct sc_skeleton *skeleton);

/* The hand's own square: turned with it, and just holding every point. */
struct sc_rotated_rect sc_skeleton_outline(const struct sc_skeleton *skeleton);

/* Carries the image points along with a region that has moved and turned. */
void sc_skeleton_move(struct sc_skeleton *skeleton, const struct sc_rotated_rect *from,
		      const struct sc_rotated_rect *to);

/* Where the palm points: 1 is straight up, 0 level, and -1 straight down. */
float sc_skeleton_rise(const struct sc_skeleton *skeleton);

/* How far the palm points at the camera, or away from it, 0..1. */
float sc_skeleton_thrust(const struct sc_skeleton *skeleton);

/* How straight the four fingers are on average: about 0 in a fist and 1 in a flat hand. */
float sc_skeleton_openness(const struct sc_skeleton *skeleton);

/* Whether two skeletons are views of one hand. */
bool sc_skeleton_overlaps(const struct sc_skeleton *a, const struct sc_skeleton *b);

/* Fills in a target's place, size and points. */
void sc_skeleton_describe(const struct sc_skeleton *skeleton, struct sc_target *target);

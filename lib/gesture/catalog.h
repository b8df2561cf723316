/* The built-in gestures. Validation, MQTT, the page and training all take their names from here. */
#pragma once

#include <stdbool.h>

#include "vision/hand/skeleton.h"

/* The poses come first, so that an array of SC_POSE_COUNT is indexed by them and by none. */
enum sc_gesture {
	SC_GESTURE_NONE,
	SC_GESTURE_FIST,
	SC_GESTURE_OPEN,
	SC_GESTURE_THUMBS_UP,
	SC_GESTURE_THUMBS_DOWN,
	SC_GESTURE_VICTORY,
	SC_GESTURE_POINT,
	SC_GESTURE_OK,
	SC_GESTURE_ROCK,
	SC_GESTURE_CALL,
	SC_GESTURE_THREE,
	SC_GESTURE_FOUR,
	SC_GESTURE_WAVE,
	SC_GESTURE_SWIPE_LEFT,
	SC_GESTURE_SWIPE_RIGHT,
	SC_GESTURE_COUNT,
};

/* For loops: for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++) */
#define SC_GESTURE_FIRST SC_GESTURE_FIST
#define SC_POSE_COUNT SC_GESTURE_WAVE

/* Empty for SC_GESTURE_NONE. */
const char *sc_gesture_name(enum sc_gesture gesture);

/* Its name as a heading. */
const char *sc_gesture_label(enum sc_gesture gesture);

/* How to make it, in one sentence. */
const char *sc_gesture_description(enum sc_gesture gesture);

/* A typical hand in that pose, or an open one for a movement. Points are palms from the wrist. */
const struct sc_skeleton *sc_gesture_hand(enum sc_gesture gesture);

/* In any letter case. SC_GESTURE_NONE for a name that is not built in. */
enum sc_gesture sc_gesture_find(const char *name);

static inline bool sc_gesture_is_movement(enum sc_gesture gesture)
{
	return gesture >= SC_POSE_COUNT;
}

static inline bool sc_gesture_is_pose(enum sc_gesture gesture)
{
	return gesture != SC_GESTURE_NONE && !sc_gesture_is_movement(gesture);
}

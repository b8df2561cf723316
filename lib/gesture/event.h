/* What the recogniser reports as it happens. Plain data. */
#pragma once

#include "vision/target.h"

/* Enough for every hand to end one gesture and begin another in one frame, with the controls. */
#define SC_MAX_GESTURE_EVENTS 20

enum sc_gesture_event_type {
	SC_GESTURE_EVENT_BEGIN,
	SC_GESTURE_EVENT_END, /* Follows each beginning, with the same id and name. */
	SC_GESTURE_EVENT_AWAKE,
	SC_GESTURE_EVENT_ASLEEP,
	SC_GESTURE_EVENT_DIAL,
	SC_GESTURE_EVENT_POINTER,
};

struct sc_gesture_event {
	enum sc_gesture_event_type type;
	char name[SC_NAME_SIZE]; /* Of the gesture that began, ended or woke. */

	/* The hand. Its id is 0 where there is none. */
	int id;
	enum sc_handedness hand;
	struct sc_point at; /* Pixels of the picture; for the pointer, 0..1 across the screen. */
	float confidence;   /* 0..1 */

	int value, change; /* The dial's. */
	bool down;	   /* The pointer's button. */
	int scroll;	   /* The pointer's wheel, in notches; up is positive. */
};

struct sc_gesture_events {
	int count;
	struct sc_gesture_event items[SC_MAX_GESTURE_EVENTS];
};

static inline void sc_gesture_events_add(struct sc_gesture_events *events,
					 const struct sc_gesture_event *event)
{
	if (events->count < SC_MAX_GESTURE_EVENTS)
		events->items[events->count++] = *event;
}

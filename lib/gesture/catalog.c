#include "gesture/catalog.h"

#include "base/text.h"
#include "gesture/pose_weights.h"

/* tools/hands/pictures.py reads the poses' names from these rows. */
static const struct {
	const char *name, *label, *description;
} catalog[SC_GESTURE_COUNT] = {
	[SC_GESTURE_NONE] = { "", "", "" },
	[SC_GESTURE_FIST] = { "fist", "Fist",
			      "A closed hand, with the thumb across or alongside." },
	[SC_GESTURE_OPEN] = { "open", "Open", "A flat hand, with either side showing." },
	[SC_GESTURE_THUMBS_UP] = { "thumbs-up", "Thumbs up",
				   "A fist with the thumb out, pointing up." },
	[SC_GESTURE_THUMBS_DOWN] = { "thumbs-down", "Thumbs down",
				     "A fist with the thumb out, pointing down." },
	[SC_GESTURE_VICTORY] = { "victory", "Victory", "Index and middle finger up and apart." },
	[SC_GESTURE_POINT] = { "point", "Point", "The index finger alone, pointing up." },
	[SC_GESTURE_OK] = { "ok", "OK", "Thumb and index in a ring, with three fingers up." },
	[SC_GESTURE_ROCK] = { "rock", "Rock", "Index and little finger up, the thumb in or out." },
	[SC_GESTURE_CALL] = { "call", "Call", "Thumb and little finger out." },
	[SC_GESTURE_THREE] = { "three", "Three", "Index, middle and ring finger up." },
	[SC_GESTURE_FOUR] = { "four", "Four", "Four spread fingers, with the thumb folded." },
	[SC_GESTURE_WAVE] = { "wave", "Wave",
			      "An open hand that swings and turns back at least twice." },
	[SC_GESTURE_SWIPE_LEFT] = { "swipe-left", "Swipe left",
				    "One quick sweep of the hand to your left." },
	[SC_GESTURE_SWIPE_RIGHT] = { "swipe-right", "Swipe right",
				     "One quick sweep of the hand to your right." },
};

const char *sc_gesture_name(enum sc_gesture gesture)
{
	return catalog[gesture].name;
}

const char *sc_gesture_label(enum sc_gesture gesture)
{
	return catalog[gesture].label;
}

const char *sc_gesture_description(enum sc_gesture gesture)
{
	return catalog[gesture].description;
}

const struct sc_skeleton *sc_gesture_hand(enum sc_gesture gesture)
{
	return &sc_typical_hands[sc_gesture_is_pose(gesture) ? gesture : SC_GESTURE_OPEN];
}

enum sc_gesture sc_gesture_find(const char *name)
{
	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++)
		if (sc_name_equal(name, catalog[each].name))
			return each;
	return SC_GESTURE_NONE;
}

/* What is asked of the hand models about one frame, and what they saw. Plain data. */
#pragma once

#include <stdint.h>

#include "vision/hand/skeleton.h"

#define SC_MAX_TRACKS 7
#define SC_MAX_TRACK_REQUESTS 2
#define SC_MAX_OBSERVATIONS 6
#define SC_MAX_VIEWS 6
#define SC_MAX_STILL_WINDOWS 20
/* A hand that points further down than this is worth few readings. */
#define SC_HANGING_RISE (-0.5f)

/* A part of the picture to show to the palm model. */
struct sc_search_window {
	struct sc_rotated_rect region; /* Its size is its width, and 0 for no window. */
	int width, height;	       /* Of the model's input. */
	bool gray;
	/* Show it to the landmark model instead, which can read a hand that fades into its wall. */
	bool as_hand;
	bool moving; /* A palm there may be a blur, and one that hangs can wait until it stops. */
};

enum sc_reading_quality {
	SC_READING_LIGHT,
	SC_READING_COARSE, /* Enough to follow a hand that moves. */
	SC_READING_FULL,   /* For naming a pose. */
};

struct sc_track_request {
	int id;
	struct sc_rotated_rect crop;	/* Read, unless its size is 0. */
	struct sc_search_window nearby; /* Searched instead. */
	enum sc_reading_quality quality;
	bool gray;
	bool check_face; /* Look for a face beside the hand. */
};

struct sc_hand_request {
	int track_count;
	struct sc_track_request tracks[SC_MAX_TRACK_REQUESTS];
	struct sc_search_window search;
	bool any_way_up; /* A palm that hangs matters as much as any. */
	/* Palms that are being followed, which a search passes over. */
	int known_count;
	struct sc_rotated_rect known[SC_MAX_TRACKS];
};

struct sc_observation {
	int id; /* Of the track request that led to it, or 0. */
	struct sc_reading reading;
	/* The palm model's word, if that is how it was found; otherwise the score is 0. */
	float palm_score;
	struct sc_rotated_rect palm;
	bool gray;
	bool checked_face;
	struct sc_rotated_rect face; /* Of size 0 if there is none. */
};

struct sc_hand_result {
	int64_t time_ns; /* Of the frame. */
	int count;
	struct sc_observation observations[SC_MAX_OBSERVATIONS];
};

/* A hand in a still, read from several crops. The first view is the surest. */
struct sc_still_hand {
	int view_count;
	struct sc_reading views[SC_MAX_VIEWS];
};

struct sc_still_request {
	int window_count; /* Searched in order, until one shows a raised hand. */
	struct sc_search_window windows[SC_MAX_STILL_WINDOWS];
	bool (*is_raised)(const struct sc_still_hand *hand);
};

struct sc_still_result {
	int count;
	struct sc_still_hand hands[SC_MAX_OBSERVATIONS];
};

static inline bool sc_hand_request_is_empty(const struct sc_hand_request *request)
{
	return !request->track_count && request->search.region.size == 0;
}

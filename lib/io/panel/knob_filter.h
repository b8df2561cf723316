/*
 * Turns a potentiometer's noisy readings into turns. A knob that nobody is turning says nothing, so
 * it neither flickers nor undoes what was set some other way. Pure state.
 */
#pragma once

#include <stdint.h>

#include "base/setting.h"

/* How often to feed it. */
#define SC_KNOB_PERIOD_NS (40 * SC_NS_PER_MS)

/* Zeroed, it has had no reading. */
struct sc_knob_filter {
	bool started;
	double readings[2]; /* The last two. */
	double smooth;	    /* With spikes and most noise gone. */
	double held;	    /* smooth, seen through a little slack. */
	double anchor;	    /* Where the knob was last known to be on the move. */
	int awake_for;	    /* Readings until it counts as let go. */
};

/* Returns whether the knob is being turned, and if so sets *position. Both run from 0 to 1. */
bool sc_knob_filter_feed(struct sc_knob_filter *filter, double reading, double *position);

/* The row's value at this position: a number in its range, a word, or a palette colour. */
void sc_knob_filter_value(const struct sc_setting *row, double position, char *text, size_t size);

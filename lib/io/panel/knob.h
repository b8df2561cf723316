/* The potentiometer's converter. Calls block. One thread at a time. */
#pragma once

#include "io/bus/i2c.h"
#include "io/panel/settings.h"

/* Caller's storage. */
struct sc_knob {
	struct sc_knob_settings settings;
	struct sc_i2c chip; /* Closed when the source is a file. */
};

/* Finish it whatever the result. */
int sc_knob_init(struct sc_knob *knob, const struct sc_knob_settings *settings,
		 struct sc_error *err);
void sc_knob_finish(struct sc_knob *knob);

const char *sc_knob_describe(const struct sc_knob *knob);

/*
 * Returns 1 with the position, from 0 to 1; 0 for a file that is empty, as one is while another
 * program rewrites it; or a failure.
 */
int sc_knob_read(struct sc_knob *knob, double *position, struct sc_error *err);

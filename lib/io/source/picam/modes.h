/* Pi camera modules as 'rpicam-vid --list-cameras' describes them, and the choice of a mode. */
#pragma once

#include <stdbool.h>

#include "base/geometry.h"

#define SC_PICAM_MAX_MODES 32

struct sc_picam_mode {
	struct sc_size size;
	struct sc_size crop; /* The part of the sensor that it shows. */
	double rate_hz;	     /* At most. */
};

struct sc_picam_module {
	char model[32];	       /* Such as imx708_wide. */
	struct sc_size sensor; /* In pixels. */
	struct sc_picam_mode modes[SC_PICAM_MAX_MODES];
	int mode_count;
};

/* What to ask of rpicam-vid, and what that will show. */
struct sc_picam_plan {
	struct sc_size mode; /* 0x0 if the module lists none. */
	struct sc_size size; /* With rows that need no padding. */
	double fov_deg;	     /* Across; 0 for a module whose lens is not known. */
};

/* Finds a module by its number in the listing. */
bool sc_picam_find_module(struct sc_picam_module *module, const char *listing, int number);

/* Takes the widest view that the module has, and the cheapest mode that gives it at the rate. */
struct sc_picam_plan sc_picam_plan(const struct sc_picam_module *module, struct sc_size wanted,
				   int rate_hz);

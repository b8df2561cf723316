/* Pi camera modules, through rpicam-vid. */
#pragma once

#include "io/source/picam/modes.h"
#include "io/source/source.h"

#define SC_PICAM_MAX_MODULES 4

bool sc_picam_is_installed(void);

/* Describes up to SC_PICAM_MAX_MODULES, which takes a moment. Returns how many, or a failure. */
int sc_picam_list(struct sc_picam_module *modules, struct sc_error *err);

/* The number of the module that a name means, or -1 if it is not picam or picam:N. */
int sc_picam_number(const char *name);

#pragma once

#include "dsp/dsp.h"

/* The learned model, in limited-range BT.601. */
extern const struct sc_octagons sc_skin_model;

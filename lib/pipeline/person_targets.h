/* The modes that look for people: they take their targets from hands or faces. */
#pragma once

#include "pipeline/mode.h"

extern const struct sc_mode sc_mode_skin_motion, sc_mode_gesture;

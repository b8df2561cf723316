/* The modes that are more than a filter. */
#pragma once

#include "pipeline/mode.h"

extern const struct sc_mode sc_mode_pong, sc_mode_patterns, sc_mode_anaglyph, sc_mode_wireframe,
	sc_mode_robot;

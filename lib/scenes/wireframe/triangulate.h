/* A dot's place in space, from two cameras. */
#pragma once

#include "pipeline/mode.h"

/* Fills in the result's has_dot and dot. io has a second frame; its mask is overwritten. */
void sc_dot_locate(struct sc_stage_io *io);

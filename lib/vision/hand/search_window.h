/* The shapes of the windows that the palm model is shown. */
#pragma once

#include "vision/hand/observation.h"

/* In a tile of this side, the palm model finds a palm 3 m from a 60 degree lens. */
#define SC_TILE_PX 208
#define SC_TILE_STRIDE_PX 160
#define SC_MAX_TILES 12

struct sc_search_window sc_window_square(struct sc_rotated_rect region, int input);

/* All of a box, with its longer side at most longest in the input, and pixels at least scale. */
struct sc_search_window sc_window_cover(struct sc_box box, int longest, float scale);

/* Overlapping tiles that cover the picture. Returns how many. */
int sc_tiles_lay(struct sc_box content, struct sc_rotated_rect tiles[SC_MAX_TILES]);

/* The flow cells that a tile answers for: not its rim, which cuts hands in two, unless it must. */
struct sc_box sc_tile_cells(const struct sc_rotated_rect *tile, struct sc_box content);

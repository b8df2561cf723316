/* For each cell of the flow field: what moves there, and what searches it has had since. */
#pragma once

#include "base/rotated_rect.h"
#include "vision/hand/flow_field.h"

#define SC_ALL_CELLS ((struct sc_box){ 0, 0, SC_FLOW_COLUMNS - 1, SC_FLOW_ROWS - 1 })
#define SC_SKIN_WEIGHT 4.0f /* A cell of skin counts as so many others. */

/* A kind of search is a bit, whose meaning is the caller's. */
struct sc_motion_map {
	int64_t time_ns;
	float motion[SC_FLOW_ROWS][SC_FLOW_COLUMNS];	/* Recent, and by no known hand. */
	float searches[SC_FLOW_ROWS][SC_FLOW_COLUMNS];	/* Recent visits. */
	uint8_t pending[SC_FLOW_ROWS][SC_FLOW_COLUMNS]; /* Kinds lacked since the last change. */
	int moving_cells;
	float peak; /* The most motion in any block of three by three cells. */
};

/* A cell that changes outside the known regions comes to lack these kinds. */
void sc_motion_map_advance(struct sc_motion_map *map, const struct sc_flow_field *field,
			   const struct sc_rotated_rect *known, int known_count, int kinds);

/*
 * The pixel with the most motion within so many cells, which then counts as visited. A place that
 * has just been visited counts for less, so that a fidget hides no hand.
 */
struct sc_point sc_motion_map_visit(struct sc_motion_map *map, int reach, int64_t elapsed_ns);

/* Whether a cell has stopped changing, and lacks any of these kinds. */
bool sc_motion_map_is_pending(const struct sc_motion_map *map, int row, int column, int kinds);

/* Whether any cell is pending, for any kind. */
bool sc_motion_map_has_pending(const struct sc_motion_map *map);

/* The pixels of those cells that are pending; empty if none is. */
struct sc_box sc_motion_map_pending_box(const struct sc_motion_map *map, struct sc_box cells,
					int kinds);

/* The cells around the largest group that is pending. There must be one. */
struct sc_box sc_motion_map_largest_place(const struct sc_motion_map *map, int kind);

/* Those of the cells that are not moving have now had these kinds. */
void sc_motion_map_clear(struct sc_motion_map *map, struct sc_box cells, int kinds);

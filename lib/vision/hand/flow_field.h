/* How each part of the picture moved between frames, for the last second. Plain data. */
#pragma once

#include <stdint.h>

#include "base/geometry.h"

#define SC_FLOW_CELL 16
#define SC_FLOW_COLUMNS (SC_PICTURE_WIDTH / SC_FLOW_CELL)
#define SC_FLOW_ROWS (SC_PICTURE_HEIGHT / SC_FLOW_CELL)
#define SC_FLOW_HISTORY 32

struct sc_flow_cell {
	int16_t dx, dy;	 /* In 1/SC_FLOW_UNIT pixels of the picture, since the frame before. */
	uint8_t changed; /* Sixteenths of the cell; 0 where a change is only a speck. */
	uint8_t weight;	 /* How far the vector can be believed; 0 for not at all. */
	bool skin;
};

#define SC_FLOW_UNIT 4

struct sc_flow_field {
	int64_t time_ns;
	int changed_cells;
	int height_px; /* Of the picture without its black bars. */
	struct sc_flow_cell cells[SC_FLOW_ROWS][SC_FLOW_COLUMNS];
};

/* Zeroed, it is empty. */
struct sc_flow_history {
	int count, newest;
	struct sc_flow_field fields[SC_FLOW_HISTORY];
};

/* What moved in one place. */
struct sc_local_flow {
	struct sc_point shift; /* Pixels of the picture. */
	float support;	       /* The share of the place that moved so, 0..1. */
	float changed;	       /* The share of it that changed at all. */
};

/* Makes room for the next field, and returns it. */
struct sc_flow_field *sc_flow_history_add(struct sc_flow_history *history);

/* The field so many frames before the newest, or NULL. */
const struct sc_flow_field *sc_flow_history_at(const struct sc_flow_history *history, int age);

/* The cells within reach of a point, in pixels each way. May be empty. */
struct sc_box sc_flow_cells_near(struct sc_point at, float reach);

/* The dominant motion within a radius of a point. */
struct sc_local_flow sc_flow_field_sample(const struct sc_flow_field *field, struct sc_point at,
					  float radius);

/* The largest thing that moves at least so far in a frame. */
struct sc_moving_blob {
	struct sc_point center;
	struct sc_box box; /* Pixels of the picture. */
	int cells;	   /* 0 if there is none. */
	float shift_px;	   /* The mean. */
	float skin_share;
};

struct sc_moving_blob sc_flow_field_blob(const struct sc_flow_field *field, float min_shift_px);

/* How many pixel rows of the whole picture changed above, in or below a box. */
int sc_flow_field_changed_height(const struct sc_flow_field *field, struct sc_box box);

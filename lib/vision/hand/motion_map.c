#include "vision/hand/motion_map.h"

#include <string.h>

#include "base/util.h"

#define CELL SC_FLOW_CELL
#define COLUMNS SC_FLOW_COLUMNS
#define ROWS SC_FLOW_ROWS

#define MOTION_HALF_LIFE_S 0.033f
#define MIN_MOTION 0.2f
#define SEARCHES_HALF_LIFE_S 0.7f
#define GAP_CELLS 2 /* Changes that lie no further apart are one place. */

static bool is_known(int row, int column, const struct sc_rotated_rect *known, int count)
{
	struct sc_point at = { ((float)column + 0.5f) * CELL, ((float)row + 0.5f) * CELL };

	for (int i = 0; i < count; i++)
		if (sc_point_distance(at, known[i].center) < known[i].size / 2)
			return true;
	return false;
}

struct peak {
	struct sc_point at;
	float weight;
};

/* The middle of the block of cells that weighs most; of two alike, the higher. */
static struct peak find_peak(float weights[ROWS][COLUMNS], int reach)
{
	struct peak peak = { 0 };
	float most = 0;

	for (int cell = 0; cell < ROWS * COLUMNS; cell++) {
		int y = cell / COLUMNS, x = cell % COLUMNS;
		float sum = 0, height = (float)(2 * SC_PICTURE_HEIGHT - y * CELL);

		if (weights[y][x] == 0)
			continue;
		for (int row = sc_max(y - reach, 0); row <= sc_min(y + reach, ROWS - 1); row++)
			for (int column = sc_max(x - reach, 0);
			     column <= sc_min(x + reach, COLUMNS - 1); column++)
				sum += weights[row][column];
		if (sum * height > most) {
			most = sum * height;
			peak = (struct peak){
				{ ((float)x + 0.5f) * CELL, ((float)y + 0.5f) * CELL }, sum
			};
		}
	}
	return peak;
}

void sc_motion_map_clear(struct sc_motion_map *map, struct sc_box cells, int kinds)
{
	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			if (map->motion[row][column] == 0)
				map->pending[row][column] &= (uint8_t)~kinds;
}

void sc_motion_map_advance(struct sc_motion_map *map, const struct sc_flow_field *field,
			   const struct sc_rotated_rect *known, int known_count, int kinds)
{
	float decay = exp2f(-(float)sc_seconds(field->time_ns - map->time_ns) / MOTION_HALF_LIFE_S);

	map->time_ns = field->time_ns;
	for (int i = 0; i < known_count; i++)
		sc_motion_map_clear(map, sc_flow_cells_near(known[i].center, known[i].size / 2),
				    kinds);
	if (!field->changed_cells && !map->moving_cells)
		return;
	map->moving_cells = 0;
	for (int row = 0; row < ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			const struct sc_flow_cell *cell = &field->cells[row][column];
			float *motion = &map->motion[row][column];

			*motion *= decay;
			if (cell->changed && !is_known(row, column, known, known_count)) {
				/* A hand is the fastest part of whoever moves it. */
				float speed = cell->weight
						      ? hypotf(cell->dx, cell->dy) / SC_FLOW_UNIT
						      : 0;

				*motion += (float)cell->changed / 16 * (1 + fminf(speed, 24) / 8) *
					   (cell->skin ? SC_SKIN_WEIGHT : 1);
				map->pending[row][column] |= cell->changed > 4 ? (uint8_t)kinds : 0;
			}
			if (*motion < MIN_MOTION)
				*motion = 0;
			map->moving_cells += *motion > 0;
		}
	}
	map->peak = find_peak(map->motion, 1).weight;
}

bool sc_motion_map_is_pending(const struct sc_motion_map *map, int row, int column, int kinds)
{
	return map->pending[row][column] & kinds && map->motion[row][column] == 0;
}

bool sc_motion_map_has_pending(const struct sc_motion_map *map)
{
	uint8_t kinds = 0;

	for (int row = 0; row < ROWS; row++)
		for (int column = 0; column < COLUMNS; column++)
			kinds |= map->pending[row][column];
	return kinds && !sc_box_is_empty(sc_motion_map_pending_box(map, SC_ALL_CELLS, kinds));
}

struct sc_box sc_motion_map_pending_box(const struct sc_motion_map *map, struct sc_box cells,
					int kinds)
{
	struct sc_box box = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, -1, -1 };

	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			if (sc_motion_map_is_pending(map, row, column, kinds))
				box = sc_box_union(box, (struct sc_box){ column * CELL, row * CELL,
									 column * CELL + CELL - 1,
									 row * CELL + CELL - 1 });
	return box;
}

struct sc_point sc_motion_map_visit(struct sc_motion_map *map, int reach, int64_t elapsed_ns)
{
	float decay = exp2f(-(float)sc_seconds(elapsed_ns) / SEARCHES_HALF_LIFE_S);
	float weights[ROWS][COLUMNS];

	for (int row = 0; row < ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			map->searches[row][column] *= decay;
			weights[row][column] =
				map->motion[row][column] / (1 + map->searches[row][column]);
		}
	}

	struct sc_point peak = find_peak(weights, reach).at;
	struct sc_box cells = sc_flow_cells_near(peak, (float)((reach + 2) * CELL));

	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			map->searches[row][column]++;
	return peak;
}

struct sc_box sc_motion_map_largest_place(const struct sc_motion_map *map, int kind)
{
	float weights[ROWS][COLUMNS];

	for (int row = 0; row < ROWS; row++)
		for (int column = 0; column < COLUMNS; column++)
			weights[row][column] = sc_motion_map_is_pending(map, row, column, kind);

	struct sc_box cells = sc_flow_cells_near(find_peak(weights, 2).at, 1), before;

	do {
		struct sc_box box = sc_motion_map_pending_box(map, before = cells, kind);

		cells = sc_box_intersect(SC_ALL_CELLS,
					 sc_box_pad((struct sc_box){ box.x0 / CELL, box.y0 / CELL,
								     box.x1 / CELL, box.y1 / CELL },
						    GAP_CELLS, GAP_CELLS));
	} while (memcmp(&cells, &before, sizeof(cells)) != 0);
	return cells;
}

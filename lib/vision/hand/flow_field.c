#include "vision/hand/flow_field.h"

#include <math.h>

#include "base/util.h"

#define CELL SC_FLOW_CELL

struct sc_flow_field *sc_flow_history_add(struct sc_flow_history *history)
{
	history->newest = (history->newest + 1) % SC_FLOW_HISTORY;
	history->count = sc_min(history->count + 1, SC_FLOW_HISTORY);
	return &history->fields[history->newest];
}

const struct sc_flow_field *sc_flow_history_at(const struct sc_flow_history *history, int age)
{
	if (age >= history->count)
		return NULL;
	return &history->fields[(history->newest + SC_FLOW_HISTORY - age) % SC_FLOW_HISTORY];
}

static int cell_of(float px)
{
	return (int)floor(sc_clamp_real(px, -1, SC_PICTURE_WIDTH) / CELL);
}

struct sc_box sc_flow_cells_near(struct sc_point at, float reach)
{
	struct sc_box cells = { cell_of(at.x - reach), cell_of(at.y - reach),
				cell_of(at.x + reach - 1), cell_of(at.y + reach - 1) };

	return sc_box_intersect(cells,
				(struct sc_box){ 0, 0, SC_FLOW_COLUMNS - 1, SC_FLOW_ROWS - 1 });
}

/* A weighted mean of the vectors, in which those further than spread from guess count little. */
static struct sc_local_flow average(const struct sc_flow_field *field, struct sc_point at,
				    float radius, struct sc_point guess, float spread)
{
	struct sc_box cells = sc_flow_cells_near(at, radius);
	struct sc_local_flow sum = { 0 };
	float area = 1e-6f;

	for (int row = cells.y0; row <= cells.y1; row++) {
		for (int column = cells.x0; column <= cells.x1; column++) {
			const struct sc_flow_cell *cell = &field->cells[row][column];
			float x = ((float)column + 0.5f) * CELL - at.x;
			float y = ((float)row + 0.5f) * CELL - at.y;
			float nearness = fmaxf(1 - (x * x + y * y) / (radius * radius), 0);
			float dx = (float)cell->dx / SC_FLOW_UNIT,
			      dy = (float)cell->dy / SC_FLOW_UNIT;
			float miss =
				(dx - guess.x) * (dx - guess.x) + (dy - guess.y) * (dy - guess.y);
			float weight = nearness * (float)cell->weight / 255 /
				       (1 + miss / (spread * spread));

			area += nearness;
			sum.changed += nearness * (float)cell->changed / 16;
			sum.support += weight;
			sum.shift.x += weight * dx;
			sum.shift.y += weight * dy;
		}
	}
	return (struct sc_local_flow){
		{ sum.shift.x / (sum.support + 1e-6f), sum.shift.y / (sum.support + 1e-6f) },
		sum.support / area,
		sum.changed / area,
	};
}

struct sc_local_flow sc_flow_field_sample(const struct sc_flow_field *field, struct sc_point at,
					  float radius)
{
	struct sc_local_flow flow = { 0 };

	if (!field->changed_cells)
		return flow;
	radius += CELL / 2.0f;
	flow = average(field, at, radius, flow.shift, INFINITY);
	for (int round = 0; round < 2 && flow.support > 0; round++)
		flow = average(field, at, radius, flow.shift,
			       3 + 0.4f * hypotf(flow.shift.x, flow.shift.y));
	return flow;
}

static bool is_fast(const struct sc_flow_cell *cell, float min_shift_px)
{
	return cell->weight > 64 && hypotf(cell->dx, cell->dy) >= min_shift_px * SC_FLOW_UNIT;
}

/* Gathers the marked cells that are joined to one, across gaps of a cell, and unmarks them. */
static struct sc_moving_blob flood(const struct sc_flow_field *field,
				   bool marked[SC_FLOW_ROWS][SC_FLOW_COLUMNS], int first)
{
	struct sc_moving_blob blob = { .box = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, -1, -1 } };
	int16_t queue[SC_FLOW_ROWS * SC_FLOW_COLUMNS] = { (int16_t)first };

	marked[first / SC_FLOW_COLUMNS][first % SC_FLOW_COLUMNS] = false;
	for (int end = 1; blob.cells < end; blob.cells++) {
		int y = queue[blob.cells] / SC_FLOW_COLUMNS,
		    x = queue[blob.cells] % SC_FLOW_COLUMNS;
		struct sc_point at = { ((float)x + 0.5f) * CELL, ((float)y + 0.5f) * CELL };
		struct sc_box near = sc_flow_cells_near(at, 2.5f * CELL);

		blob.center = (struct sc_point){ blob.center.x + at.x, blob.center.y + at.y };
		blob.box = sc_box_union(blob.box,
					(struct sc_box){ x * CELL, y * CELL, x * CELL + CELL - 1,
							 y * CELL + CELL - 1 });
		blob.shift_px +=
			hypotf(field->cells[y][x].dx, field->cells[y][x].dy) / SC_FLOW_UNIT;
		blob.skin_share += (float)field->cells[y][x].skin;
		for (int row = near.y0; row <= near.y1; row++)
			for (int column = near.x0; column <= near.x1; column++)
				if (marked[row][column]) {
					marked[row][column] = false;
					queue[end++] = (int16_t)(row * SC_FLOW_COLUMNS + column);
				}
	}
	blob.center.x /= (float)blob.cells;
	blob.center.y /= (float)blob.cells;
	blob.shift_px /= (float)blob.cells;
	blob.skin_share /= (float)blob.cells;
	return blob;
}

struct sc_moving_blob sc_flow_field_blob(const struct sc_flow_field *field, float min_shift_px)
{
	bool marked[SC_FLOW_ROWS][SC_FLOW_COLUMNS];
	struct sc_moving_blob largest = { 0 };

	for (int row = 0; row < SC_FLOW_ROWS; row++)
		for (int column = 0; column < SC_FLOW_COLUMNS; column++)
			marked[row][column] = is_fast(&field->cells[row][column], min_shift_px);
	for (int cell = 0; cell < SC_FLOW_ROWS * SC_FLOW_COLUMNS; cell++) {
		if (!marked[cell / SC_FLOW_COLUMNS][cell % SC_FLOW_COLUMNS])
			continue;

		struct sc_moving_blob blob = flood(field, marked, cell);

		if (blob.cells > largest.cells)
			largest = blob;
	}
	return largest;
}

int sc_flow_field_changed_height(const struct sc_flow_field *field, struct sc_box box)
{
	int rows = 0;

	for (int row = 0; row < SC_FLOW_ROWS; row++) {
		bool changed = false;

		for (int column = box.x0 / CELL; column <= box.x1 / CELL; column++)
			changed |= field->cells[row][column].changed > 0;
		rows += changed;
	}
	return rows * CELL;
}

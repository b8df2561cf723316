#include "vision/hand/optical_flow.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"

#define MARGIN SC_FLOW_MARGIN
#define PITCH SC_FLOW_PITCH
#define ORIGIN (MARGIN * PITCH + MARGIN)

/* At every level a cell is this many pixels, and its block reaches half a cell beyond it. */
#define CELL (SC_FLOW_CELL / SC_DIFFERENCE_SCALE)
#define BLOCK (2 * CELL)

#define MIN_CHANGED_PIXELS 2
#define MAX_DESCENT 4
/* A vector is believed as far as it explains more than this share of the change. */
#define MIN_EXPLAINED 0.3f

/* Every vector this short is tried; 8 at the coarsest level is 128 pixels of the picture. */
static const struct sc_flow_vector full_search[SC_FLOW_LEVELS] = { { 0, 0 }, { 4, 2 }, { 8, 4 } };

/* Two rows of a block. Joined in a register, they need not wait for two stores to land. */
typedef uint64_t row_pair __attribute__((vector_size(2 * BLOCK)));

struct block {
	const struct sc_flow_level *level;
	struct sc_box reach; /* The vectors that stay inside the margins. */
	int offset;
	row_pair pixels[BLOCK / 2], mask[BLOCK / 2];
	int area; /* Pixels in the mask. */
	struct sc_flow_vector best;
	int least;
};

/* A changed cell with no changed neighbour is noise, or a blinking lamp. */
static void count_changes(struct sc_flow_field *field, const struct sc_frame_difference *difference)
{
	uint8_t counts[SC_FLOW_ROWS + 2][SC_FLOW_COLUMNS + 2] = { { 0 } };

	field->changed_cells = 0;
	memset(field->cells, 0, sizeof(field->cells));
	if (!memchr(difference->changed, 255, sizeof(difference->changed)))
		return;
	for (int row = 0; row < SC_FLOW_ROWS; row++) {
		for (int column = 0; column < SC_FLOW_COLUMNS; column++) {
			uint32_t sums = 0, pixels;

			for (int y = 0; y < CELL; y++) {
				memcpy(&pixels, &difference->changed[row * CELL + y][column * CELL],
				       sizeof(pixels));
				sums += pixels & 0x01010101;
			}
			sums = sums * 0x01010101 >> 24;
			counts[row + 1][column + 1] =
				sums >= MIN_CHANGED_PIXELS ? (uint8_t)sums : 0;
		}
	}
	for (int row = 1; row <= SC_FLOW_ROWS; row++) {
		for (int column = 1; column <= SC_FLOW_COLUMNS; column++) {
			bool counts_too = counts[row - 1][column] | counts[row + 1][column] |
					  counts[row][column - 1] | counts[row][column + 1];
			uint8_t changed = counts_too ? counts[row][column] : 0;

			field->cells[row - 1][column - 1].changed = changed;
			field->changed_cells += changed > 0;
		}
	}
}

static void extend_edges(uint8_t *plane, int width, int height)
{
	uint8_t *row = plane + ORIGIN;

	for (int y = 0; y < height; y++, row += PITCH) {
		memset(row - MARGIN, row[0], MARGIN);
		memset(row + width, row[width - 1], MARGIN);
	}
	for (int y = 0; y < MARGIN; y++) {
		memcpy(plane + y * PITCH, plane + MARGIN * PITCH, PITCH);
		memcpy(row - MARGIN + y * PITCH, row - MARGIN - PITCH, PITCH);
	}
}

static void halve(uint8_t *dst, const uint8_t *src, int width, int height, bool is_mask)
{
	for (int y = 0; y < height; y++) {
		const uint8_t *in = src + ORIGIN + 2 * y * PITCH;
		uint8_t *out = dst + ORIGIN + y * PITCH;

		for (int x = 0; x < width; x++, in += 2) {
			int mean = (in[0] + in[1] + in[PITCH] + in[PITCH + 1] + 2) / 4;

			out[x] = (uint8_t)(is_mask ? -(mean > 128) : mean);
		}
	}
}

/* The mask takes in a pixel around each change, which holds the edge that moved. */
static void build_pyramid(struct sc_flow_pyramid *pyramid,
			  const struct sc_frame_difference *difference)
{
	struct sc_flow_level *level = pyramid->levels;
	int width = SC_DIFFERENCE_WIDTH, height = SC_DIFFERENCE_HEIGHT;

	for (int y = 0; y < height; y++) {
		uint8_t tall[SC_DIFFERENCE_WIDTH + 2] = { 0 };

		memcpy(level->current + ORIGIN + y * PITCH, difference->current[y], (size_t)width);
		memcpy(level->previous + ORIGIN + y * PITCH, difference->previous[y],
		       (size_t)width);
		for (int x = 0; x < SC_DIFFERENCE_WIDTH; x++)
			tall[x + 1] = difference->changed[sc_max(y - 1, 0)][x] |
				      difference->changed[y][x] |
				      difference->changed[sc_min(y + 1, height - 1)][x];
		for (int x = 0; x < SC_DIFFERENCE_WIDTH; x++)
			level->mask[ORIGIN + y * PITCH + x] = tall[x] | tall[x + 1] | tall[x + 2];
	}
	extend_edges(level->previous, width, height);
	for (level++; level < pyramid->levels + SC_FLOW_LEVELS; level++) {
		halve(level->current, level[-1].current, width /= 2, height /= 2, false);
		halve(level->previous, level[-1].previous, width, height, false);
		halve(level->mask, level[-1].mask, width, height, true);
		extend_edges(level->previous, width, height);
	}
}

static row_pair load_rows(const uint8_t *upper)
{
	uint64_t rows[2];

	memcpy(&rows[0], upper, BLOCK);
	memcpy(&rows[1], upper + PITCH, BLOCK);
	return (row_pair){ rows[0], rows[1] };
}

static void load_block(struct block *block, const struct sc_flow_level *level, int shift, int row,
		       int column)
{
	int x = column * CELL - CELL / 2, y = row * CELL - CELL / 2;

	*block = (struct block){
		.level = level,
		.reach = { x + BLOCK - (SC_DIFFERENCE_WIDTH >> shift) - MARGIN,
			   y + BLOCK - (SC_DIFFERENCE_HEIGHT >> shift) - MARGIN, x + MARGIN,
			   y + MARGIN },
		.offset = ORIGIN + y * PITCH + x,
		.least = INT_MAX,
	};
	for (int i = 0; i < BLOCK / 2; i++) {
		const uint64_t ones = 0x0101010101010101;
		row_pair mask = load_rows(level->mask + block->offset + 2 * i * PITCH);

		block->mask[i] = mask;
		block->pixels[i] = mask & load_rows(level->current + block->offset + 2 * i * PITCH);
		block->area += (int)(((mask[0] & ones) + (mask[1] & ones)) * ones >> 56);
	}
}

/* The sum of absolute differences if the block came by this vector. */
static int mismatch(const struct block *block, int x, int y)
{
	row_pair before[BLOCK / 2];
	const uint8_t *a = (const uint8_t *)block->pixels, *b = (const uint8_t *)before;
	int sum = 0;

	if (x < block->reach.x0 || x > block->reach.x1 || y < block->reach.y0 ||
	    y > block->reach.y1)
		return INT_MAX / 4;
#pragma GCC unroll 4
	for (int i = 0; i < BLOCK / 2; i++)
		before[i] = block->mask[i] & load_rows(block->level->previous + block->offset +
						       (2 * i - y) * PITCH - x);
#pragma GCC unroll 4
	for (int i = 0; i < BLOCK * BLOCK; i++)
		sum += abs(a[i] - b[i]);
	return sum;
}

/* Along a bare edge many vectors fit alike, and the shortest is the likeliest. */
static void try_vector(struct block *block, int x, int y)
{
	int cost = mismatch(block, x, y) + (abs(x) + abs(y)) * block->area / 8;

	if (cost < block->least) {
		block->least = cost;
		block->best = (struct sc_flow_vector){ x, y };
	}
}

static void descend(struct block *block)
{
	for (int step = 0; step < MAX_DESCENT; step++) {
		struct sc_flow_vector from = block->best;

		try_vector(block, from.x - 1, from.y);
		try_vector(block, from.x + 1, from.y);
		try_vector(block, from.x, from.y - 1);
		try_vector(block, from.x, from.y + 1);
		if (block->best.x == from.x && block->best.y == from.y)
			return;
	}
}

static void try_candidates(struct block *block, int shift, int row, int column)
{
	const struct sc_flow_level *level = block->level;
	struct sc_flow_vector range = full_search[shift];

	for (int y = -range.y; y <= range.y; y++)
		for (int x = -range.x; x <= range.x; x++)
			try_vector(block, x, y);
	if (column)
		try_vector(block, level->vectors[row][column - 1].x,
			   level->vectors[row][column - 1].y);
	if (row)
		try_vector(block, level->vectors[row - 1][column].x,
			   level->vectors[row - 1][column].y);
	for (int i = 0; i < 4 && shift + 1 < SC_FLOW_LEVELS; i++) {
		int y = sc_min(sc_max(row - 1 + i / 2 * 2, 0) / 2, SC_FLOW_ROWS - 1);
		int x = sc_min(sc_max(column - 1 + i % 2 * 2, 0) / 2, SC_FLOW_COLUMNS - 1);

		try_vector(block, 2 * level[1].vectors[y][x].x, 2 * level[1].vectors[y][x].y);
	}
}

/* Where two lines of equal slope through three costs meet, -0.5..0.5. */
static float between(int before, int at, int after)
{
	float slope = (float)sc_max(sc_max(before, after) - at, 1);

	return (float)sc_clamp_real((float)(before - after) / (2 * slope), -0.5, 0.5);
}

static void describe(struct sc_flow_cell *cell, const struct block *block)
{
	const float unit = SC_FLOW_UNIT * SC_DIFFERENCE_SCALE;
	int x = block->best.x, y = block->best.y, at = mismatch(block, x, y);
	int left = mismatch(block, x - 1, y), right = mismatch(block, x + 1, y);
	int up = mismatch(block, x, y - 1), down = mismatch(block, x, y + 1);
	/* A move of under a pixel is best matched by none, so it is judged against a whole one. */
	int unexplained = abs(x) + abs(y) > 1 ? mismatch(block, 0, 0)
					      : sc_max(sc_max(left, right), sc_max(up, down));
	float explained = 1 - (float)at / (float)sc_max(unexplained, 1);

	cell->dx = (int16_t)lroundf(((float)x + between(left, at, right)) * unit);
	cell->dy = (int16_t)lroundf(((float)y + between(up, at, down)) * unit);
	cell->weight = (uint8_t)(255 * (float)sc_min(cell->changed + 4, 16) / 16 *
				 sc_clamp_real((explained - MIN_EXPLAINED) / 0.4, 0, 1));
}

static void match_level(struct sc_flow_field *field, struct sc_flow_level *level, int shift)
{
	int rows = (SC_FLOW_ROWS + (1 << shift) - 1) >> shift;

	memset(level->vectors, 0, sizeof(level->vectors));
	for (int row = 0; row < rows; row++) {
		for (int column = 0; column < SC_FLOW_COLUMNS >> shift; column++) {
			struct block block;

			if (!shift && !field->cells[row][column].changed)
				continue;
			load_block(&block, level, shift, row, column);
			if (block.area < CELL)
				continue;
			try_candidates(&block, shift, row, column);
			descend(&block);
			level->vectors[row][column] = block.best;
			if (!shift)
				describe(&field->cells[row][column], &block);
		}
	}
}

void sc_optical_flow(struct sc_flow_field *field, const struct sc_frame_difference *difference,
		     struct sc_flow_pyramid *pyramid)
{
	count_changes(field, difference);
	if (!field->changed_cells)
		return;
	build_pyramid(pyramid, difference);
	for (int shift = SC_FLOW_LEVELS - 1; shift >= 0; shift--)
		match_level(field, &pyramid->levels[shift], shift);
}

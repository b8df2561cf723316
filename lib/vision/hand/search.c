#include "vision/hand/search.h"

#include <stdlib.h>
#include <string.h>

#include "vision/row_reader.h"

#define CELL SC_SCOUT_CELL
#define COLUMNS SC_SCOUT_COLUMNS
#define ROWS SC_SCOUT_ROWS

#define MIN_CHANGE_LEVELS 5
#define CHANGE_PER_NOISE 5

/* In a tile of this side, the detector finds a palm 3 m from a 60 degree lens. */
#define TILE_PX 208
#define TILE_STRIDE_PX 160
#define MAX_TILES 12
#define SKIN_WEIGHT 4

/* Searches come fastest as motion begins, which is when a hand enters. */
#define EAGER_NS (60 * SC_NS_PER_MS)
#define EAGER_FOR_NS (1500 * SC_NS_PER_MS)
#define STEADY_NS (95 * SC_NS_PER_MS)
#define SECOND_HAND_NS (600 * SC_NS_PER_MS)
#define BACKLOG_NS (125 * SC_NS_PER_MS)
#define CALM_NS (500 * SC_NS_PER_MS)
/* After this long without motion, sweeps come a third as often. */
#define EMPTY_NS (3 * SC_NS_PER_S)

enum {
	OWED_WIDE = 1,
	OWED_CLOSE = 2
};

/* Each cell's mean gray, from every other row. */
static void measure_levels(const struct sc_scene_view *view, uint8_t levels[ROWS][COLUMNS])
{
	struct sc_row_reader reader;
	uint8_t gray[SC_PICTURE_WIDTH];

	sc_row_reader_init(&reader, view->vision, &view->fitted->picture, SC_SPACE_NATIVE);
	for (int row = 0; row < ROWS; row++) {
		uint16_t sums[SC_PICTURE_WIDTH] = { 0 };

		for (int y = 0; y < CELL; y += 2) {
			sc_row_reader_gray(&reader, row * CELL + y, gray);
			for (int x = 0; x < SC_PICTURE_WIDTH; x++)
				sums[x] += gray[x];
		}
		for (int column = 0; column < COLUMNS; column++) {
			int sum = 0;

			for (int x = 0; x < CELL; x++)
				sum += sums[column * CELL + x];
			levels[row][column] = (uint8_t)(sum / (CELL * CELL / 2));
		}
	}
}

/* The median change is the sensor's noise, or a step of its exposure. Neither is motion. */
static int least_change(uint8_t change[ROWS][COLUMNS], struct sc_box content)
{
	int histogram[256] = { 0 }, left = 0, median = 0;

	for (int row = content.y0 / CELL; row <= content.y1 / CELL; row++)
		for (int column = content.x0 / CELL; column <= content.x1 / CELL; column++, left++)
			histogram[change[row][column]]++;
	for (left /= 2; (left -= histogram[median]) > 0;)
		median++;
	return MIN_CHANGE_LEVELS + sc_min(median, 3) * (CHANGE_PER_NOISE - 2) + 2 * median;
}

void sc_scout_watch(struct sc_scout *scout, const struct sc_scene_view *view)
{
	uint8_t levels[ROWS][COLUMNS], change[ROWS + 1][COLUMNS] = { { 0 } };
	int64_t now_ns = view->fitted->time_ns;
	bool moved = false;

	measure_levels(view, levels);
	if (!scout->started) {
		*scout = (struct sc_scout){ .started = true,
					    .stirred_ns = now_ns,
					    .moved_ns = now_ns,
					    .searched_ns = now_ns - SC_NS_PER_S,
					    .swept_ns = now_ns };
		memcpy(scout->level, levels, sizeof(levels));
		memset(scout->owed, OWED_WIDE | OWED_CLOSE, sizeof(scout->owed));
		return;
	}
	for (int row = 0; row < ROWS; row++)
		for (int column = 0; column < COLUMNS; column++)
			change[row][column] =
				(uint8_t)abs(levels[row][column] - scout->level[row][column]);

	int least = least_change(change, view->fitted->content);

	for (int row = 0; row < ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			uint8_t *level = &scout->level[row][column];
			int beside = change[row][column ? column - 1 : 1];

			if (change[row][column] < least) {
				/* Creeps after the light of day. */
				*level += (levels[row][column] - *level) / 2;
				continue;
			}
			*level = levels[row][column];
			/* One cell alone is a blinking lamp. */
			if (beside >= least || change[row + 1][column] >= least) {
				scout->owed[row][column] = OWED_WIDE | OWED_CLOSE;
				moved = true;
			}
		}
	}
	if (moved && now_ns - scout->moved_ns > CALM_NS)
		scout->stirred_ns = now_ns;
	if (moved)
		scout->moved_ns = now_ns;
}

/* The cells within reach of a point, in pixels each way. */
static struct sc_box cells_near(struct sc_point at, float reach)
{
	struct sc_box cells = { (int)(at.x - reach) / CELL, (int)(at.y - reach) / CELL,
				(int)(at.x + reach - 1) / CELL, (int)(at.y + reach - 1) / CELL };

	return sc_box_intersect(cells, (struct sc_box){ 0, 0, COLUMNS - 1, ROWS - 1 });
}

static void settle(struct sc_scout *scout, struct sc_box cells, int debt)
{
	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			scout->owed[row][column] &= ~debt;
}

void sc_scout_dismiss(struct sc_scout *scout, const struct sc_rotated_rect *region)
{
	settle(scout, cells_near(region->center, region->size / 2), OWED_WIDE | OWED_CLOSE);
}

/* The pixels that are owed a kind of search; empty if none are. */
static struct sc_box owed_box(const struct sc_scout *scout, struct sc_box content, int debt)
{
	struct sc_box box = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, -1, -1 };

	for (int y = (content.y0 + CELL - 1) / CELL * CELL; y + CELL <= content.y1 + 1; y += CELL)
		for (int x = (content.x0 + CELL - 1) / CELL * CELL; x + CELL <= content.x1 + 1;
		     x += CELL)
			if (scout->owed[y / CELL][x / CELL] & debt)
				box = sc_box_union(
					box, (struct sc_box){ x, y, x + CELL - 1, y + CELL - 1 });
	return box;
}

/* Overlapping tiles that cover the picture. Returns how many. */
static int lay_tiles(struct sc_box content, struct sc_rotated_rect tiles[MAX_TILES])
{
	int spare_x = sc_max(sc_box_width(content) - TILE_PX, 0);
	int spare_y = sc_max(sc_box_height(content) - TILE_PX, 0);
	int gaps_x = (spare_x + TILE_STRIDE_PX - 1) / TILE_STRIDE_PX;
	int gaps_y = (spare_y + TILE_STRIDE_PX - 1) / TILE_STRIDE_PX;
	int count = 0;

	do {
		int column = count % (gaps_x + 1), row = count / (gaps_x + 1);
		int x = content.x0 + TILE_PX / 2 + spare_x * column / sc_max(gaps_x, 1);
		int y = content.y0 + TILE_PX / 2 + spare_y * row / sc_max(gaps_y, 1);

		tiles[count] = sc_rotated_rect_within(
			content, (struct sc_point){ (float)x, (float)y }, TILE_PX);
	} while (++count < (gaps_x + 1) * (gaps_y + 1));
	return count;
}

static int weigh(const struct sc_scout *scout, const struct sc_mask *skin, struct sc_box cells)
{
	int weight = 0;

	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			if (!scout || scout->owed[row][column] & OWED_CLOSE)
				weight += sc_mask_test(skin, column * CELL + CELL / 2,
						       row * CELL + CELL / 2)
						  ? SKIN_WEIGHT
						  : 1;
	return weight;
}

/* Orders the tiles by the skin, and the unsearched motion, that each holds. scout may be NULL. */
static int rank_tiles(const struct sc_scout *scout, const struct sc_scene_view *view,
		      struct sc_rotated_rect tiles[MAX_TILES])
{
	int count = lay_tiles(view->fitted->content, tiles), weights[MAX_TILES];

	sc_mask_match(view->vision, view->mask, &view->fitted->picture, view->skin);
	for (int i = 0; i < count; i++) {
		struct sc_rotated_rect tile = tiles[i];
		int weight = weigh(scout, view->mask, cells_near(tile.center, tile.size / 2)),
		    k = i;

		for (; k > 0 && weights[k - 1] < weight; k--) {
			weights[k] = weights[k - 1];
			tiles[k] = tiles[k - 1];
		}
		weights[k] = weight;
		tiles[k] = tile;
	}
	return count;
}

/* A hand on a tile's rim is cut in two, so the rim stays owed, unless it is the picture's too. */
static void settle_tile(struct sc_scout *scout, struct sc_box content,
			const struct sc_rotated_rect *tile)
{
	const int rim = (TILE_PX - TILE_STRIDE_PX) / 2 / CELL;
	struct sc_box cells = cells_near(tile->center, tile->size / 2);

	cells.x0 += cells.x0 > content.x0 / CELL + 1 ? rim : 0;
	cells.y0 += cells.y0 > content.y0 / CELL + 1 ? rim : 0;
	cells.x1 -= cells.x1 < content.x1 / CELL - 1 ? rim : 0;
	cells.y1 -= cells.y1 < content.y1 / CELL - 1 ? rim : 0;
	settle(scout, cells, OWED_CLOSE);
}

static struct sc_rotated_rect search_closely(struct sc_scout *scout,
					     const struct sc_scene_view *view)
{
	struct sc_rotated_rect tiles[MAX_TILES];

	rank_tiles(scout, view, tiles);
	settle_tile(scout, view->fitted->content, &tiles[0]);
	return tiles[0];
}

static struct sc_rotated_rect search_widely(struct sc_scout *scout, struct sc_box content,
					    struct sc_box moved)
{
	struct sc_rotated_rect region = sc_rotated_rect_around(moved);
	float size = fmaxf(region.size * 1.5f, TILE_PX);

	settle(scout, cells_near(region.center, region.size / 2),
	       size > TILE_PX ? OWED_WIDE : OWED_WIDE | OWED_CLOSE);
	return sc_rotated_rect_within(content, region.center, size);
}

/* The whole picture and one tile take turns. Every other round is mirrored, for a second chance. */
static struct sc_rotated_rect sweep(struct sc_scout *scout, struct sc_box content)
{
	struct sc_rotated_rect tiles[MAX_TILES], region = sc_rotated_rect_around(content);
	unsigned count = (unsigned)lay_tiles(content, tiles), turn = scout->sweeps++;

	region.flipped = turn % 4 == 0;
	if (turn % 2) {
		region = tiles[turn / 2 % count];
		region.flipped = turn / 2 / count % 2 == 0;
	}
	return region;
}

void sc_scout_plan(struct sc_scout *scout, const struct sc_scene_view *view, bool has_hand,
		   int64_t sweep_ns, struct sc_look *look)
{
	struct sc_box content = view->fitted->content;
	int64_t now_ns = view->fitted->time_ns, waited_ns = now_ns - scout->searched_ns;
	int64_t pause_ns = has_hand				       ? SECOND_HAND_NS
			   : now_ns - scout->stirred_ns < EAGER_FOR_NS ? EAGER_NS
								       : STEADY_NS;

	if (waited_ns < pause_ns)
		return;

	struct sc_box moved = owed_box(scout, content, OWED_WIDE);
	bool owes_close = !sc_box_is_empty(owed_box(scout, content, OWED_CLOSE));
	bool owes_wide = !sc_box_is_empty(moved);
	struct sc_rotated_rect *region = &look->searches[look->search_count];
	int patience = now_ns - scout->moved_ns > EMPTY_NS ? 3 : owes_wide ? 2 : 1;

	if (now_ns - scout->swept_ns >= patience * sweep_ns) {
		*region = sweep(scout, content);
		scout->swept_ns = now_ns;
	} else if (owes_wide && !(owes_close && scout->searches % 3 == 2)) {
		*region = search_widely(scout, content, moved);
	} else if (owes_close && (owes_wide || waited_ns >= BACKLOG_NS)) {
		*region = search_closely(scout, view);
	} else {
		return;
	}
	scout->searches = owes_wide ? scout->searches + 1 : 0;
	scout->searched_ns = now_ns;
	look->search_count++;
}

void sc_scout_plan_still(const struct sc_scene_view *view, struct sc_look *look)
{
	struct sc_box content = view->fitted->content;
	struct sc_rotated_rect whole = sc_rotated_rect_around(content), *next = look->searches;
	float half = fmaxf(whole.size * 0.6f,
			   (float)sc_min(sc_box_width(content), sc_box_height(content)) * 0.8f);

	*next++ = whole;
	/* Further back and mirrored, for a hand that fills the picture. */
	*next++ = (struct sc_rotated_rect){ whole.center, whole.size * 1.3f, 0, true };
	for (int corner = 0; corner < 4; corner++) {
		struct sc_point at = { corner % 2 ? SC_PICTURE_WIDTH : 0,
				       corner < 2 ? 0 : SC_PICTURE_HEIGHT };

		*next = sc_rotated_rect_within(content, at, half);
		next->flipped = corner % 3 == 0;
		/* In a wide picture, the lower two repeat the upper two but for the mirroring. */
		next++;
	}
	next += rank_tiles(NULL, view, next);
	look->search_count = (int)(next - look->searches);
	look->thorough = true;
}

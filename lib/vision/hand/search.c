#include "vision/hand/search.h"

#include <string.h>

#include "base/util.h"
#include "vision/hand/search_window.h"

#define MS SC_NS_PER_MS
#define CELL SC_FLOW_CELL
#define COLUMNS SC_FLOW_COLUMNS
#define ROWS SC_FLOW_ROWS

#define FULL_INPUT 192
#define SMALL_INPUT 96
#define WIDE_INPUT 160
#define CLOSE_SCALE ((float)SC_TILE_PX / FULL_INPUT)

static const struct {
	/* Windows that follow motion, for far and for nearer hands; the nearest get the picture. */
	float far_px, near_px;
	int near_cells, nearest_cells; /* So much motion is likely to be such a hand. */
	float skin_weight;
	float motion_half_life_s, min_motion;
	/* The time between searches that follow motion: at its onset, later, and beside a hand. */
	int64_t eager_ns, eager_for_ns, steady_ns, busy_ns;
	int64_t calm_ns; /* Motion after so long a pause is a new onset. */
	/* The time between searches of places that have stopped changing, and while others move. */
	int64_t revisit_ns, busy_revisit_ns;
	int64_t empty_ns; /* After this long without motion, sweeps come a third as often. */
} parameters = {
	.far_px = 120,
	.near_px = 272,
	.near_cells = 110,
	.nearest_cells = 240,
	.skin_weight = 4,
	.motion_half_life_s = 0.033f,
	.min_motion = 0.2f,
	.eager_ns = 25 * MS,
	.eager_for_ns = 1500 * MS,
	.steady_ns = 90 * MS,
	.busy_ns = 250 * MS,
	.calm_ns = 400 * MS,
	.revisit_ns = 90 * MS,
	.busy_revisit_ns = 800 * MS,
	.empty_ns = 3000 * MS,
};

/*
 * A place that has changed is searched in each of these ways once it has stopped, since the palm
 * model finds a difficult hand at one scale and not at the next. Then it is searched tile by tile.
 */
static const struct pass {
	float zoom; /* The window's side, in those of the place. */
	bool gray, flipped;
} passes[] = {
	{ 1.4f, false, false }, { 1.0f, true, true },	{ 0.7f, false, true },
	{ 0.7f, true, false },	{ 1.0f, false, false }, { 1.5f, true, false },
};

enum {
	PENDING_CLOSE = 1 << SC_COUNT(passes),
	PENDING_ALL = 2 * PENDING_CLOSE - 1,
	/* The picture as a whole is new only at the start, and the tiles will come to all of it. */
	PENDING_AT_START = PENDING_CLOSE | 3,
};

enum kind {
	FOLLOW,
	REVISIT,
	SWEEP,
	KIND_COUNT,
};

static const struct sc_box all_cells = { 0, 0, COLUMNS - 1, ROWS - 1 };

static bool is_known(int row, int column, const struct sc_rotated_rect *known, int count)
{
	struct sc_point at = { ((float)column + 0.5f) * CELL, ((float)row + 0.5f) * CELL };

	for (int i = 0; i < count; i++)
		if (sc_point_distance(at, known[i].center) < known[i].size / 2)
			return true;
	return false;
}

static void clear_pending(struct sc_hand_search *search, struct sc_box cells, int kinds)
{
	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			if (search->motion[row][column] == 0)
				search->pending[row][column] &= (uint8_t)~kinds;
}

void sc_hand_search_advance(struct sc_hand_search *search, const struct sc_flow_field *field,
			    const struct sc_rotated_rect *known, int known_count)
{
	int64_t now_ns = field->time_ns;

	if (!search->started) {
		*search = (struct sc_hand_search){ .started = true,
						   .time_ns = now_ns,
						   .moved_ns = now_ns - parameters.calm_ns,
						   .followed_ns = now_ns - SC_NS_PER_S,
						   .revisited_ns = now_ns - SC_NS_PER_S,
						   .swept_ns = now_ns };
		memset(search->pending, PENDING_AT_START, sizeof(search->pending));
	}
	float decay =
		exp2f(-(float)sc_seconds(now_ns - search->time_ns) / parameters.motion_half_life_s);

	search->time_ns = now_ns;
	for (int i = 0; i < known_count; i++)
		clear_pending(search, sc_flow_cells_near(known[i].center, known[i].size / 2),
			      PENDING_ALL);
	if (!field->changed_cells && !search->moving_cells)
		return;
	search->moving_cells = 0;
	for (int row = 0; row < ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			const struct sc_flow_cell *cell = &field->cells[row][column];
			float *motion = &search->motion[row][column];

			*motion *= decay;
			if (cell->changed && !is_known(row, column, known, known_count)) {
				/* A hand is the fastest part of whoever moves it. */
				float speed = cell->weight
						      ? hypotf(cell->dx, cell->dy) / SC_FLOW_UNIT
						      : 0;

				*motion += (float)cell->changed / 16 * (1 + fminf(speed, 24) / 8) *
					   (cell->skin ? parameters.skin_weight : 1);
				search->pending[row][column] |= cell->changed > 4 ? PENDING_ALL : 0;
			}
			if (*motion < parameters.min_motion)
				*motion = 0;
			search->moving_cells += *motion > 0;
		}
	}
	if (search->moving_cells < 3)
		return;
	if (now_ns - search->moved_ns >= parameters.calm_ns)
		search->onset_ns = now_ns;
	search->moved_ns = now_ns;
}

/* The pixels that have stopped changing and lack a kind of search; empty if none do. */
static struct sc_box pending_box(const struct sc_hand_search *search, struct sc_box cells,
				 int kinds)
{
	struct sc_box box = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, -1, -1 };

	for (int row = cells.y0; row <= cells.y1; row++)
		for (int column = cells.x0; column <= cells.x1; column++)
			if (search->pending[row][column] & kinds &&
			    search->motion[row][column] == 0)
				box = sc_box_union(box, (struct sc_box){ column * CELL, row * CELL,
									 column * CELL + CELL - 1,
									 row * CELL + CELL - 1 });
	return box;
}

static enum kind first_due(const struct sc_hand_search *search, bool busy, int64_t sweep_ns,
			   int64_t *due_ns)
{
	bool moving = search->moving_cells >= 3;
	bool eager = search->moved_ns - search->onset_ns < parameters.eager_for_ns;
	int64_t due[KIND_COUNT] = { INT64_MAX, INT64_MAX };
	enum kind first = FOLLOW;

	if (moving)
		due[FOLLOW] = search->followed_ns + (busy    ? parameters.busy_ns
						     : eager ? parameters.eager_ns
							     : parameters.steady_ns);
	if (!sc_box_is_empty(pending_box(search, all_cells, PENDING_ALL)))
		due[REVISIT] = search->revisited_ns + (moving || busy ? parameters.busy_revisit_ns
								      : parameters.revisit_ns);
	due[SWEEP] = search->swept_ns + sweep_ns;
	if (moving || busy || due[SWEEP] - search->moved_ns > parameters.empty_ns)
		due[SWEEP] += 2 * sweep_ns;
	for (enum kind kind = REVISIT; kind < KIND_COUNT; kind++)
		if (due[kind] < due[first])
			first = kind;
	*due_ns = due[first];
	return first;
}

int64_t sc_hand_search_due_ns(const struct sc_hand_search *search, bool busy, int64_t sweep_ns)
{
	int64_t due_ns;

	first_due(search, busy, sweep_ns, &due_ns);
	return due_ns;
}

static float skin_weight(const struct sc_mask *skin, int row, int column)
{
	return sc_mask_test(skin, column * CELL + CELL / 2, row * CELL + CELL / 2)
		       ? parameters.skin_weight
		       : 1;
}

/* The middle of the block of cells that holds the most motion; of two alike, the higher. */
static struct sc_point motion_peak(const struct sc_hand_search *search, int reach)
{
	struct sc_point peak = { 0, 0 };
	float most = 0;

	for (int cell = 0; cell < ROWS * COLUMNS; cell++) {
		int y = cell / COLUMNS, x = cell % COLUMNS;
		float sum = 0;

		if (search->motion[y][x] == 0)
			continue;
		for (int row = sc_max(y - reach, 0); row <= sc_min(y + reach, ROWS - 1); row++)
			for (int column = sc_max(x - reach, 0);
			     column <= sc_min(x + reach, COLUMNS - 1); column++)
				sum += search->motion[row][column];
		sum *= (float)(2 * SC_PICTURE_HEIGHT - y * CELL);
		if (sum > most) {
			most = sum;
			peak = (struct sc_point){ ((float)x + 0.5f) * CELL,
						  ((float)y + 0.5f) * CELL };
		}
	}
	return peak;
}

/* Two in three are at the scale that the amount of motion suggests, and the third at another. */
static struct sc_search_window follow(struct sc_hand_search *search,
				      const struct sc_search_scene *scene)
{
	unsigned turn = search->follows++;
	unsigned scale = (search->moving_cells >= parameters.near_cells) +
			 (search->moving_cells >= parameters.nearest_cells);
	struct sc_search_window window;

	if (turn % 3 == 2)
		scale = (scale + 1 + turn / 3 % 2) % 3;
	if (scale == 2) {
		window = sc_window_cover(scene->frame->content, 128, 0);
	} else {
		window = sc_window_square(
			sc_rotated_rect_within(scene->frame->content,
					       motion_peak(search, scale ? 3 : 1),
					       scale ? parameters.near_px : parameters.far_px),
			SMALL_INPUT);
	}
	window.region.flipped = turn % 2;
	window.gray = turn % 5 == 4; /* For a glove. */
	return window;
}

/* Orders the tiles by the skin, and the unsearched change, that each holds. search may be NULL. */
static int rank_tiles(const struct sc_hand_search *search, const struct sc_search_scene *scene,
		      struct sc_rotated_rect tiles[SC_MAX_TILES])
{
	int count = sc_tiles_lay(scene->frame->content, tiles);
	float weights[SC_MAX_TILES];

	sc_mask_match(scene->vision, scene->mask, &scene->frame->picture, scene->skin);
	for (int i = 0; i < count; i++) {
		struct sc_rotated_rect tile = tiles[i];
		struct sc_box cells = sc_tile_cells(&tile, scene->frame->content);
		float weight = 0;
		int k = i;

		for (int row = cells.y0; row <= cells.y1; row++)
			for (int column = cells.x0; column <= cells.x1; column++)
				if (!search || (search->pending[row][column] & PENDING_CLOSE &&
						search->motion[row][column] == 0))
					weight += skin_weight(scene->mask, row, column);
		for (; k > 0 && weights[k - 1] < weight; k--) {
			weights[k] = weights[k - 1];
			tiles[k] = tiles[k - 1];
		}
		weights[k] = weight;
		tiles[k] = tile;
	}
	return count;
}

static struct sc_search_window revisit_tile(struct sc_hand_search *search,
					    const struct sc_search_scene *scene)
{
	const int rim = (SC_TILE_PX - SC_TILE_STRIDE_PX) / 2;
	struct sc_box content = scene->frame->content;
	struct sc_rotated_rect tiles[SC_MAX_TILES];

	rank_tiles(search, scene, tiles);

	struct sc_box cells = sc_tile_cells(&tiles[0], content);
	struct sc_box shown = sc_box_intersect(
		sc_box_pad(pending_box(search, cells, PENDING_CLOSE), rim, rim), content);

	clear_pending(search, cells, PENDING_CLOSE);
	return sc_window_cover(sc_box_is_empty(shown) ? content : shown, FULL_INPUT, CLOSE_SCALE);
}

static struct sc_search_window revisit(struct sc_hand_search *search,
				       const struct sc_search_scene *scene)
{
	struct sc_box content = scene->frame->content;

	for (size_t i = 0; i < SC_COUNT(passes); i++) {
		struct sc_box box = pending_box(search, all_cells, 1 << i);

		if (sc_box_is_empty(box))
			continue;

		struct sc_rotated_rect place = sc_rotated_rect_around(box);
		float side = fmaxf(place.size, parameters.far_px) * passes[i].zoom;
		struct sc_box shown = { (int)(place.center.x - side / 2),
					(int)(place.center.y - side / 2),
					(int)(place.center.x + side / 2),
					(int)(place.center.y + side / 2) };
		struct sc_search_window window = sc_window_cover(
			sc_box_is_empty(shown = sc_box_intersect(shown, content)) ? content : shown,
			WIDE_INPUT, CLOSE_SCALE);

		clear_pending(search, all_cells,
			      1 << i | (window.region.size < SC_TILE_PX && passes[i].zoom >= 1
						? PENDING_CLOSE
						: 0));
		window.gray = passes[i].gray;
		window.region.flipped = passes[i].flipped;
		return window;
	}
	return revisit_tile(search, scene);
}

/* The whole picture and one tile take turns. Every other round is mirrored and gray. */
static struct sc_search_window sweep(struct sc_hand_search *search, struct sc_box content)
{
	struct sc_rotated_rect tiles[SC_MAX_TILES];
	unsigned count = (unsigned)sc_tiles_lay(content, tiles), turn = search->sweeps++;
	struct sc_search_window window =
		turn % 2 ? sc_window_square(tiles[turn / 2 % count], FULL_INPUT)
			 : sc_window_cover(content, FULL_INPUT, 0);

	window.gray = window.region.flipped = turn % 2 ? turn / 2 / count % 2 : turn % 4 == 2;
	return window;
}

struct sc_search_window sc_hand_search_next(struct sc_hand_search *search,
					    const struct sc_search_scene *scene, bool busy,
					    int64_t sweep_ns)
{
	int64_t now_ns = scene->frame->time_ns, due_ns;

	switch (first_due(search, busy, sweep_ns, &due_ns)) {
	case FOLLOW:
		search->followed_ns = now_ns;
		return follow(search, scene);
	case REVISIT:
		search->revisited_ns = now_ns;
		return revisit(search, scene);
	default:
		search->swept_ns = now_ns;
		return sweep(search, scene->frame->content);
	}
}

int sc_hand_search_still(const struct sc_search_scene *scene,
			 struct sc_search_window windows[SC_MAX_STILL_WINDOWS])
{
	struct sc_box content = scene->frame->content;
	struct sc_rotated_rect whole = sc_rotated_rect_around(content), tiles[SC_MAX_TILES];
	float half = fmaxf(whole.size * 0.6f,
			   (float)sc_min(sc_box_width(content), sc_box_height(content)) * 0.8f);
	int count = 0, tile_count = rank_tiles(NULL, scene, tiles);

	windows[count++] = sc_window_square(whole, FULL_INPUT);
	/* Further back and mirrored, for a hand that fills the picture. */
	windows[count++] = sc_window_square(
		(struct sc_rotated_rect){ whole.center, whole.size * 1.3f, 0, true }, FULL_INPUT);
	windows[count] = windows[0];
	windows[count++].gray = true;
	for (int corner = 0; corner < 4; corner++) {
		struct sc_point at = { corner % 2 ? SC_PICTURE_WIDTH : 0,
				       corner < 2 ? 0 : SC_PICTURE_HEIGHT };

		windows[count] =
			sc_window_square(sc_rotated_rect_within(content, at, half), FULL_INPUT);
		/* In a wide picture, the lower two repeat the upper two but for the mirroring. */
		windows[count++].region.flipped = corner % 3 == 0;
	}
	for (int i = 0; i < tile_count; i++)
		windows[count++] = sc_window_square(tiles[i], FULL_INPUT);
	return count;
}

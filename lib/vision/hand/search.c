#include "vision/hand/search.h"

#include <string.h>

#include "base/util.h"
#include "vision/hand/search_window.h"

#define MS SC_NS_PER_MS
#define CELL SC_FLOW_CELL

#define FULL_INPUT 192
#define SMALL_INPUT 96
#define WIDE_INPUT 160
#define CLOSE_SCALE ((float)SC_TILE_PX / FULL_INPUT)

static const struct {
	/* Windows that follow motion, for far and for nearer hands; the nearest get the picture. */
	float far_px, near_px;
	int near_cells, nearest_cells; /* So much motion is likely to be such a hand. */
	int fidget_cells;
	float brisk_motion; /* A peak of the motion map that is more than a fidget. */
	/*
	 * The time between searches that follow motion: at the onset of a brisk one, and later;
	 * and for any other, or beside a hand that gestures.
	 */
	int64_t eager_ns, eager_for_ns, steady_ns, slow_ns;
	int64_t calm_ns; /* Brisk motion after so long a pause is a new onset. */
	/* Likewise of places that have stopped: alone, beside a hand or a fidget, amid motion. */
	int64_t revisit_ns, slow_revisit_ns, busy_revisit_ns;
	/* After a burst of revisits, a room that keeps changing gets one in so long. */
	int64_t sustained_revisit_ns;
	int revisit_burst;
	int64_t empty_ns; /* After this long without motion, sweeps come a fifth as often. */
} parameters = {
	.far_px = 120,
	.near_px = 272,
	.near_cells = 110,
	.nearest_cells = 240,
	.fidget_cells = 24,
	.brisk_motion = 14,
	.eager_ns = 25 * MS,
	.eager_for_ns = 1200 * MS,
	.steady_ns = 90 * MS,
	.slow_ns = 300 * MS,
	.calm_ns = 400 * MS,
	.revisit_ns = 90 * MS,
	.slow_revisit_ns = 250 * MS,
	.busy_revisit_ns = 800 * MS,
	.sustained_revisit_ns = 550 * MS,
	.revisit_burst = 10,
	.empty_ns = 3000 * MS,
};

/*
 * A place that has changed is searched in each of these ways once it has stopped, since the palm
 * model finds a difficult hand at one scale and not at the next. Then it is searched tile by tile.
 */
static const struct pass {
	float zoom; /* The window's side, in those of the place. */
	bool gray, flipped, as_hand;
	bool magnified; /* For a hand so far off that its palm is too small in a tile. */
	float angle; /* The palm model is worst with a hand on its side, as a thumb's poses are. */
} passes[] = {
	{ 1.4f },
	{ 1.0f, .gray = true, .flipped = true },
	{ 0.75f, .as_hand = true },
	{ 0.7f, .flipped = true, .magnified = true },
	{ 0.75f, .as_hand = true, .angle = -1.2f },
	{ 0.75f, .as_hand = true, .angle = 1.2f },
	{ 1.5f, .gray = true },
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

static bool is_moving(const struct sc_hand_search *search)
{
	return search->map.moving_cells >= 3;
}

void sc_hand_search_advance(struct sc_hand_search *search, const struct sc_flow_field *field,
			    const struct sc_rotated_rect *known, int known_count)
{
	int64_t now_ns = field->time_ns;

	if (!search->started) {
		*search = (struct sc_hand_search){ .started = true,
						   .map.time_ns = now_ns,
						   .moved_ns = now_ns - parameters.calm_ns,
						   .brisk_ns = now_ns - parameters.calm_ns,
						   .followed_ns = now_ns - SC_NS_PER_S,
						   .revisited_ns = now_ns - SC_NS_PER_S,
						   .bucket_ns = now_ns,
						   .swept_ns = now_ns };
		memset(search->map.pending, PENDING_AT_START, sizeof(search->map.pending));
	}
	sc_motion_map_advance(&search->map, field, known, known_count, PENDING_ALL);

	if (!is_moving(search))
		return;
	search->moved_ns = now_ns;
	if (search->map.peak < parameters.brisk_motion)
		return;
	if (now_ns - search->brisk_ns >= parameters.calm_ns)
		search->onset_ns = now_ns;
	search->brisk_ns = now_ns;
}

static int64_t follow_interval_ns(const struct sc_hand_search *search, enum sc_activity activity)
{
	if (activity == SC_ACTIVITY_GESTURING || search->map.peak < parameters.brisk_motion)
		return parameters.slow_ns;
	if (activity || search->brisk_ns - search->onset_ns >= parameters.eager_for_ns)
		return parameters.steady_ns;
	return parameters.eager_ns;
}

static int64_t revisit_due_ns(const struct sc_hand_search *search, enum sc_activity activity)
{
	int64_t interval_ns = parameters.revisit_ns;

	if (activity == SC_ACTIVITY_GESTURING ||
	    (search->map.moving_cells > parameters.fidget_cells &&
	     search->map.peak >= parameters.brisk_motion))
		interval_ns = parameters.busy_revisit_ns;
	else if (activity || is_moving(search))
		interval_ns = parameters.slow_revisit_ns;
	return sc_later(search->revisited_ns + interval_ns,
			search->bucket_ns -
				parameters.revisit_burst * parameters.sustained_revisit_ns);
}

static enum kind first_due(const struct sc_hand_search *search, enum sc_activity activity,
			   int64_t sweep_ns, int64_t *due_ns)
{
	bool moving = is_moving(search), busy = activity == SC_ACTIVITY_GESTURING;
	int64_t due[KIND_COUNT] = { INT64_MAX, INT64_MAX };
	enum kind first = FOLLOW;

	if (moving)
		due[FOLLOW] = search->followed_ns + follow_interval_ns(search, activity);
	if (sc_motion_map_has_pending(&search->map))
		due[REVISIT] = revisit_due_ns(search, activity);
	due[SWEEP] = search->swept_ns + sweep_ns;
	if (moving || busy)
		due[SWEEP] += 2 * sweep_ns;
	else if (due[SWEEP] - search->moved_ns > parameters.empty_ns)
		due[SWEEP] += 4 * sweep_ns;
	for (enum kind kind = REVISIT; kind < KIND_COUNT; kind++)
		if (due[kind] < due[first])
			first = kind;
	*due_ns = due[first];
	return first;
}

int64_t sc_hand_search_due_ns(const struct sc_hand_search *search, enum sc_activity activity,
			      int64_t sweep_ns)
{
	int64_t due_ns;

	first_due(search, activity, sweep_ns, &due_ns);
	return due_ns;
}

/* Two in three are at the scale that the amount of motion suggests, and the third at another. */
static struct sc_search_window follow(struct sc_hand_search *search,
				      const struct sc_search_scene *scene)
{
	unsigned turn = search->follows++;
	unsigned scale = (search->map.moving_cells >= parameters.near_cells) +
			 (search->map.moving_cells >= parameters.nearest_cells);
	struct sc_search_window window;

	if (turn % 3 == 2)
		scale = (scale + 1 + turn / 3 % 2) % 3;
	if (scale == 2) {
		window = sc_window_cover(scene->frame->content, 128, 0);
	} else {
		window = sc_window_square(
			sc_rotated_rect_within(
				scene->frame->content,
				sc_motion_map_visit(&search->map, scale ? 3 : 1,
						    scene->frame->time_ns - search->followed_ns),
				scale ? parameters.near_px : parameters.far_px),
			SMALL_INPUT);
	}
	search->followed_ns = scene->frame->time_ns;
	window.region.flipped = turn % 2;
	window.gray = turn % 5 == 4; /* For a glove. */
	window.moving = true;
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
				if (!search || sc_motion_map_is_pending(&search->map, row, column,
									PENDING_CLOSE))
					weight +=
						sc_mask_test(scene->mask, column * CELL + CELL / 2,
							     row * CELL + CELL / 2)
							? SC_SKIN_WEIGHT
							: 1;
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
		sc_box_pad(sc_motion_map_pending_box(&search->map, cells, PENDING_CLOSE), rim, rim),
		content);

	sc_motion_map_clear(&search->map, cells, PENDING_CLOSE);
	return sc_window_cover(sc_box_is_empty(shown) ? content : shown, FULL_INPUT, CLOSE_SCALE);
}

/* The earliest that much of the picture lacks: a restless edge must not keep back the later. */
static const struct pass *choose_pass(const struct sc_motion_map *map)
{
	int counts[SC_COUNT(passes)] = { 0 }, most = 0;

	for (size_t i = 0; i < SC_COUNT(passes); i++) {
		for (int row = 0; row < SC_FLOW_ROWS; row++)
			for (int column = 0; column < SC_FLOW_COLUMNS; column++)
				counts[i] += sc_motion_map_is_pending(map, row, column, 1 << i);
		most = sc_max(most, counts[i]);
	}
	for (size_t i = 0; i < SC_COUNT(passes); i++)
		if (2 * counts[i] > most)
			return &passes[i];
	return NULL;
}

/* A long place is a hand on its forearm, at the end that it points to. */
static struct sc_search_window crop_as_hand(struct sc_box place, const struct pass *pass)
{
	struct sc_rotated_rect crop = sc_rotated_rect_around(place);

	crop.angle = pass->angle;
	crop.size = fminf(crop.size,
			  2.0f * (float)(crop.angle == 0 ? sc_box_width : sc_box_height)(place));
	if (crop.angle == 0)
		crop.center.y = fminf(crop.center.y, (float)place.y0 + crop.size / 2);
	else if (crop.angle < 0)
		crop.center.x = fminf(crop.center.x, (float)place.x0 + crop.size / 2);
	else
		crop.center.x = fmaxf(crop.center.x, (float)place.x1 - crop.size / 2);
	crop.size = fmaxf(crop.size, parameters.far_px) * pass->zoom;
	return (struct sc_search_window){ crop, .as_hand = true };
}

static struct sc_search_window cover_place(struct sc_box place, const struct pass *pass,
					   struct sc_box content)
{
	struct sc_rotated_rect square = sc_rotated_rect_around(place);
	struct sc_point at = square.center;
	float half = fmaxf(square.size, parameters.far_px) * pass->zoom / 2;
	struct sc_box shown = sc_box_intersect(
		content, (struct sc_box){ (int)(at.x - half), (int)(at.y - half),
					  (int)(at.x + half), (int)(at.y + half) });

	return sc_window_cover(sc_box_is_empty(shown) ? content : shown, WIDE_INPUT,
			       pass->magnified ? CLOSE_SCALE / 2 : CLOSE_SCALE);
}

static struct sc_search_window revisit(struct sc_hand_search *search,
				       const struct sc_search_scene *scene)
{
	const struct pass *pass = choose_pass(&search->map);

	if (!pass)
		return revisit_tile(search, scene);

	int kind = 1 << (pass - passes);
	struct sc_box cells = sc_motion_map_largest_place(&search->map, kind);
	struct sc_box place = sc_motion_map_pending_box(&search->map, cells, kind);
	struct sc_search_window window = pass->as_hand
						 ? crop_as_hand(place, pass)
						 : cover_place(place, pass, scene->frame->content);

	if (window.region.size < SC_TILE_PX && pass->zoom >= 1)
		kind |= PENDING_CLOSE;
	sc_motion_map_clear(&search->map, cells, kind);
	window.gray = pass->gray;
	window.region.flipped = pass->flipped;
	return window;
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
					    const struct sc_search_scene *scene,
					    enum sc_activity activity, int64_t sweep_ns)
{
	int64_t now_ns = scene->frame->time_ns, due_ns;

	switch (first_due(search, activity, sweep_ns, &due_ns)) {
	case FOLLOW:
		return follow(search, scene);
	case REVISIT:
		search->revisited_ns = now_ns;
		search->bucket_ns =
			sc_later(search->bucket_ns, now_ns) + parameters.sustained_revisit_ns;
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

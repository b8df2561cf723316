/* Components, against a flood fill on seeded masks; and the tracker's rules. */
#include <stdlib.h>

#include "base/rng.h"
#include "unit.h"
#include "vision/blob_tracker.h"

#define SIDE 150

static void set(struct sc_mask *mask, struct sc_box box)
{
	for (int y = box.y0; y <= box.y1; y++)
		for (int x = box.x0; x <= box.x1; x++)
			sc_mask_row(mask, y)[x / 64] |= UINT64_C(1) << x % 64;
}

static void flood(struct sc_mask *mask, struct sc_box within, int x, int y, struct sc_blob *blob)
{
	struct sc_box point = { x, y, x, y };

	if (sc_box_is_empty(sc_box_intersect(within, point)) || !sc_mask_test(mask, x, y))
		return;
	sc_mask_row(mask, y)[x / 64] &= ~(UINT64_C(1) << x % 64);
	blob->box = blob->area++ ? sc_box_union(blob->box, point) : point;
	blob->sum_x += x;
	blob->sum_y += y;
	for (int i = 0; i < 9; i++)
		flood(mask, within, x + i % 3 - 1, y + i / 3 - 1, blob);
}

/* The same for the same blobs, in any order. */
static void digest(void *context, const struct sc_blob *blob)
{
	const int64_t parts[] = { blob->area,	blob->sum_x,  blob->sum_y, blob->box.x0,
				  blob->box.y0, blob->box.x1, blob->box.y1 };
	struct sc_rng hash = { 0 };

	for (size_t i = 0; i < SC_COUNT(parts); i++)
		hash.state = sc_rng_next(&hash) + (uint64_t)parts[i];
	*(uint64_t *)context += sc_rng_next(&hash);
}

static void components_match_a_flood_fill(void **state)
{
	for (uint64_t seed = 0; seed < 400; seed++) {
		struct sc_rng rng = { seed };
		int width = sc_rng_int(&rng, 1, SIDE), height = sc_rng_int(&rng, 1, 40), area = 0;
		int percent = sc_rng_int(&rng, 5, 95), min_area = sc_rng_int(&rng, 1, 4);
		struct sc_box within = { 0, 0, width - 1, height - 1 };
		uint64_t found = 0, expected = 0;
		struct sc_blob all;
		struct sc_mask mask;

		assert_int_equal(sc_mask_init(&mask, width, height, NULL), 0);
		for (int i = 0; i < width * height; i++)
			if (sc_rng_int(&rng, 0, 99) < percent)
				set(&mask,
				    (struct sc_box){ i % width, i / width, i % width, i / width });
		within = sc_box_pad(within, -(int)(seed % 3) * width / 7, -(int)(seed % 2));
		sc_blob_search(&mask, within, min_area, digest, &found);
		all = sc_blob_measure(&mask, within);
		for (int i = 0; i < width * height; i++) {
			struct sc_blob blob = { 0 };

			flood(&mask, within, i % width, i / width, &blob);
			area += blob.area;
			if (blob.area >= min_area)
				digest(&expected, &blob);
		}
		if (found != expected || all.area != area)
			fail_msg("seed %d", (int)seed);
		sc_mask_finish(&mask);
	}
}

struct scene {
	struct sc_vision_settings settings;
	struct sc_blob_tracker tracker;
};

static bool show(struct scene *scene, struct sc_box a, struct sc_box b)
{
	struct sc_mask mask;
	bool seen;

	assert_int_equal(sc_mask_init(&mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, NULL), 0);
	set(&mask, a);
	set(&mask, b);
	seen = sc_blob_tracker_step(&scene->tracker, &mask, &scene->settings.track, SC_WINDOW_CUTS);
	sc_mask_finish(&mask);
	return seen;
}

static void tracker_keeps_its_target_and_then_lets_go(void **state)
{
	const struct sc_box none = { 0, 0, -1, -1 }, small = { 100, 100, 129, 129 };
	const struct sc_box moved = { 120, 100, 149, 129 }, near = { 160, 60, 260, 200 };
	const struct sc_box far = { 400, 300, 639, 479 };
	struct scene scene = { 0 };
	const struct sc_blob_tracker *tracker = &scene.tracker;

	sc_setting_group_defaults(&sc_vision_group, &scene.settings);
	assert_false(show(&scene, (struct sc_box){ 10, 10, 22, 32 }, none)); /* 299 pixels */
	assert_true(show(&scene, small, none));
	assert_true(show(&scene, moved, near));
	assert_memory_equal(&tracker->window, (&(struct sc_box){ 60, 70, 169, 159 }), sizeof(none));
	assert_true(show(&scene, moved, near));
	assert_memory_equal(&tracker->window, (&(struct sc_box){ 55, 50, 214, 179 }), sizeof(none));
	assert_memory_equal(&tracker->target.box, &moved, sizeof(moved));
	assert_int_equal(tracker->target.id, 1);

	for (int i = 0; i < 3; i++)
		assert_false(show(&scene, far, none));
	assert_true(show(&scene, far, none));
	assert_int_equal(tracker->target.id, 2);
	assert_int_equal(tracker->target.box.x1, 635);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(components_match_a_flood_fill),
		cmocka_unit_test(tracker_keeps_its_target_and_then_lets_go),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

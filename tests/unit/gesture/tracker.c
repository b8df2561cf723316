/* Optical flow, tracks, and how often the scheduler reads them, from replayed landmarks. */
#include "vision/hand/tracker.h"
#include "replay.h"
#include "vision/hand/denoise.h"
#include "vision/hand/optical_flow.h"
#include "vision/hand/search.h"

static struct replay replay;

/* The flow of a disc that moved by shift, under light that changed in bands by depth. */
static struct sc_local_flow measure_flow(struct sc_point shift, float palm_px, float depth,
					 int *changed)
{
	static uint32_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	static struct sc_frame_difference difference;
	static struct sc_flow_pyramid pyramid;
	static struct sc_flow_field field;
	struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()) };
	struct sc_fitted_frame frame = frame_of(pixels, false);
	struct sc_point at = { 300, 240 };

	for (int step = 0; step < 2; step++) {
		at = (struct sc_point){ at.x + (float)step * shift.x,
					at.y + (float)step * shift.y };
		memset(pixels, 80, sizeof(pixels));
		paint_actor(pixels, (struct placing){ at, palm_px }, SC_GESTURE_NONE);
		for (int y = 0; y < SC_PICTURE_HEIGHT && step && depth > 0; y++) {
			uint8_t *row = sc_image_row(&frame.picture, 0, y);
			float light = 1 - depth / 2 * (1 - sinf((float)y / 25));

			for (int x = 0; x < 4 * SC_PICTURE_WIDTH; x++)
				row[x] = (uint8_t)((float)row[x] * light);
		}
		sc_frame_difference_step(&difference, &vision, &frame);
	}
	sc_optical_flow(&field, &difference, &pyramid);
	*changed = field.changed_cells;
	return sc_flow_field_sample(&field, at, palm_px);
}

static void flow_finds_any_shift_up_to_most_of_a_hand(void **state)
{
	struct sc_rng rng = { 7 };
	int changed;

	for (int i = 0; i < 40; i++) {
		float palm_px = (float)sc_rng_real(&rng, 20, 110);
		struct sc_point shift = { (float)sc_rng_real(&rng, -0.6, 0.6) * palm_px,
					  (float)sc_rng_real(&rng, -0.3, 0.3) * palm_px };
		struct sc_local_flow flow = measure_flow(shift, palm_px, 0, &changed);

		if (sc_point_distance(flow.shift, shift) > 2 + 0.25f * hypotf(shift.x, shift.y))
			fail_msg("case %d: %.1f,%.1f was taken for %.1f,%.1f", i, shift.x, shift.y,
				 flow.shift.x, flow.shift.y);
	}
}

static void flicker_is_no_motion(void **state)
{
	int changed;

	measure_flow((struct sc_point){ 0, 0 }, 60, 0.4f, &changed);
	assert_int_equal(changed, 0);
	assert_true(fabsf(measure_flow((struct sc_point){ 12, 0 }, 60, 0.4f, &changed).shift.x -
			  12) < 4);
}

/* The mean distance from a level, of the blue in some rows. */
static float mean_error(const struct sc_image *image, int top, int bottom, int level)
{
	int sum = 0;

	for (int y = top; y < bottom; y++)
		for (int x = 0; x < image->width; x++)
			sum += abs((int)(sc_image_pixels(image, y)[x] & 255) - level);
	return (float)sum / (float)((bottom - top) * image->width);
}

static void noise_in_the_dark_is_averaged_away_and_a_change_shows_at_once(void **state)
{
	static uint32_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	static struct sc_frame_difference difference;
	static struct sc_denoiser denoiser;
	struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()) };
	struct sc_fitted_frame frame = frame_of(pixels, false);
	const struct sc_box hand = { 256, 320, 383, 447 };
	const struct sc_image *average = NULL;
	struct sc_rng rng = { 3 };

	for (int step = 0; step <= 10; step++) {
		for (int i = 0; i < SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT; i++)
			pixels[i] = 0x010101 * (uint32_t)sc_rng_real(&rng, 15, 26);
		for (int y = hand.y0; step == 10 && y <= hand.y1; y++)
			memset(&pixels[y * SC_PICTURE_WIDTH + hand.x0], 40,
			       4 * (size_t)sc_box_width(hand));
		sc_frame_difference_step(&difference, &vision, &frame);
		average = sc_denoiser_add(&denoiser, vision.dsp, &frame.picture, &difference);
	}

	struct sc_image changed = sc_image_crop(average, hand);

	assert_true(difference.noisy);
	assert_true(mean_error(average, 0, 300, 20) <
		    mean_error(&frame.picture, 0, 300, 20) / 2.5f);
	assert_true(mean_error(&changed, 0, changed.height, 40) < 0.1f);
	sc_denoiser_finish(&denoiser);
}

static void the_strongest_motion_does_not_get_every_search(void **state)
{
	static struct sc_hand_search search;
	static struct sc_flow_field field;
	struct sc_fitted_frame frame = { .content = { 0, 0, SC_PICTURE_WIDTH - 1,
						      SC_PICTURE_HEIGHT - 1 } };
	int on_the_right = 0;

	for (int i = 0; i < 9; i++) {
		field.cells[10 + i / 3][5 + i % 3].changed = 6;
		field.cells[10 + i / 3][32 + i % 3].changed = 5;
	}
	field.changed_cells = 18;
	for (int step = 0; step < 12; step++) {
		frame.time_ns = field.time_ns = step * SC_NS_PER_S / 30;
		sc_hand_search_advance(&search, &field, NULL, 0);
		memset(search.map.pending, 0, sizeof(search.map.pending));
		on_the_right +=
			sc_hand_search_next(&search, &(struct sc_search_scene){ .frame = &frame },
					    SC_ACTIVITY_NONE, SC_NS_PER_S)
				.region.center.x > 400;
	}
	assert_in_range(on_the_right, 3, 6);
}

static void both_ends_of_a_level_arm_are_read_as_a_hand_beside_a_fidget(void **state)
{
	static struct sc_hand_search search;
	static struct sc_flow_field field;
	struct sc_fitted_frame frame = { .content = { 0, 0, SC_PICTURE_WIDTH - 1,
						      SC_PICTURE_HEIGHT - 1 } };
	float ends[2] = { 0 };

	sc_hand_search_advance(&search, &field, NULL, 0);
	memset(search.map.pending, 0, sizeof(search.map.pending));
	for (int step = 1; step < 70 && ends[1] == 0; step++) {
		/* The arm appears from x = 160 to 480, and the bottom row never rests. */
		for (int i = 0; i < 20 * 4; i++)
			field.cells[10 + i / 20][10 + i % 20].changed = step == 1 ? 8 : 0;
		for (int i = 0; i < SC_FLOW_COLUMNS; i++)
			field.cells[SC_FLOW_ROWS - 1][i].changed = 4;
		field.changed_cells = SC_FLOW_COLUMNS;
		frame.time_ns = field.time_ns = step * SC_NS_PER_S / 30;
		sc_hand_search_advance(&search, &field, NULL, 0);
		if (sc_hand_search_due_ns(&search, SC_ACTIVITY_NONE, SC_NS_PER_S) > frame.time_ns)
			continue;

		struct sc_search_window window =
			sc_hand_search_next(&search, &(struct sc_search_scene){ .frame = &frame },
					    SC_ACTIVITY_NONE, SC_NS_PER_S);

		if (window.as_hand && window.region.angle != 0)
			ends[window.region.angle > 0] = window.region.center.x;
	}
	assert_in_range((int)ends[0], 190, 250);
	assert_in_range((int)ends[1], 390, 450);
}

/* How many searches 20 s of this motion get, when a few cells change in every so many frames. */
static int count_searches(int changed, int every)
{
	static struct sc_hand_search search;
	static struct sc_flow_field field;
	static uint32_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	struct sc_mask mask;
	struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()) };
	struct sc_fitted_frame frame = frame_of(pixels, false);
	struct sc_color_rule skin = { 0 };
	struct sc_search_scene scene = { &vision, &frame, &skin, &mask };
	int count = 0;

	assert_int_equal(sc_mask_init(&mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, NULL), 0);
	search.started = false;
	for (int step = 0; step < 20 * 30; step++) {
		field.changed_cells = step % every ? 0 : 9;
		for (int i = 0; i < 9; i++)
			field.cells[10 + i / 3][5 + i % 3].changed =
				step % every ? 0 : (uint8_t)changed;
		frame.time_ns = field.time_ns = step * SC_NS_PER_S / 30;
		sc_hand_search_advance(&search, &field, NULL, 0);
		if (sc_hand_search_due_ns(&search, SC_ACTIVITY_NONE, 60 * SC_NS_PER_S) >
		    frame.time_ns)
			continue;
		sc_hand_search_next(&search, &scene, SC_ACTIVITY_NONE, 60 * SC_NS_PER_S);
		count++;
	}
	sc_mask_finish(&mask);
	return count;
}

static void a_fidget_and_a_restless_room_get_fewer_searches_than_brisk_motion(void **state)
{
	assert_in_range(count_searches(16, 1), 200, 300);
	assert_in_range(count_searches(4, 1), 60, 100);
	assert_in_range(count_searches(6, 20), 40, 80);
}

/* One frame, in which the models were asked about a track and saw an open hand at x, or nothing. */
static void answer(struct sc_hand_tracker *tracker, struct sc_flow_history *flow, float time_s,
		   int id, float x)
{
	struct sc_rng rng = { 1 };
	struct sc_hand_result result = { sc_nanoseconds(time_s), x > 0 };

	result.observations[0] = (struct sc_observation){
		id,
		{ typical_hand(SC_GESTURE_OPEN, (struct placing){ { x, 200 }, 30 }, &rng), 0.98f }
	};
	sc_flow_history_add(flow)->time_ns = result.time_ns;
	sc_hand_tracker_advance(tracker, flow);
	sc_hand_tracker_update(tracker, &(struct sc_hand_request){ id > 0, { { id } } }, &result,
			       flow);
}

static void a_track_that_was_lost_long_ago_does_not_take_a_hand_in_mid_sweep(void **state)
{
	static struct sc_hand_tracker tracker;
	static struct sc_flow_history flow;

	answer(&tracker, &flow, 0, 0, 200);
	answer(&tracker, &flow, 0.03f, 1, 200);
	answer(&tracker, &flow, 0.06f, 0, 300);
	answer(&tracker, &flow, 0.1f, 2, 300);
	answer(&tracker, &flow, 0.13f, 1, 0);
	answer(&tracker, &flow, 0.8f, 2, 270);
	answer(&tracker, &flow, 0.83f, 1, 245);
	assert_int_equal(tracker.tracks[0].state, SC_TRACK_LOST);
	assert_true(sc_track_now(&tracker.tracks[1])->center.x < 250);

	answer(&tracker, &flow, 0.86f, 2, 220);
	assert_int_equal(tracker.tracks[0].state, SC_TRACK_FREE);
	assert_int_equal(tracker.tracks[1].id, 2);
}

static void a_hand_that_could_not_be_confirmed_is_tried_again_when_it_is_found_again(void **state)
{
	static struct sc_hand_tracker tracker;
	static struct sc_flow_history flow;

	answer(&tracker, &flow, 0, 0, 200);
	tracker.tracks[0].reading.skeleton =
		*sc_gesture_hand(SC_GESTURE_THUMBS_DOWN); /* A misreading. */
	for (int i = 1; i <= 5; i++)
		answer(&tracker, &flow, 0.03f * (float)i, 1, 0);
	answer(&tracker, &flow, 0.3f, 0, 240);
	assert_int_equal(tracker.tracks[0].state, SC_TRACK_TENTATIVE);
	assert_int_equal(tracker.tracks[0].misses, 1);
	assert_int_equal(tracker.tracks[1].state, SC_TRACK_FREE);
}

static int circling(float time_s, struct actor *actors)
{
	for (int i = 0; i < 2; i++)
		actors[i] = actor_at(SC_GESTURE_OPEN, 170 + 300 * (float)i + 50 * cosf(3 * time_s),
				     240 + 50 * sinf(3 * time_s), 45);
	return 2;
}

static int one_circling(float time_s, struct actor *actors)
{
	return circling(time_s, actors) - 1;
}

/* Of the hand that is read least. */
static int readings_a_second(const char *board, script_fn *script)
{
	replay_start(&replay, board);
	replay_until(&replay, script, 1.5f);
	memset(replay.readings, 0, sizeof(replay.readings));
	replay_until(&replay, script, 4.5f);
	replay_finish(&replay);
	return sc_min(replay.readings[0], replay.readings[replay.count - 1]) / 3;
}

static int resting(float time_s, struct actor *actors)
{
	return one_circling(0, actors);
}

static void moving_hands_are_read_often_and_resting_ones_seldom(void **state)
{
	assert_in_range(readings_a_second("pi4", one_circling), 25, 30);
	assert_in_range(readings_a_second("pi4", circling), 15, 30);
	assert_in_range(readings_a_second("pi3", one_circling), 12, 30);
	assert_in_range(readings_a_second("pi4", resting), 1, 3);
}

static void a_clear_hand_is_followed_coarsely_and_read_in_full_at_rest(void **state)
{
	readings_a_second("pi4", one_circling);
	assert_int_equal(replay.quality, SC_READING_COARSE);
	readings_a_second("pi4", resting);
	assert_int_equal(replay.quality, SC_READING_FULL);
}

static int blurred_midway(float time_s, struct actor *actors)
{
	one_circling(time_s, actors);
	actors->blurred = time_s > 0.6f && time_s < 1.3f;
	return 1;
}

static void a_hand_keeps_its_id_through_a_blur(void **state)
{
	replay_start(&replay, "pi4");
	replay_until(&replay, blurred_midway, 0.5f);

	int id = replay.last.hands.items[0].id;

	replay_until(&replay, blurred_midway, 1.6f);
	assert_int_equal(replay.last.hands.count, 1);
	assert_int_equal(replay.last.hands.items[0].id, id);
	assert_true(sc_point_distance(replay.last.hands.items[0].center,
				      replay.actors->placing.at) < 8);
	replay_finish(&replay);
}

static int entering(float time_s, struct actor *actors)
{
	*actors = actor_at(SC_GESTURE_OPEN, 420, 300 - 200 * (time_s - 4), 45);
	return time_s >= 4;
}

static void a_still_room_is_seldom_searched_and_a_new_hand_is_found_at_once(void **state)
{
	replay_start(&replay, "pi4");
	replay_until(&replay, entering, 2.5f);
	replay.report.runs[SC_MODEL_PALM] = 0;
	replay_until(&replay, entering, 4);
	assert_in_range(replay.report.runs[SC_MODEL_PALM], 0, 2);
	replay_until(&replay, entering, 4.2f);
	assert_int_equal(replay.last.hands.count, 1);
	replay_finish(&replay);
}

static void the_points_of_a_still_hand_are_steadier_than_its_readings(void **state)
{
	struct sc_point before;

	replay_start(&replay, NULL);
	replay_until(&replay, resting, 0.5f);
	for (int frame = 16; frame < 45; frame++) {
		before = replay.last.hands.items[0].points[SC_INDEX + SC_TIP];
		replay_until(&replay, resting, (float)frame / 30);
		assert_true(sc_point_distance(
				    before, replay.last.hands.items[0].points[SC_INDEX + SC_TIP]) <
			    0.3f);
	}
	replay_finish(&replay);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(flow_finds_any_shift_up_to_most_of_a_hand),
		cmocka_unit_test(flicker_is_no_motion),
		cmocka_unit_test(noise_in_the_dark_is_averaged_away_and_a_change_shows_at_once),
		cmocka_unit_test(the_strongest_motion_does_not_get_every_search),
		cmocka_unit_test(both_ends_of_a_level_arm_are_read_as_a_hand_beside_a_fidget),
		cmocka_unit_test(a_fidget_and_a_restless_room_get_fewer_searches_than_brisk_motion),
		cmocka_unit_test(a_track_that_was_lost_long_ago_does_not_take_a_hand_in_mid_sweep),
		cmocka_unit_test(
			a_hand_that_could_not_be_confirmed_is_tried_again_when_it_is_found_again),
		cmocka_unit_test(moving_hands_are_read_often_and_resting_ones_seldom),
		cmocka_unit_test(a_clear_hand_is_followed_coarsely_and_read_in_full_at_rest),
		cmocka_unit_test(a_hand_keeps_its_id_through_a_blur),
		cmocka_unit_test(a_still_room_is_seldom_searched_and_a_new_hand_is_found_at_once),
		cmocka_unit_test(the_points_of_a_still_hand_are_steadier_than_its_readings),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "scenes/pong/game.h"

#include <stdio.h>
#include <stdlib.h>

#include "scene.h"

#define GAMES 2000
#define UNIT SC_PONG_UNIT
#define HALF_BALL (4 * UNIT)
#define MAX_GAME_TICKS (3600 * SC_PONG_TICKS_PER_S)

static bool overlaps(const struct sc_pong *pong, enum sc_side side)
{
	int middle = sc_pong_paddle_x(side) * UNIT + 5 * UNIT / 2;

	return abs(pong->ball_x - middle) < HALF_BALL + 5 * UNIT / 2 &&
	       abs(pong->ball_y - pong->paddles[side]) < HALF_BALL + 40 * UNIT;
}

/* Steps under a pixel and no overlap ever: together, nothing can pass through a paddle. */
static const char *fault(const struct sc_pong *before, const struct sc_pong *after)
{
	if (after->ball_x < HALF_BALL || after->ball_x > 640 * UNIT - HALF_BALL ||
	    after->ball_y < HALF_BALL || after->ball_y > 480 * UNIT - HALF_BALL)
		return "the ball left the court";
	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		if (overlaps(after, side))
			return "the ball is inside a paddle";
		if (after->paddles[side] < 40 * UNIT || after->paddles[side] > 440 * UNIT ||
		    abs(after->paddles[side] - before->paddles[side]) > 20 * UNIT)
			return "a paddle jumped or left the court";
		if (after->scores[side] > before->scores[side] &&
		    abs(before->ball_x - (side == SC_SIDE_LEFT ? 636 : 4) * UNIT) > UNIT)
			return "a point was given for no reason";
	}
	if (after->phase == SC_PONG_PLAYING && (abs(after->ball_x - before->ball_x) >= UNIT ||
						abs(after->ball_y - before->ball_y) >= UNIT))
		return "the ball jumped";
	return NULL;
}

/* Half of the hands lunge at the ball, which is how paddles come to meet it edge on. */
static struct sc_pong_control flail(struct sc_rng *rng, const struct sc_pong *pong)
{
	struct sc_pong_control control = { sc_rng_int(rng, SC_PONG_NOBODY, SC_PONG_COMPUTER) };

	if (control.player == SC_PONG_STICK)
		control.value = (float)sc_rng_real(rng, -1.5, 1.5);
	else if (sc_rng_int(rng, 0, 1))
		control.value = (float)sc_pong_pixels(pong->ball_y);
	else
		control.value = (float)sc_rng_real(rng, -100, 600);
	return control;
}

static void play_game(int seed, struct sc_pong_rules rules, const struct sc_pong_control *fixed)
{
	struct sc_rng rng = { (uint64_t)seed };
	struct sc_pong_control controls[2] = { 0 };
	struct sc_pong pong;

	sc_pong_init(&pong, (uint64_t)seed);
	for (int tick = 0; pong.phase != SC_PONG_WON; tick++) {
		struct sc_pong before = pong;

		if (tick % 64 == 0)
			controls[tick / 64 % 2] = fixed ? *fixed : flail(&rng, &pong);
		sc_pong_tick(&pong, &rules, controls);
		if (fault(&before, &pong) || tick == MAX_GAME_TICKS)
			fail_msg("seed %d, tick %d: %s", seed, tick,
				 tick == MAX_GAME_TICKS ? "no end" : fault(&before, &pong));
	}
	assert_int_equal(pong.scores[pong.scorer], 7);
	assert_in_range(pong.scores[!pong.scorer], 0, 6);
}

static void every_game_is_fair_and_ends_at_seven(void **state)
{
	for (int seed = 0; seed < GAMES; seed++)
		play_game(seed, (struct sc_pong_rules){ 7, seed % 2, seed % 96 }, NULL);
}

static void games_that_nobody_plays_end_too(void **state)
{
	for (int seed = 0; seed < 40; seed++)
		play_game(seed, (struct sc_pong_rules){ 7, seed % 2, 70 },
			  &(struct sc_pong_control){ seed % 4 < 2 ? SC_PONG_NOBODY
								  : SC_PONG_COMPUTER });
}

static void arcade_returns_follow_the_hit_and_speed_up(void **state)
{
	const struct sc_pong_control rest[2] = { 0 };

	for (int offset = -30; offset <= 30; offset += 60) {
		struct sc_pong pong = { .phase = SC_PONG_PLAYING,
					.ball_x = 29 * UNIT,
					.ball_y = (240 + offset) * UNIT,
					.speed_x = -300,
					.paddles = { 240 * UNIT, 240 * UNIT } };

		sc_pong_tick(&pong, &(struct sc_pong_rules){ 7, true }, rest);
		assert_true(pong.speed_x > 300);
		assert_true(pong.speed_y * offset > 0);
	}
}

static void the_ball_serves_after_a_second_at_any_rate(void **state)
{
	static const int rates[] = { 10, 30, 50, 60, 120, 144 };
	char first[512] = "";

	for (size_t i = 0; i < SC_COUNT(rates); i++) {
		struct rig rig;

		rig_init(&rig, &sc_mode_pong);
		assert_int_equal(rig_run(&rig, rates[i] - 1, rates[i]), 0);
		assert_int_equal(rig_run(&rig, 1, rates[i]), SC_SCENE_EVENT_SERVE);
		assert_contains(rig.report, "\"ball\":[320,240]");
		rig_run(&rig, rates[i] / 2, rates[i]);
		assert_true(strstr(rig.report, "[410,300]") || strstr(rig.report, "[410,180]"));
		rig_run(&rig, 30 * rates[i], rates[i]);
		if (i == 0)
			snprintf(first, sizeof(first), "%s", rig.report);
		assert_string_equal(rig.report, first);
		rig_finish(&rig);
	}
}

static void a_rematch_comes_by_itself_or_by_button(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_pong);
	while (!(rig_run(&rig, 1, 60) & SC_SCENE_EVENT_WIN))
		assert_null(strstr(rig.report, "won"));
	assert_int_equal(rig_run(&rig, 598, 60), 0);
	assert_int_equal(rig_run(&rig, 2, 60), SC_SCENE_EVENT_REMATCH);
	assert_true(rig_run(&rig, 60 * 60, 60) & SC_SCENE_EVENT_SCORE);
	assert_int_equal(rig_input(&rig, (struct sc_input){ SC_INPUT_BUTTON }), 1);
	assert_int_equal(rig_run(&rig, 1, 60), SC_SCENE_EVENT_REMATCH);
	assert_contains(rig.report, "\"score\":[0,0]");
	rig_finish(&rig);
}

static struct sc_target hand(int id, float x, float y, bool raised)
{
	return (struct sc_target){
		.id = id, .center = { x, y }, .is_hand = true, .raised = raised
	};
}

static void show(struct rig *rig, int frames, struct sc_targets hands)
{
	rig->result.has_landmarks = true;
	rig->result.targets = hands;
	rig_run(rig, frames, 60);
}

static void a_paddle_glides_holds_and_goes_home(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_pong);
	rig.settings.scene.pong.opponent = false;
	show(&rig, 1, (struct sc_targets){ 1, { hand(1, 100, 140, true) } });
	assert_contains(rig.report, "\"paddles\":[205,240]");
	rig_run(&rig, 20, 60);
	show(&rig, 20, (struct sc_targets){ 0 });
	assert_contains(rig.report, "\"paddles\":[140,240]");
	rig_run(&rig, 90, 60);
	assert_contains(rig.report, "\"paddles\":[240,240]");
	rig_finish(&rig);
}

static void each_side_keeps_to_one_hand(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_pong);
	rig.settings.scene.pong.opponent = false;
	show(&rig, 1, (struct sc_targets){ 1, { hand(1, 250, 100, true) } });
	show(&rig, 20,
	     (struct sc_targets){ 2, { hand(2, 90, 400, true), hand(1, 250, 100, true) } });
	assert_contains(rig.report, "\"paddles\":[100,240]");
	show(&rig, 10, (struct sc_targets){ 1, { hand(2, 90, 400, true) } });
	assert_contains(rig.report, "\"paddles\":[100,240]");
	show(&rig, 20, (struct sc_targets){ 1, { hand(1, 340, 120, true) } });
	assert_contains(rig.report, "\"paddles\":[120,240]");
	rig_finish(&rig);
}

static void the_computer_leaves_for_a_player_only(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_pong);
	show(&rig, 5,
	     (struct sc_targets){ 2, { hand(1, 99, 99, true), hand(2, 500, 430, false) } });
	assert_contains(rig.report, "[\"hand\",\"computer\"]");
	show(&rig, 5,
	     (struct sc_targets){ 2, { hand(1, 99, 99, true), hand(2, 500, 300, false) } });
	assert_contains(rig.report, "[\"hand\",\"hand\"]");
	rig_input(&rig, (struct sc_input){ SC_INPUT_STICK, .player = 1, .y = -1 });
	show(&rig, 60, (struct sc_targets){ 0 });
	assert_contains(rig.report, ",40],\"score\"");
	assert_contains(rig.report, "[\"computer\",\"stick\"]");
	rig_finish(&rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_game_is_fair_and_ends_at_seven),
		cmocka_unit_test(games_that_nobody_plays_end_too),
		cmocka_unit_test(arcade_returns_follow_the_hit_and_speed_up),
		cmocka_unit_test(the_ball_serves_after_a_second_at_any_rate),
		cmocka_unit_test(a_rematch_comes_by_itself_or_by_button),
		cmocka_unit_test(a_paddle_glides_holds_and_goes_home),
		cmocka_unit_test(each_side_keeps_to_one_hand),
		cmocka_unit_test(the_computer_leaves_for_a_player_only),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* What contacts, knobs and keys mean, apart from any device. */
#include <linux/input-event-codes.h>
#include <math.h>

#include "base/rng.h"
#include "io/panel/debounce.h"
#include "io/panel/keymap.h"
#include "io/panel/knob_filter.h"
#include "unit.h"

/* The contact flips at each of these times. Returns how often it settled anew. */
static int count_changes(const int *edges_ms, size_t count)
{
	struct sc_debounce contact = { .period_ns = 25 * SC_NS_PER_MS };
	int changes = 0;

	for (size_t i = 0; i < count; i++)
		changes += sc_debounce_feed(&contact, !contact.level, edges_ms[i] * SC_NS_PER_MS);
	return changes + sc_debounce_feed(&contact, contact.level, SC_NS_PER_S);
}

static void test_bounces_and_glitches_do_not_count(void **state)
{
	static const int press[] = { 0, 1, 3, 20, 40 }, glitch[] = { 0, 24 };
	static const int two_clicks[] = { 0, 2, 3, 80, 81, 82, 160, 240 };

	assert_int_equal(count_changes(press, SC_COUNT(press)), 1);
	assert_int_equal(count_changes(glitch, SC_COUNT(glitch)), 0);
	assert_int_equal(count_changes(two_clicks, SC_COUNT(two_clicks)), 4);
}

/* Moves the knob evenly, with noise. Returns how many turns were reported. */
static int turn(struct sc_knob_filter *dial, double from, double to, int readings, double *position)
{
	struct sc_rng rng = { (uint64_t)readings };
	int turns = 0;

	for (int i = 1; i <= readings; i++) {
		double reading =
			from + (to - from) * i / readings + sc_rng_real(&rng, -0.008, 0.008);
		double reported;

		if (sc_knob_filter_feed(dial, sc_clamp_real(reading, 0, 1), &reported)) {
			*position = reported;
			turns++;
		}
	}
	return turns;
}

static void test_a_knob_speaks_only_while_it_is_turned(void **state)
{
	struct sc_knob_filter dial = { 0 };
	double position = -1, ignored;

	assert_int_equal(turn(&dial, 0.3, 0.3, 5000, &position), 0);
	assert_false(
		sc_knob_filter_feed(&dial, 1, &ignored)); /* A spike, as when a servo starts. */
	assert_int_equal(turn(&dial, 0.3, 0.3, 10, &position), 0);
	assert_true(turn(&dial, 0.3, 0.5, 200, &position) > 50);
	turn(&dial, 0.5, 0.5, 50, &position);
	assert_true(fabs(position - 0.5) < 0.01);
	assert_int_equal(turn(&dial, 0.5, 0.5, 5000, &position), 0);
	turn(&dial, 0.995, 0.995, 50, &position);
	assert_true(position == 1);
	turn(&dial, 0.005, 0.005, 50, &position);
	assert_true(position == 0);
}

static void assert_value(struct sc_setting row, double position, const char *expected)
{
	char text[32];

	sc_knob_filter_value(&row, position, text, sizeof(text));
	assert_string_equal(text, expected);
}

static void test_a_knob_spans_its_setting(void **state)
{
	const struct sc_setting level = { .type = SC_INT, .min = 0, .max = 255 };

	assert_value(level, 0, "0");
	assert_value(level, 0.5, "128");
	assert_value(level, 1, "255");
	assert_value((struct sc_setting){ .type = SC_REAL, .min = 1, .max = 3 }, 0.25, "1.500");
	assert_value((struct sc_setting){ .type = SC_COLOR }, 0, "red");
	assert_value((struct sc_setting){ .type = SC_COLOR }, 1, "brown");
	assert_value((struct sc_setting){ .type = SC_CHOICE, SC_WORDS("a", "b", "c") }, 0.5, "b");
}

static void assert_stick(struct sc_key_action action, int player, float x, float y)
{
	assert_null(action.command);
	assert_int_equal(action.player, player);
	assert_true(action.stick.x == x && action.stick.y == y);
}

static void test_arrows_change_the_mode_unless_it_steers(void **state)
{
	struct sc_keymap map = { 0 };
	struct sc_key_action action;

	assert_true(sc_keymap_key(&map, KEY_RIGHT, true, false, &action));
	assert_string_equal(action.command, "mode next");
	assert_false(sc_keymap_key(&map, KEY_RIGHT, false, false, &action));
	assert_false(sc_keymap_key(&map, KEY_W, true, false, &action));
	assert_true(sc_keymap_key(&map, KEY_DOWN, true, true, &action));
	assert_stick(action, 1, 0, 1);
	assert_true(sc_keymap_key(&map, KEY_A, true, true, &action));
	assert_stick(action, 0, -1, -1);
	assert_true(sc_keymap_key(&map, KEY_PAGEUP, true, true, &action));
	assert_string_equal(action.command, "mode prev");
}

static void test_sticks_and_hats(void **state)
{
	struct sc_keymap map = { .swapped = true };
	struct sc_key_action action;

	assert_false(sc_keymap_axis(&map, ABS_Y, 0.1F, true, &action));
	assert_false(sc_keymap_axis(&map, ABS_Z, 1, true, &action));
	assert_true(sc_keymap_axis(&map, ABS_Y, -1, true, &action));
	assert_stick(action, 1, 0, -1);
	assert_true(sc_keymap_axis(&map, ABS_HAT0X, -1, false, &action));
	assert_string_equal(action.command, "mode prev");
	assert_true(sc_keymap_axis(&map, ABS_HAT0X, 1, true, &action));
	assert_stick(action, 1, 1, -1);
	assert_true(sc_keymap_axis(&map, ABS_HAT0X, 0, true, &action));
	assert_stick(action, 1, 0, -1);
	assert_true(sc_keymap_let_go(&map, &action));
	assert_stick(action, 1, 0, 0);
	assert_false(sc_keymap_let_go(&map, &action));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_bounces_and_glitches_do_not_count),
		cmocka_unit_test(test_a_knob_speaks_only_while_it_is_turned),
		cmocka_unit_test(test_a_knob_spans_its_setting),
		cmocka_unit_test(test_arrows_change_the_mode_unless_it_steers),
		cmocka_unit_test(test_sticks_and_hats),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "scenes/robot/kinematics.h"

#include <stdlib.h>

#include "base/rng.h"
#include "scene.h"

#define RANDOM_COURSES 200

struct outcome {
	struct sc_pose pose;
	enum sc_follower_state state;
	int line_cells_visited;
};

static struct outcome drive(const struct sc_map *map, int moves)
{
	struct sc_robot robot = { map->start };
	struct sc_follower follower = { 0 };
	bool visited[SC_MAP_SIDE][SC_MAP_SIDE] = { 0 };
	int count = 0;

	while (moves-- > 0 && follower.state < SC_FOLLOWER_BLOCKED) {
		enum sc_move move = sc_follower_decide(&follower, sc_robot_sense(&robot, map));

		/* The program itself must never try; the body's own guard is tested below. */
		assert_true(sc_robot_move(&robot, map, move));
		count += sc_map_has(map, robot.pose, SC_CELL_LINE) &&
			 !visited[robot.pose.y][robot.pose.x];
		visited[robot.pose.y][robot.pose.x] = true;
	}
	return (struct outcome){ robot.pose, follower.state, count };
}

static void built_in_courses_are_finished_within_a_minute(void **state)
{
	static const char *const names[] = { "simple", "loop", "turns" };
	struct sc_map map;

	for (size_t i = 0; i < SC_COUNT(names); i++) {
		int cells = 0;

		assert_true(sc_map_build(&map, names[i]));
		for (int at = 0; at < SC_MAP_SIDE * SC_MAP_SIDE; at++)
			cells += map.cells[at / SC_MAP_SIDE][at % SC_MAP_SIDE] == SC_CELL_LINE;

		struct outcome end = drive(&map, 590);

		assert_int_equal(end.state, SC_FOLLOWER_BLOCKED);
		assert_int_equal(end.line_cells_visited, cells - 1);
		assert_true(sc_map_has(&map, sc_pose_advance(end.pose, 1), SC_CELL_OBSTRUCTION));
	}
}

/* Whether a line may go on into this cell without touching an earlier part of itself. */
static bool is_free(const struct sc_map *map, struct sc_pose cell, struct sc_pose before[2])
{
	for (int heading = 0; heading < SC_HEADINGS; heading++) {
		struct sc_pose next = sc_pose_advance(sc_pose_turn(cell, heading), 1);
		bool own = (next.x == before[0].x && next.y == before[0].y) ||
			   (next.x == before[1].x && next.y == before[1].y);

		if (!own && sc_map_has(map, next, SC_CELL_LINE))
			return false;
	}
	return sc_map_has(map, cell, SC_CELL_OPEN);
}

/* Adds a leg if there is room for it and for the obstruction after it. */
static bool add_leg(struct sc_map *map, struct sc_pose end[2], int turn, int cells)
{
	struct sc_pose trail[2] = { sc_pose_turn(end[0], turn), end[1] };

	for (int i = 1; i <= cells + 1; i++)
		if (!is_free(map, sc_pose_advance(trail[0], i), trail))
			return false;
	for (int i = 1; i <= cells; i++) {
		end[1] = sc_pose_advance(trail[0], i - 1);
		end[0] = sc_pose_advance(trail[0], i);
		map->cells[end[0].y][end[0].x] = SC_CELL_LINE;
	}
	return true;
}

/* Returns where the course ends, or x = -1 when it does not turn both ways. */
static struct sc_pose make_course(struct sc_map *map, struct sc_rng *rng, bool diagonals)
{
	struct sc_pose start = { sc_rng_int(rng, 0, 127), sc_rng_int(rng, 0, 127),
				 2 * sc_rng_int(rng, 0, 3) };
	struct sc_pose end[2] = { start, start }, barrier;
	int lefts = 0, rights = 0;

	*map = (struct sc_map){ .start = start };
	map->cells[start.y][start.x] = SC_CELL_LINE;
	for (int i = 0; i < 60; i++) {
		int turn = i == 0      ? 0
			   : diagonals ? sc_rng_int(rng, -2, 2)
				       : 4 * sc_rng_int(rng, 0, 1) - 2;

		if (add_leg(map, end, turn, sc_rng_int(rng, 2, i % 3 ? 20 : 3))) {
			lefts += turn < 0;
			rights += turn > 0;
		}
	}
	if (!lefts || !rights)
		return (struct sc_pose){ -1 };
	barrier = sc_pose_advance(end[0], 1);
	map->cells[barrier.y][barrier.x] = SC_CELL_OBSTRUCTION;
	return end[0];
}

static void random_courses_are_finished(void **state)
{
	struct sc_map map;

	for (int seed = 0, done = 0; done < 2 * RANDOM_COURSES; seed++) {
		struct sc_pose goal =
			make_course(&map, &(struct sc_rng){ (uint64_t)seed }, done % 2);

		if (goal.x < 0)
			continue;

		struct outcome end = drive(&map, 5000);

		if (end.state != SC_FOLLOWER_BLOCKED || end.pose.x != goal.x ||
		    end.pose.y != goal.y)
			fail_msg("seed %d: stopped at (%d, %d), not (%d, %d)", seed, end.pose.x,
				 end.pose.y, goal.x, goal.y);
		done++;
	}
}

static void awkward_lines(void **state)
{
	static const struct {
		const char *grid;
		int x, y;
		enum sc_follower_state state;
	} cases[] = {
		{ ">##X##", 2, 0, SC_FOLLOWER_BLOCKED },
		{ ">##\n..X", 2, 0, SC_FOLLOWER_BLOCKED },
		{ ">#X\n..#\n..#", 1, 0, SC_FOLLOWER_BLOCKED },
		{ ">###", 3, 0, SC_FOLLOWER_LOST },
		{ "###<", 0, 0, SC_FOLLOWER_BLOCKED },
		{ "###<\n#\n#\n#\nX", 0, 3, SC_FOLLOWER_BLOCKED },
		{ ".<##X", 3, 0, SC_FOLLOWER_BLOCKED },
		{ ">##\n..##\n...##\n....###X", 6, 3, SC_FOLLOWER_BLOCKED },
		{ "..#\n>####X\n..#", 4, 1, SC_FOLLOWER_BLOCKED },
		{ ">####\n...#\n..#\n.X", 2, 2, SC_FOLLOWER_BLOCKED },
		{ "RXXXX\n>###.\nRXX#X\n..X#X\n..XXX", 3, 3, SC_FOLLOWER_BLOCKED },
	};
	struct sc_map map;

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		assert_int_equal(sc_map_parse(&map, cases[i].grid, NULL), 0);

		struct outcome end = drive(&map, 200);

		if (end.state != cases[i].state || end.pose.x != cases[i].x ||
		    end.pose.y != cases[i].y)
			fail_msg("state %d at (%d, %d) on\n%s", end.state, end.pose.x, end.pose.y,
				 cases[i].grid);
	}
}

static void a_ring_is_followed_for_ever(void **state)
{
	struct sc_map map;

	assert_int_equal(sc_map_parse(&map, "#>##\n#..#\n#..#\n####", NULL), 0);
	assert_int_equal(drive(&map, 2000).state, SC_FOLLOWER_FOLLOWING);
	assert_int_equal(drive(&map, 2000).line_cells_visited, 12);
}

static void no_driver_can_enter_an_obstruction_or_leave(void **state)
{
	struct sc_rng rng = { 5 };
	struct sc_map map;
	struct sc_robot robot = { { 0, 0, 0 } };
	int refused = 0;

	for (int at = 0; at < SC_MAP_SIDE * SC_MAP_SIDE; at++)
		map.cells[at / SC_MAP_SIDE][at % SC_MAP_SIDE] = at ? sc_rng_int(&rng, 0, 3) : 0;
	for (int i = 0; i < 200000; i++) {
		refused +=
			!sc_robot_move(&robot, &map, sc_rng_int(&rng, SC_MOVE_STAY, SC_MOVE_RIGHT));
		assert_true(sc_map_contains(robot.pose));
		assert_false(sc_map_has(&map, robot.pose, SC_CELL_OBSTRUCTION));
	}
	assert_true(refused > 1000);
}

static void command(struct rig *rig, const char *word, int moves)
{
	assert_int_equal(rig_input(rig, (struct sc_input){ SC_INPUT_DRIVE, word }), 1);
	rig_run(rig, moves, 10);
}

static void commands_take_over_until_auto(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_robot);
	command(&rig, "back", 3);
	assert_contains(rig.report, "\"x\":14,\"y\":109,\"heading\":0,\"state\":\"manual\"");
	command(&rig, "stop", 3);
	command(&rig, "left", 0);
	command(&rig, "left", 5);
	assert_contains(rig.report, "\"x\":14,\"y\":109,\"heading\":270");
	command(&rig, "forward", 50);
	assert_contains(rig.report, "\"x\":1,\"y\":109,\"heading\":270,\"state\":\"blocked\"");
	command(&rig, "auto", 2);
	command(&rig, "auto", 10);
	assert_contains(rig.report, "\"x\":14,\"y\":96,\"heading\":0,\"state\":\"following\"");
	assert_int_equal(rig_input(&rig, (struct sc_input){ SC_INPUT_DRIVE, "fly" }), -EINVAL);
	rig_finish(&rig);
}

static void hands_and_sticks_drive(void **state)
{
	struct rig rig;

	rig_init(&rig, &sc_mode_robot);
	rig.settings.scene.robot.steer = SC_STEER_HAND;
	rig.result.hands = (struct sc_targets){ 1, { { .center = { 320, 200 }, .pose = "open" } } };
	rig_run(&rig, 4, 10);
	assert_contains(rig.report, "\"y\":102,\"heading\":0");
	rig.result.hands.items[0] = (struct sc_target){ .center = { 560, 200 }, .pose = "fist" };
	rig_run(&rig, 8, 10);
	assert_contains(rig.report, "\"x\":14,\"y\":102,\"heading\":90");
	rig.result.hands.count = 0;
	rig_input(&rig, (struct sc_input){ SC_INPUT_STICK, .x = -1 });
	rig_input(&rig, (struct sc_input){ SC_INPUT_STICK, .y = -1 });
	rig_run(&rig, 3, 10);
	assert_contains(rig.report, "\"x\":16,\"y\":100,\"heading\":45");
	rig_finish(&rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(built_in_courses_are_finished_within_a_minute),
		cmocka_unit_test(random_courses_are_finished),
		cmocka_unit_test(awkward_lines),
		cmocka_unit_test(a_ring_is_followed_for_ever),
		cmocka_unit_test(no_driver_can_enter_an_obstruction_or_leave),
		cmocka_unit_test(commands_take_over_until_auto),
		cmocka_unit_test(hands_and_sticks_drive),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

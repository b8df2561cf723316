/*
 * With one sensor beneath it, the robot can only find the line by stepping on it. So it steps
 * ahead, and when that is not the line it backs up, turns, and tries the next way.
 */
#include "scenes/robot/line_follower.h"

#include <string.h>

/* In eighths of a turn from the heading it arrived with. The sharp ones may lead backward. */
static const int ways[] = { 0, 1, 2, -1, -2, -3, 3, 4 };
#define GENTLE_WAYS 5

struct sc_pose sc_pose_move(struct sc_pose pose, enum sc_move move)
{
	pose = sc_pose_advance(pose, (move == SC_MOVE_FORWARD) - (move == SC_MOVE_BACK));
	return sc_pose_turn(pose, (move == SC_MOVE_RIGHT) - (move == SC_MOVE_LEFT));
}

static void arrive(struct sc_follower *follower)
{
	memmove(follower->visited + 1, follower->visited,
		sizeof(follower->visited) - sizeof(follower->visited[0]));
	follower->visited[0] = follower->place;
	follower->place = follower->pose;
	follower->attempt = 0;
	follower->barred = false;
}

static bool has_just_left(const struct sc_follower *follower, struct sc_pose cell)
{
	for (int i = 0; i < SC_FOLLOWER_MEMORY; i++)
		if (follower->visited[i].x == cell.x && follower->visited[i].y == cell.y)
			return true;
	return false;
}

static enum sc_move turn_toward(const struct sc_follower *follower, int heading)
{
	int eighths = (heading - follower->pose.heading + SC_HEADINGS) % SC_HEADINGS;

	return eighths <= SC_HEADINGS / 2 ? SC_MOVE_RIGHT : SC_MOVE_LEFT;
}

static enum sc_move stop(struct sc_follower *follower, enum sc_follower_state state)
{
	follower->state = state;
	return SC_MOVE_STAY;
}

/* No way goes on. It faces what shut one of them, if anything did. */
static enum sc_move give_up(struct sc_follower *follower)
{
	int heading = follower->barred ? follower->barred_heading : follower->place.heading;

	if (follower->pose.heading != heading)
		return turn_toward(follower, heading);
	return stop(follower, follower->barred ? SC_FOLLOWER_BLOCKED : SC_FOLLOWER_LOST);
}

static enum sc_move try_ways(struct sc_follower *follower, enum sc_ahead ahead)
{
	for (; follower->attempt < (follower->barred ? GENTLE_WAYS : (int)SC_COUNT(ways));
	     follower->attempt++) {
		struct sc_pose way = sc_pose_turn(follower->place, ways[follower->attempt]);

		if (has_just_left(follower, sc_pose_advance(way, 1)))
			continue;
		if (follower->pose.heading != way.heading)
			return turn_toward(follower, way.heading);
		if (ahead == SC_AHEAD_CLEAR) {
			follower->probing = true;
			return SC_MOVE_FORWARD;
		}
		if (ahead == SC_AHEAD_OBSTRUCTION && follower->attempt == 0)
			return stop(follower, SC_FOLLOWER_BLOCKED);
		/* A line that runs into the edge is blocked; one that ends beside it is not. */
		if (!follower->barred &&
		    (ahead == SC_AHEAD_OBSTRUCTION || follower->attempt == 0)) {
			follower->barred = true;
			follower->barred_heading = way.heading;
		}
	}
	return give_up(follower);
}

static enum sc_move choose(struct sc_follower *follower, struct sc_senses senses)
{
	if (follower->state == SC_FOLLOWER_SEARCHING) {
		if (!senses.on_line)
			return senses.ahead == SC_AHEAD_CLEAR ? SC_MOVE_FORWARD
							      : stop(follower, SC_FOLLOWER_BLOCKED);
		*follower = (struct sc_follower){ .state = SC_FOLLOWER_FOLLOWING };
	}
	if (follower->state != SC_FOLLOWER_FOLLOWING)
		return SC_MOVE_STAY;
	if (follower->probing) {
		follower->probing = false;
		if (!senses.on_line) {
			follower->attempt++;
			return SC_MOVE_BACK;
		}
		arrive(follower);
	}
	return try_ways(follower, senses.ahead);
}

enum sc_move sc_follower_decide(struct sc_follower *follower, struct sc_senses senses)
{
	enum sc_move move = choose(follower, senses);

	follower->pose = sc_pose_move(follower->pose, move);
	return move;
}

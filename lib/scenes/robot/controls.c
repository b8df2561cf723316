#include "scenes/robot/controls.h"

#include <string.h>

#include "base/text.h"

#define MOVES_PER_TURN 4 /* At every move, a held turn would spin too fast to aim. */
#define DEAD_ZONE 0.5f
#define HAND_DEAD_ZONE (SC_PICTURE_WIDTH / 6.0f)

int sc_robot_controls_command(struct sc_robot_controls *controls, const char *word,
			      struct sc_error *err)
{
	int turn = sc_name_equal(word, "right") - sc_name_equal(word, "left");
	int throttle = sc_name_equal(word, "forward") - sc_name_equal(word, "back");
	char shown[32];

	if (!turn && !throttle && !sc_name_equal(word, "stop")) {
		sc_text_copy_printable(shown, sizeof(shown), word);
		return sc_refuse(err, EINVAL, "use forward, back, left, right, stop or auto",
				 "the robot does not know '%s'", shown);
	}
	controls->engaged = true;
	controls->turns = (controls->turns + turn) % SC_HEADINGS;
	if (!turn)
		controls->throttle = throttle;
	return 0;
}

static int sign_beyond(float value, float dead_zone)
{
	return (value > dead_zone) - (value < -dead_zone);
}

void sc_robot_controls_push_stick(struct sc_robot_controls *controls, struct sc_point stick)
{
	int turn = sign_beyond(stick.x, DEAD_ZONE);

	/* A tap turns once, even one that is over before the next move. */
	if (turn && turn != sign_beyond(controls->stick.x, DEAD_ZONE)) {
		controls->turns = (controls->turns + turn) % SC_HEADINGS;
		controls->turn_wait = MOVES_PER_TURN;
	}
	controls->stick = stick;
	if (turn || sign_beyond(stick.y, DEAD_ZONE)) {
		controls->engaged = true;
		controls->throttle = 0;
	}
}

enum sc_move sc_robot_controls_decide(struct sc_robot_controls *controls,
				      const struct sc_targets *hands)
{
	int held_turn = sign_beyond(controls->stick.x, DEAD_ZONE);
	int throttle = controls->throttle - sign_beyond(controls->stick.y, DEAD_ZONE);

	if (hands && hands->count > 0) {
		const struct sc_target *hand = &hands->items[0];

		held_turn = sign_beyond(hand->center.x - SC_PICTURE_WIDTH / 2.0f, HAND_DEAD_ZONE);
		throttle = strcmp(hand->pose, "open") == 0;
		controls->throttle = 0;
	}
	if (!held_turn) {
		controls->turn_wait = 0;
	} else if (controls->turn_wait-- <= 0) {
		controls->turns += held_turn;
		controls->turn_wait = MOVES_PER_TURN - 1;
	}
	if (controls->turns) {
		int turn = controls->turns > 0 ? 1 : -1;

		controls->turns -= turn;
		return turn > 0 ? SC_MOVE_RIGHT : SC_MOVE_LEFT;
	}
	return throttle > 0 ? SC_MOVE_FORWARD : throttle < 0 ? SC_MOVE_BACK : SC_MOVE_STAY;
}

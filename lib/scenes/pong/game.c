#include "scenes/pong/game.h"

#include <stdlib.h>

#include "base/util.h"

#define PX(pixels) ((pixels)*SC_PONG_UNIT)
/* A speed of this many pixels in a sixtieth of a second. */
#define SPEED(pixels) (PX(pixels) * 60 / SC_PONG_TICKS_PER_S)

#define WIDTH PX(SC_PICTURE_WIDTH)
#define HEIGHT PX(SC_PICTURE_HEIGHT)
#define HALF_BALL PX(SC_PONG_BALL_SIZE / 2)
#define HALF_PADDLE PX(SC_PONG_PADDLE_HEIGHT / 2)
#define REACH (HALF_BALL + HALF_PADDLE)

#define SERVE_SPEED_X SPEED(3)
#define SERVE_SPEED_Y SPEED(2)
#define ARCADE_MAX_SPEED SPEED(9) /* Under a pixel a tick, so no step can clear a paddle. */
#define STICK_SPEED SPEED(8)
#define COMPUTER_SPEED SPEED(6)
#define COMPUTER_SIGHT PX(420)
#define GLIDE_TICKS 24 /* 40 ms: long enough to hide a slow camera's steps, and no longer. */

static void await_serve(struct sc_pong *pong)
{
	pong->phase = SC_PONG_SERVING;
	pong->phase_ticks = 0;
	pong->ball_x = WIDTH / 2;
	pong->ball_y = HEIGHT / 2;
	pong->speed_x = pong->speed_y = 0;
}

void sc_pong_rematch(struct sc_pong *pong)
{
	pong->scores[SC_SIDE_LEFT] = pong->scores[SC_SIDE_RIGHT] = 0;
	await_serve(pong);
}

void sc_pong_init(struct sc_pong *pong, uint64_t seed)
{
	*pong = (struct sc_pong){ .paddles = { HEIGHT / 2, HEIGHT / 2 }, .rng = { seed } };
	sc_pong_rematch(pong);
}

static int random_sign(struct sc_pong *pong)
{
	return sc_rng_int(&pong->rng, 0, 1) ? 1 : -1;
}

/* The computer decides as the ball sets out whether it will meet it or just miss it. */
static void choose_aim(struct sc_pong *pong, const struct sc_pong_rules *rules)
{
	bool earnest = sc_rng_int(&pong->rng, 0, 99) < rules->skill;
	int offset = earnest ? sc_rng_int(&pong->rng, 0, REACH / 2)
			     : sc_rng_int(&pong->rng, REACH + PX(16), REACH + PX(30));

	pong->aim = random_sign(pong) * offset;
}

static bool touches(enum sc_side side, int paddle_y, int ball_x, int ball_y)
{
	int left = PX(sc_pong_paddle_x(side)), right = left + PX(SC_PONG_PADDLE_WIDTH);

	return ball_x + HALF_BALL > left && ball_x - HALF_BALL < right &&
	       abs(ball_y - paddle_y) < REACH;
}

static int within_court(int paddle_y)
{
	return sc_clamp(paddle_y, HALF_PADDLE, HEIGHT - HALF_PADDLE);
}

static int hand_height(float y)
{
	return within_court((int)PX(sc_clamp_real(y, 0, SC_PICTURE_HEIGHT)));
}

void sc_pong_place(struct sc_pong *pong, enum sc_side side, float y)
{
	pong->paddles[side] = hand_height(y);
}

static int paddle_step(const struct sc_pong *pong, enum sc_side side,
		       struct sc_pong_control control)
{
	int y = pong->paddles[side], homeward = (HEIGHT / 2 - y) / (4 * GLIDE_TICKS);
	bool coming = side == SC_SIDE_LEFT ? pong->speed_x < 0 : pong->speed_x > 0;

	switch (control.player) {
	case SC_PONG_HAND:
		return (hand_height(control.value) - y) / GLIDE_TICKS;
	case SC_PONG_STICK:
		return (int)(sc_clamp_real(control.value, -1, 1) * (int)STICK_SPEED);
	case SC_PONG_COMPUTER:
		if (coming && abs(pong->ball_x - PX(sc_pong_paddle_x(side))) < COMPUTER_SIGHT)
			return sc_clamp((pong->ball_y + pong->aim - y) / GLIDE_TICKS,
					-COMPUTER_SPEED, COMPUTER_SPEED);
		return homeward / 2;
	case SC_PONG_NOBODY:
		break;
	}
	return homeward;
}

/* A paddle that comes too late stops against the ball rather than sliding over it. */
static void move_paddle(struct sc_pong *pong, enum sc_side side, struct sc_pong_control control)
{
	int y = within_court(pong->paddles[side] + paddle_step(pong, side, control));

	if (!touches(side, y, pong->ball_x, pong->ball_y))
		pong->paddles[side] = y;
}

static void return_ball(struct sc_pong *pong, const struct sc_pong_rules *rules, int paddle_y)
{
	int speed = abs(pong->speed_x), offset = pong->ball_y - paddle_y;

	if (rules->arcade) {
		speed = sc_min(speed + speed / 12, ARCADE_MAX_SPEED);
		/* Never level, or two resting paddles would rally for ever. */
		pong->speed_y = (offset < 0 ? -1 : 1) *
				(speed / 8 + (int)((int64_t)speed * abs(offset) * 3 / 4 / REACH));
	}
	pong->speed_x = pong->speed_x < 0 ? speed : -speed;
	choose_aim(pong, rules);
}

/* Each axis moves by itself, and turns round where it would meet something. */
static void move_ball(struct sc_pong *pong, const struct sc_pong_rules *rules)
{
	enum sc_side side = pong->ball_x < WIDTH / 2 ? SC_SIDE_LEFT : SC_SIDE_RIGHT;
	int paddle_y = pong->paddles[side], y;

	if (touches(side, paddle_y, pong->ball_x + pong->speed_x, pong->ball_y))
		return_ball(pong, rules, paddle_y);
	pong->ball_x += pong->speed_x;

	for (int attempt = 0; attempt < 2; attempt++) {
		y = pong->ball_y + pong->speed_y;
		if (y >= HALF_BALL && y <= HEIGHT - HALF_BALL &&
		    !touches(side, paddle_y, pong->ball_x, y)) {
			pong->ball_y = y;
			break;
		}
		pong->speed_y = -pong->speed_y;
	}
}

static enum sc_pong_event play(struct sc_pong *pong, const struct sc_pong_rules *rules)
{
	move_ball(pong, rules);
	if (pong->ball_x > HALF_BALL && pong->ball_x < WIDTH - HALF_BALL)
		return SC_PONG_NO_EVENT;
	pong->scorer = pong->ball_x < WIDTH / 2 ? SC_SIDE_RIGHT : SC_SIDE_LEFT;
	await_serve(pong);
	if (++pong->scores[pong->scorer] < rules->points)
		return SC_PONG_SCORED;
	pong->phase = SC_PONG_WON;
	return SC_PONG_ENDED;
}

/* Toward whoever lost the last point. */
static enum sc_pong_event serve(struct sc_pong *pong, const struct sc_pong_rules *rules)
{
	if (++pong->phase_ticks < SC_PONG_TICKS_PER_S)
		return SC_PONG_NO_EVENT;
	pong->phase = SC_PONG_PLAYING;
	pong->speed_x = pong->scorer == SC_SIDE_LEFT ? SERVE_SPEED_X : -SERVE_SPEED_X;
	pong->speed_y = random_sign(pong) * SERVE_SPEED_Y;
	choose_aim(pong, rules);
	return SC_PONG_SERVED;
}

enum sc_pong_event sc_pong_tick(struct sc_pong *pong, const struct sc_pong_rules *rules,
				const struct sc_pong_control controls[2])
{
	move_paddle(pong, SC_SIDE_LEFT, controls[SC_SIDE_LEFT]);
	move_paddle(pong, SC_SIDE_RIGHT, controls[SC_SIDE_RIGHT]);
	if (pong->phase == SC_PONG_PLAYING)
		return play(pong, rules);
	if (pong->phase == SC_PONG_SERVING)
		return serve(pong, rules);
	if (rules->rematch_s < 1 || ++pong->phase_ticks < rules->rematch_s * SC_PONG_TICKS_PER_S)
		return SC_PONG_NO_EVENT;
	sc_pong_rematch(pong);
	return SC_PONG_RESTARTED;
}

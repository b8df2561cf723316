/* pong: the game over the camera's picture. */
#include "scenes/pong/game.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "draw/lettering.h"
#include "pipeline/stages.h"
#include "scenes/fixed_timestep.h"
#include "scenes/modes.h"
#include "scenes/pong/players.h"

#define MIDDLE_X (SC_PICTURE_WIDTH / 2)
#define MIDDLE_Y (SC_PICTURE_HEIGHT / 2)
#define DASH 16
#define DOT_SIZE 6
#define GREEN 0x00ff00
#define RED 0xff0000
#define GOLD 0xffcc00
#define SILVER 0xc8c8c8

static const char *const side_names[] = { "left", "right" };

struct game {
	struct sc_pong pong;
	struct sc_fixed_timestep timestep;
	struct sc_player players[2];
	unsigned events; /* Since the last update. */
};

static void find_players(void *state, struct sc_stage_io *io)
{
	if (io->result->has_landmarks) {
		io->result->targets = io->result->hands;
		return;
	}
	sc_stage_skin.run(NULL, io);
	sc_stage_open.run(NULL, io);
	sc_stage_halves.run(NULL, io);
}

static int create(void **out, const struct sc_mode_settings *settings, struct sc_error *err)
{
	*out = calloc(1, sizeof(struct game));
	return *out ? 0 : sc_fail_no_memory(err);
}

static void enter(void *state, const struct sc_mode_settings *settings)
{
	struct game *game = state;

	*game = (struct game){ 0 };
	sc_pong_init(&game->pong, 1);
}

static struct sc_pong_control control(const struct game *game, const struct sc_scene_io *io,
				      enum sc_side side)
{
	return sc_player_control(&game->players[side], io->settings->scene.pong.opponent);
}

static unsigned update(void *state, const struct sc_scene_io *io)
{
	static const unsigned flags[] = {
		[SC_PONG_SERVED] = SC_SCENE_EVENT_SERVE,
		[SC_PONG_SCORED] = SC_SCENE_EVENT_SCORE,
		[SC_PONG_ENDED] = SC_SCENE_EVENT_SCORE | SC_SCENE_EVENT_WIN,
		[SC_PONG_RESTARTED] = SC_SCENE_EVENT_REMATCH,
	};
	struct game *game = state;
	const struct sc_pong_settings *settings = &io->settings->scene.pong;
	const struct sc_pong_rules rules = { settings->points, settings->arcade, settings->skill,
					     settings->rematch_s };
	struct sc_pong_control controls[2];
	int ticks = sc_fixed_timestep_advance(&game->timestep, io->elapsed_ns, SC_PONG_TICKS_PER_S);
	unsigned events = game->events;

	if (io->fresh)
		sc_players_observe(game->players, io->result);
	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		sc_player_pass_time(&game->players[side], io->elapsed_ns);
		controls[side] = control(game, io, side);
		if (io->result->still && controls[side].player == SC_PONG_HAND &&
		    game->pong.phase != SC_PONG_PLAYING)
			sc_pong_place(&game->pong, side, controls[side].value);
	}
	while (ticks-- > 0)
		events |= flags[sc_pong_tick(&game->pong, &rules, controls)];
	game->events = 0;
	return events;
}

static int input(void *state, const struct sc_input *input, struct sc_error *err)
{
	struct game *game = state;

	if (input->type == SC_INPUT_STICK) {
		sc_player_push_stick(&game->players[input->player != 0], input->y);
		return 1;
	}
	if (input->type != SC_INPUT_BUTTON && input->type != SC_INPUT_REMATCH)
		return 0;
	sc_pong_rematch(&game->pong);
	game->events |= SC_SCENE_EVENT_REMATCH;
	return 1;
}

static bool has_scorer(const struct sc_pong *pong)
{
	return pong->scores[SC_SIDE_LEFT] + pong->scores[SC_SIDE_RIGHT] > 0;
}

static void draw_label(const struct sc_image *canvas, int x, int y, const char *text, int scale,
		       uint32_t color)
{
	const struct sc_lettering style = {
		.scale = scale,
		.color = color,
		.backing = scale == 2 || scale == 4 ? SC_BACKING_PLATE : SC_BACKING_RIM,
		.across = SC_ANCHOR_MIDDLE,
	};

	sc_draw_text(canvas, x, y, text, &style);
}

static void draw_scores(const struct game *game, const struct sc_scene_io *io,
			const struct sc_image *canvas)
{
	const struct sc_pong *pong = &game->pong;
	int top =
		io->settings->scene.overlay.caption[0] ? 42 : 24; /* Clear of a line of caption. */

	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		bool scored =
			pong->phase != SC_PONG_PLAYING && has_scorer(pong) && pong->scorer == side;
		int x = MIDDLE_X + (side == SC_SIDE_LEFT ? -80 : 80);
		char score[12];

		snprintf(score, sizeof(score), "%d", pong->scores[side]);
		draw_label(canvas, x, top, score, 7, scored ? GOLD : SC_WHITE);
		if (control(game, io, side).player == SC_PONG_COMPUTER)
			draw_label(canvas, x, top + 66, "CPU", 2, SILVER);
	}
}

static void draw_message(const struct game *game, const struct sc_scene_io *io,
			 const struct sc_image *canvas)
{
	const struct sc_pong *pong = &game->pong;
	int wait_s = io->settings->scene.pong.rematch_s;
	bool left = pong->scorer == SC_SIDE_LEFT;
	char text[48] = "Press for a rematch";

	if (pong->phase == SC_PONG_WON) {
		if (wait_s > 0)
			snprintf(text, sizeof(text), "Rematch in %d",
				 sc_max(wait_s - pong->phase_ticks / SC_PONG_TICKS_PER_S, 1));
		draw_label(canvas, MIDDLE_X, MIDDLE_Y - 40, left ? "LEFT WINS" : "RIGHT WINS", 4,
			   GOLD);
		draw_label(canvas, MIDDLE_X, MIDDLE_Y + 22, text, 2, SC_WHITE);
	} else if (pong->phase == SC_PONG_SERVING) {
		if (has_scorer(pong))
			draw_label(canvas, MIDDLE_X, MIDDLE_Y - 80,
				   left ? "LEFT SCORES" : "RIGHT SCORES", 2, GOLD);
		draw_label(canvas, MIDDLE_X, MIDDLE_Y - 46, left ? "SERVE >" : "< SERVE", 2,
			   SC_WHITE);
	} else if (control(game, io, SC_SIDE_LEFT).player == SC_PONG_COMPUTER &&
		   control(game, io, SC_SIDE_RIGHT).player == SC_PONG_COMPUTER) {
		draw_label(canvas, MIDDLE_X, 140, "Raise a hand to play", 2, SC_WHITE);
	}
}

static void draw(const void *state, const struct sc_scene_io *io, const struct sc_image *canvas)
{
	const struct game *game = state;
	const struct sc_pong *pong = &game->pong;

	for (int y = DASH; y < SC_PICTURE_HEIGHT; y += 2 * DASH)
		sc_draw_rimmed(canvas, sc_box_around(MIDDLE_X, y, 2, DASH), SILVER);
	if (io->settings->scene.overlay.enabled) {
		draw_scores(game, io, canvas);
		draw_message(game, io, canvas);
	}
	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++) {
		const struct sc_player *player = &game->players[side];

		if (player->in_view)
			sc_draw_rimmed(canvas,
				       sc_box_around((int)lroundf(player->hand.x),
						     (int)lroundf(player->hand.y), DOT_SIZE,
						     DOT_SIZE),
				       RED);
		sc_draw_rimmed(canvas,
			       sc_box_around(sc_pong_paddle_x(side) + SC_PONG_PADDLE_WIDTH / 2,
					     sc_pong_pixels(pong->paddles[side]),
					     SC_PONG_PADDLE_WIDTH, SC_PONG_PADDLE_HEIGHT),
			       SC_WHITE);
	}
	/* Over the scores, or a player would lose sight of it there. */
	if (pong->phase != SC_PONG_WON)
		sc_draw_rimmed(canvas,
			       sc_box_around(sc_pong_pixels(pong->ball_x),
					     sc_pong_pixels(pong->ball_y), SC_PONG_BALL_SIZE,
					     SC_PONG_BALL_SIZE),
			       GREEN);
}

static void write_pair(struct sc_json *json, const char *key, int first, int second)
{
	sc_json_begin_array(json, key);
	sc_json_int(json, NULL, first);
	sc_json_int(json, NULL, second);
	sc_json_end_array(json);
}

static void announce(const void *state, struct sc_json *json)
{
	const struct sc_pong *pong = &((const struct game *)state)->pong;

	write_pair(json, "score", pong->scores[SC_SIDE_LEFT], pong->scores[SC_SIDE_RIGHT]);
	sc_json_string(json, "scorer", has_scorer(pong) ? side_names[pong->scorer] : NULL);
	sc_json_string(json, "winner",
		       pong->phase == SC_PONG_WON ? side_names[pong->scorer] : NULL);
}

static void report(const void *state, const struct sc_scene_io *io, struct sc_json *json)
{
	static const char *const phases[] = { "serving", "playing", "won" };
	static const char *const kinds[] = { "nobody", "hand", "stick", "computer" };
	const struct game *game = state;
	const struct sc_pong *pong = &game->pong;

	sc_json_begin_object(json, "pong");
	write_pair(json, "ball", sc_pong_pixels(pong->ball_x), sc_pong_pixels(pong->ball_y));
	write_pair(json, "paddles", sc_pong_pixels(pong->paddles[SC_SIDE_LEFT]),
		   sc_pong_pixels(pong->paddles[SC_SIDE_RIGHT]));
	write_pair(json, "score", pong->scores[SC_SIDE_LEFT], pong->scores[SC_SIDE_RIGHT]);
	sc_json_string(json, "state", phases[pong->phase]);
	sc_json_begin_array(json, "players");
	for (enum sc_side side = SC_SIDE_LEFT; side <= SC_SIDE_RIGHT; side++)
		sc_json_string(json, NULL, kinds[control(game, io, side).player]);
	sc_json_end_array(json);
	sc_json_end_object(json);
}

static const struct sc_stage players_stage = {
	.name = "players", .run = find_players, .input = SC_DATA_COLOR, .output = SC_DATA_MASK
};

static const struct sc_scene scene = {
	.create = create,
	.destroy = free,
	.enter = enter,
	.update = update,
	.announce = announce,
	.input = input,
	.draw = draw,
	.report = report,
};

const struct sc_mode sc_mode_pong = {
	.name = "pong",
	.summary = "Pong, steered by your hands.",
	.flags = SC_MODE_CAMERA | SC_MODE_ANIMATED | SC_MODE_MIRRORED | SC_MODE_TARGETS |
		 SC_MODE_HANDS | SC_MODE_STICKS | SC_MODE_HALVES,
	.stages = { &sc_stage_color, &players_stage },
	.scene = &scene,
	.settings = "pong. gesture.engine",
	.knob = "pong.skill",
};

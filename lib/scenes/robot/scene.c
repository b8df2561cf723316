/* robot: a robot follows a line on a map, or a person drives it. */
#include "scenes/robot/kinematics.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "codec/picture.h"
#include "codec/sniff.h"
#include "draw/robot_icon.h"
#include "scenes/fixed_timestep.h"
#include "scenes/modes.h"
#include "scenes/robot/controls.h"

#define MAX_MAP_BYTES ((size_t)4 << 20)
#define CELL_WIDTH (SC_PICTURE_WIDTH / SC_MAP_SIDE)
#define ICON_CELLS 4
#define GLIDE_STEPS 60 /* Each move is drawn in this many steps. */

struct world {
	struct sc_map map;
	struct sc_robot robot;
	struct sc_follower follower;
	struct sc_robot_controls controls;
	enum sc_robot_steer steer;   /* Who drives: the setting, until the auto command. */
	enum sc_robot_steer setting; /* As last seen. */
	bool bumped;		     /* The person's last move was refused. */
	struct sc_fixed_timestep timestep;
	int glide; /* Steps since the last move. */
};

static int read_picture(struct sc_map *map, const char *path, struct sc_error *err)
{
	struct sc_buffer picture = { 0 };
	int ret = sc_png_load_rgba(&picture, path, err);

	if (ret == 0 && sc_map_from_picture(map, &picture.image, err) < 0)
		ret = sc_error_prefix(err, "%s", path);
	sc_buffer_finish(&picture);
	return ret;
}

static int load_map(struct sc_map *map, const char *path, struct sc_error *err)
{
	uint8_t *bytes = NULL;
	char *text = NULL;
	size_t size = 0;
	int ret = sc_file_read(&bytes, &size, path, MAX_MAP_BYTES, err);

	if (ret < 0)
		return ret;
	if (sc_sniff(bytes, size).content != SC_CONTENT_UNKNOWN)
		ret = read_picture(map, path, err);
	else if (sc_text_decode(&text, bytes, size, err) < 0 || sc_map_parse(map, text, err) < 0)
		ret = sc_error_prefix(err, "%s", path);
	free(text);
	free(bytes);
	return ret;
}

static int create(void **out, const struct sc_mode_settings *settings, struct sc_error *err)
{
	const char *name = settings->scene.robot.map;
	struct world *world = calloc(1, sizeof(*world));

	if (!world)
		return sc_fail_no_memory(err);
	if (!sc_map_build(&world->map, name) && load_map(&world->map, name, err) < 0) {
		free(world);
		return sc_error_prefix(err, "robot.map");
	}
	*out = world;
	return 0;
}

/* Whoever drives next starts afresh from where the robot stands. */
static void hand_over(struct world *world, enum sc_robot_steer steer)
{
	world->steer = steer;
	world->follower = (struct sc_follower){ 0 };
	world->controls = (struct sc_robot_controls){ 0 };
	world->bumped = false;
}

static void restart(struct world *world)
{
	world->robot = (struct sc_robot){ world->map.start, world->map.start };
	world->timestep = (struct sc_fixed_timestep){ 0 };
	world->glide = 0;
	hand_over(world, world->setting);
}

static void enter(void *state, const struct sc_mode_settings *settings)
{
	struct world *world = state;

	world->setting = settings->scene.robot.steer;
	restart(world);
}

static bool is_driven(const struct world *world)
{
	return world->controls.engaged || world->steer != SC_STEER_AUTO;
}

static void make_move(struct world *world, const struct sc_frame_result *result)
{
	enum sc_move move;

	if (is_driven(world))
		move = sc_robot_controls_decide(
			&world->controls, world->steer == SC_STEER_HAND ? &result->hands : NULL);
	else
		move = sc_follower_decide(&world->follower,
					  sc_robot_sense(&world->robot, &world->map));
	world->bumped = !sc_robot_move(&world->robot, &world->map, move);
}

static unsigned update(void *state, const struct sc_scene_io *io)
{
	const struct sc_robot_settings *settings = &io->settings->scene.robot;
	struct world *world = state;

	if (settings->steer != world->setting) {
		world->setting = settings->steer;
		hand_over(world, settings->steer);
	}
	world->glide += sc_fixed_timestep_advance(&world->timestep, io->elapsed_ns,
						  settings->moves_per_s * GLIDE_STEPS);
	for (; world->glide >= GLIDE_STEPS; world->glide -= GLIDE_STEPS)
		make_move(world, io->result);
	return 0;
}

/* A program that has finished runs its course again; one that was interrupted carries on. */
static void resume_program(struct world *world)
{
	if (!is_driven(world) && world->follower.state < SC_FOLLOWER_BLOCKED)
		return;
	if (!is_driven(world))
		restart(world);
	hand_over(world, SC_STEER_AUTO);
}

static int input(void *state, const struct sc_input *input, struct sc_error *err)
{
	struct world *world = state;

	if (input->type == SC_INPUT_STICK)
		sc_robot_controls_push_stick(&world->controls,
					     (struct sc_point){ input->x, input->y });
	else if (input->type != SC_INPUT_DRIVE)
		restart(world);
	else if (sc_name_equal(input->word, "auto"))
		resume_program(world);
	else if (sc_robot_controls_command(&world->controls, input->word, err) < 0)
		return -EINVAL;
	return 1;
}

static void draw_map(const struct sc_map *map, const struct sc_robot_settings *settings,
		     const struct sc_image *canvas)
{
	const uint32_t colors[] = { settings->ground_color, settings->line_color,
				    settings->obstruction_color, settings->reserved_color };
	uint32_t pixels[SC_PICTURE_WIDTH];

	for (int y = 0, painted = -1; y < SC_PICTURE_HEIGHT; y++) {
		int row = y * SC_MAP_SIDE / SC_PICTURE_HEIGHT;

		for (int x = 0; row != painted && x < SC_MAP_SIDE; x++) {
			uint32_t color = colors[map->cells[row][x]];
			const uint32_t cell[CELL_WIDTH] = { color, color, color, color, color };

			memcpy(pixels + x * CELL_WIDTH, cell, sizeof(cell));
		}
		painted = row;
		memcpy(sc_image_pixels(canvas, y), pixels, sizeof(pixels));
	}
}

/* The pixel, on an axis this long, at the centre of a robot that is between two cells. */
static int between(int from, int to, int glide, int pixels)
{
	int steps = from * GLIDE_STEPS + (to - from) * glide + GLIDE_STEPS / 2;

	return steps * pixels / (SC_MAP_SIDE * GLIDE_STEPS);
}

static void draw(const void *state, const struct sc_scene_io *io, const struct sc_image *canvas)
{
	const struct sc_robot_settings *settings = &io->settings->scene.robot;
	const struct world *world = state;
	struct sc_pose from = world->robot.previous, to = world->robot.pose;
	struct sc_box box = sc_box_around(between(from.x, to.x, world->glide, SC_PICTURE_WIDTH),
					  between(from.y, to.y, world->glide, SC_PICTURE_HEIGHT),
					  ICON_CELLS * SC_PICTURE_WIDTH / SC_MAP_SIDE,
					  ICON_CELLS * SC_PICTURE_HEIGHT / SC_MAP_SIDE);

	draw_map(&world->map, settings, canvas);
	sc_draw_robot_icon(canvas, box, to.heading,
			   (struct sc_robot_colors){ settings->body_color, settings->outline_color,
						     settings->nose_color });
}

static const char *state_name(const struct world *world)
{
	static const char *const names[] = { "searching", "following", "blocked", "lost" };

	if (is_driven(world))
		return world->bumped ? "blocked" : "manual";
	/* Before its first move, the program has not yet read its sensors. */
	if (world->follower.state == SC_FOLLOWER_SEARCHING &&
	    sc_robot_sense(&world->robot, &world->map).on_line)
		return "following";
	return names[world->follower.state];
}

static void report(const void *state, const struct sc_scene_io *io, struct sc_json *json)
{
	const struct world *world = state;

	sc_json_begin_object(json, "robot");
	sc_json_int(json, "x", world->robot.pose.x);
	sc_json_int(json, "y", world->robot.pose.y);
	sc_json_int(json, "heading", world->robot.pose.heading * 360 / SC_HEADINGS);
	sc_json_string(json, "state", state_name(world));
	sc_json_end_object(json);
}

static unsigned more_flags(const struct sc_mode_settings *settings)
{
	if (settings->scene.robot.steer == SC_STEER_HAND)
		return SC_MODE_CAMERA | SC_MODE_HANDS | SC_MODE_MIRRORED;
	return settings->scene.robot.steer == SC_STEER_MANUAL ? SC_MODE_STICKS : 0;
}

static const struct sc_scene scene = {
	.create = create,
	.destroy = free,
	.enter = enter,
	.update = update,
	.input = input,
	.draw = draw,
	.report = report,
};

const struct sc_mode sc_mode_robot = {
	.name = "robot",
	.summary = "A robot that follows a line on a map, or that you drive.",
	.flags = SC_MODE_OPAQUE | SC_MODE_ANIMATED,
	.more_flags = more_flags,
	.scene = &scene,
	.settings = "robot.",
};

/* wireframe: a 3D model, turned by a dot in space, a hand, a colour or a stick. */
#include "draw/wireframe.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "draw/lettering.h"
#include "pipeline/stages.h"
#include "scenes/modes.h"
#include "scenes/wireframe/triangulate.h"
#include "vision/blob_tracker.h"

#define FULL_RATE 0.5 /* Turns a second with a stick full over, or a target at the edge. */
#define GAUGE_RADIUS 28

struct rates {
	double p, q; /* Turns a second. */
};

struct turntable {
	struct sc_mesh mesh;
	double p, q; /* Turns, from 0 to 1. */
	struct sc_point stick;
};

/* With two cameras it gives the dot; with one, a target. */
static void find_pointer(void *state, struct sc_stage_io *io)
{
	const struct sc_scene_settings *settings = &io->settings->scene;
	struct sc_frame_result *result = io->result;
	struct sc_blob_tracker *tracker = state;

	if (io->second) {
		sc_dot_locate(io);
	} else if (settings->wireframe.follow != SC_FOLLOW_COLOR &&
		   settings->stereo.dot != SC_DOT_COLOR && result->hands.count > 0) {
		result->targets = (struct sc_targets){ 1, { result->hands.items[0] } };
	} else if (settings->wireframe.follow != SC_FOLLOW_HAND) {
		sc_stage_color_match.run(NULL, io);
		sc_stage_vote.run(NULL, io);
		if (sc_blob_tracker_step(tracker, io->mask, &io->settings->vision.track,
					 SC_WINDOW_PICKS))
			result->targets = (struct sc_targets){ 1, { tracker->target } };
	}
}

static unsigned more_flags(const struct sc_mode_settings *settings)
{
	return settings->scene.wireframe.follow == SC_FOLLOW_COLOR ? 0 : SC_MODE_HANDS;
}

static int load_model(struct sc_mesh *mesh, const char *model, struct sc_error *err)
{
	char *text;
	int ret;

	if (strcmp(model, "cube") == 0)
		return sc_mesh_make_cube(mesh, err);
	if (strcmp(model, "cylinder") == 0)
		return sc_mesh_make_cylinder(mesh, err);
	ret = sc_file_read_text(&text, model, SC_MESH_MAX_FILE_BYTES, err);
	if (ret < 0)
		return ret;
	ret = sc_mesh_parse_obj(mesh, text, err);
	free(text);
	return ret < 0 ? sc_error_prefix(err, "%s", model) : 0;
}

static void destroy(void *state)
{
	struct turntable *table = state;

	if (table)
		sc_mesh_finish(&table->mesh);
	free(table);
}

static int create(void **out, const struct sc_mode_settings *settings, struct sc_error *err)
{
	struct turntable *table = calloc(1, sizeof(*table));

	if (!table)
		return sc_fail_no_memory(err);
	if (load_model(&table->mesh, settings->scene.wireframe.model, err) < 0) {
		destroy(table);
		return sc_error_prefix(err, "wireframe.model");
	}
	*out = table;
	return 0;
}

/* From a corner and a little above: face on, a cube is only a square. */
static void enter(void *state, const struct sc_mode_settings *settings)
{
	struct turntable *table = state;

	table->p = 30 / 360.0;
	table->q = 340 / 360.0;
	table->stick = (struct sc_point){ 0, 0 };
}

static struct rates turning_rates(const struct turntable *table, const struct sc_scene_io *io)
{
	const struct sc_frame_result *result = io->result;
	struct sc_point target = result->targets.items[0].center;
	double one_turn_mm = 4 * io->settings->scene.stereo.baseline_mm;

	if (table->stick.x != 0 || table->stick.y != 0)
		return (struct rates){ FULL_RATE * table->stick.x, FULL_RATE * -table->stick.y };
	if (result->has_dot)
		return (struct rates){ (result->mirrored ? -1 : 1) * result->dot.x / one_turn_mm,
				       result->dot.y / one_turn_mm };
	if (result->targets.count > 0)
		return (struct rates){ FULL_RATE * (2.0 * target.x / SC_PICTURE_WIDTH - 1),
				       FULL_RATE * (1 - 2.0 * target.y / SC_PICTURE_HEIGHT) };
	return (struct rates){ 0, 0 };
}

static unsigned update(void *state, const struct sc_scene_io *io)
{
	struct turntable *table = state;
	struct rates rates = turning_rates(table, io);

	table->p += rates.p * sc_seconds(io->elapsed_ns);
	table->q += rates.q * sc_seconds(io->elapsed_ns);
	table->p -= floor(table->p);
	table->q -= floor(table->q);
	return 0;
}

static int input(void *state, const struct sc_input *input, struct sc_error *err)
{
	if (input->type != SC_INPUT_STICK)
		return 0;
	((struct turntable *)state)->stick = (struct sc_point){ input->x, input->y };
	return 1;
}

/* The camera's picture is not shown, so this tells people whether they are being followed. */
static void draw_gauge(const struct turntable *table, const struct sc_scene_io *io,
		       const struct sc_image *canvas)
{
	const uint32_t dim = 0x303848;
	int x = 20 + GAUGE_RADIUS, y = canvas->height - 20 - GAUGE_RADIUS;
	struct rates rates = turning_rates(table, io);
	char distance[32];

	sc_draw_outline(canvas, sc_box_around(x, y, 2 * GAUGE_RADIUS + 11, 2 * GAUGE_RADIUS + 11),
			1, dim);
	sc_draw_fill(canvas, sc_box_around(x, y, 2 * GAUGE_RADIUS + 11, 1), dim);
	sc_draw_fill(canvas, sc_box_around(x, y, 1, 2 * GAUGE_RADIUS + 11), dim);
	if (rates.p != 0 || rates.q != 0)
		sc_draw_disc(canvas,
			     (struct sc_point){
				     x + GAUGE_RADIUS * sc_clamp_real(rates.p / FULL_RATE, -1, 1),
				     y - GAUGE_RADIUS * sc_clamp_real(rates.q / FULL_RATE, -1, 1) },
			     4, SC_WHITE);
	if (!io->result->has_dot)
		return;
	snprintf(distance, sizeof(distance), "%.2f m", io->result->dot.d / 1000);
	sc_draw_text(canvas, canvas->width - 16, canvas->height - 8, distance,
		     &(struct sc_lettering){ .scale = 2,
					     .color = 0x8ca0c0,
					     .across = SC_ANCHOR_END,
					     .down = SC_ANCHOR_END });
}

static void draw(const void *state, const struct sc_scene_io *io, const struct sc_image *canvas)
{
	const struct turntable *table = state;
	const struct sc_wireframe_settings *settings = &io->settings->scene.wireframe;
	const struct sc_wireframe_view view = { table->p, table->q, settings->color,
						settings->anaglyph };

	sc_draw_fill(canvas, sc_canvas_box(canvas), SC_BLACK);
	sc_draw_wireframe(canvas, &table->mesh, &view);
	if (io->settings->scene.overlay.enabled)
		draw_gauge(table, io, canvas);
}

static void report(const void *state, const struct sc_scene_io *io, struct sc_json *json)
{
	const struct turntable *table = state;

	if (io->result->has_dot) {
		sc_json_begin_object(json, "dot");
		sc_json_real(json, "x", io->result->dot.x, 3);
		sc_json_real(json, "y", io->result->dot.y, 3);
		sc_json_real(json, "d", io->result->dot.d, 3);
		sc_json_end_object(json);
	} else {
		sc_json_null(json, "dot");
	}
	sc_json_begin_object(json, "view");
	sc_json_real(json, "p", 360 * table->p, 2);
	sc_json_real(json, "q", 360 * table->q, 2);
	sc_json_end_object(json);
}

static const struct sc_stage pointer_stage = { "pointer", sizeof(struct sc_blob_tracker),
					       find_pointer, .input = SC_DATA_COLOR,
					       .output = SC_DATA_MASK };

static const struct sc_scene scene = {
	.create = create,
	.destroy = destroy,
	.enter = enter,
	.update = update,
	.input = input,
	.draw = draw,
	.report = report,
};

const struct sc_mode sc_mode_wireframe = {
	.name = "wireframe",
	.summary = "A 3D model, turned by a light before two cameras or a hand before one.",
	.flags = SC_MODE_CAMERA | SC_MODE_SECOND_EYE | SC_MODE_OPAQUE | SC_MODE_ANIMATED |
		 SC_MODE_TARGETS | SC_MODE_STICKS,
	.more_flags = more_flags,
	.stages = { &pointer_stage },
	.scene = &scene,
	.settings = "wireframe. stereo. color.target camera.fov",
	.knob = "stereo.brightness",
};

/*
 * Times composing each scene with its overlay, on one core, beside a plain copy of the picture.
 * Pong's time includes the copy that puts the camera's picture under it.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/rng.h"
#include "draw/wireframe.h"
#include "io/clock.h"
#include "scenes/modes.h"
#include "scenes/overlay/overlay.h"

#define RUNS 301
#define RINGS 100
#define RING_SIDES 50

struct bench {
	struct sc_buffer canvas, picture;
	struct sc_mode_settings settings;
	struct sc_frame_result result;
	struct sc_overlay *overlay;
	const struct sc_mode *mode;
	void *state;
	struct sc_mesh mesh;
	double turns;
	struct sc_error err;
};

static void copy_picture(struct bench *bench)
{
	sc_image_copy(&bench->canvas.image, &bench->picture.image);
}

static void draw_overlay(struct bench *bench)
{
	struct sc_overlay_io io = { &bench->settings, &bench->result, bench->mode->name,
				    bench->mode->flags };

	sc_overlay_draw_marks(&io, &bench->canvas.image);
	sc_overlay_draw(bench->overlay, &io, &bench->canvas.image);
}

static void compose(struct bench *bench)
{
	struct sc_scene_io io = { &bench->settings, &bench->result, true, SC_NS_PER_S / 60 };

	if (!(bench->mode->flags & SC_MODE_OPAQUE))
		copy_picture(bench);
	bench->mode->scene->update(bench->state, &io);
	bench->mode->scene->draw(bench->state, &io, &bench->canvas.image);
	draw_overlay(bench);
}

static void draw_card(struct bench *bench)
{
	sc_overlay_draw_card(
		&bench->canvas.image, "No camera",
		"cannot open camera /dev/video0: Permission denied; add the service user "
		"to the video group");
}

static void draw_model(struct bench *bench)
{
	const struct sc_image *canvas = &bench->canvas.image;

	bench->turns += 1.0 / RUNS;
	sc_draw_fill(canvas, sc_canvas_box(canvas), SC_BLACK);
	sc_draw_wireframe(canvas, &bench->mesh,
			  &(struct sc_wireframe_view){ bench->turns, 2 * bench->turns, SC_WHITE });
}

static int compare_times(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static double median_us(struct bench *bench, void (*work)(struct bench *))
{
	double times[RUNS];

	for (int i = 0; i < RUNS; i++) {
		int64_t start_ns = sc_now_ns();

		work(bench);
		times[i] = (double)(sc_now_ns() - start_ns) / SC_NS_PER_US;
	}
	qsort(times, RUNS, sizeof(*times), compare_times);
	return times[RUNS / 2];
}

static void measure(struct bench *bench, const char *name, void (*work)(struct bench *))
{
	double copy_us = median_us(bench, copy_picture), work_us = median_us(bench, work);

	printf("| %-38s | %8.1f | %8.1f |\n", name, work_us, copy_us);
}

static int measure_scene(struct bench *bench, const char *name, const struct sc_mode *mode)
{
	int ret = mode->scene->create(&bench->state, &bench->settings, &bench->err);

	if (ret < 0)
		return ret;
	bench->mode = mode;
	mode->scene->enter(bench->state, &bench->settings);
	measure(bench, name, compose);
	mode->scene->destroy(bench->state);
	return 0;
}

/* A torus; or, as the worst case, its vertices joined at random by long edges. */
static void write_model(FILE *file, bool tangled)
{
	const int vertices = RINGS * RING_SIDES;
	struct sc_rng rng = { 1 };

	for (int ring = 0; ring < RINGS; ring++) {
		for (int side = 0; side < RING_SIDES; side++) {
			double around = 2 * M_PI * ring / RINGS,
			       over = 2 * M_PI * side / RING_SIDES;

			fprintf(file, "v %f %f %f\n", (2 + cos(over)) * cos(around), sin(over),
				(2 + cos(over)) * sin(around));
		}
	}
	for (int i = 0; i < vertices; i++) {
		int along = (i + RING_SIDES) % vertices;
		int beside = i - i % RING_SIDES + (i + 1) % RING_SIDES;

		if (tangled) {
			along = (i + sc_rng_int(&rng, 1, vertices / 4)) % vertices;
			beside = (i + sc_rng_int(&rng, vertices / 4 + 1, vertices / 2 - 1)) %
				 vertices;
		}
		fprintf(file, "l %d %d %d\n", along + 1, i + 1, beside + 1);
	}
}

static int measure_model(struct bench *bench, bool tangled)
{
	char *text = NULL, name[64];
	size_t size;
	FILE *file = open_memstream(&text, &size);
	int ret;

	if (!file)
		return sc_fail_no_memory(&bench->err);
	write_model(file, tangled);
	fclose(file);
	ret = sc_mesh_parse_obj(&bench->mesh, text, &bench->err);
	snprintf(name, sizeof(name), "OBJ, %d edges, %s", bench->mesh.edge_count,
		 tangled ? "joined at random" : "a torus");
	if (ret == 0)
		measure(bench, name, draw_model);
	sc_mesh_finish(&bench->mesh);
	free(text);
	return ret;
}

static void show_hands(struct sc_frame_result *result)
{
	result->targets.count = SC_MAX_TARGETS;
	for (int i = 0; i < SC_MAX_TARGETS; i++) {
		struct sc_target *hand = &result->targets.items[i];
		int x = 160 + 320 * i;

		*hand = (struct sc_target){ i,
					    { x, 240 },
					    .box = sc_box_around(x, 240, 160, 200),
					    .raised = true,
					    .has_points = true };
		hand->points[0] = (struct sc_point){ x, 340 };
		for (int joint = 1; joint < SC_HAND_POINTS; joint++) {
			int finger = (joint - 1) / 4, knuckle = (joint - 1) % 4;

			hand->points[joint] =
				(struct sc_point){ x + (finger - 2) * (22 + 6 * knuckle),
						   250 - 36 * knuckle };
		}
	}
}

static int measure_all(struct bench *bench)
{
	static const char *const patterns[] = { "patterns, checkerboard", "patterns, gradient",
						"patterns, spiral" };
	int ret = 0;

	for (int i = 0; ret == 0 && i < 3; i++) {
		bench->settings.scene.patterns.show = i + 1;
		ret = measure_scene(bench, patterns[i], &sc_mode_patterns);
	}
	if (ret < 0 || measure_scene(bench, "wireframe, cube", &sc_mode_wireframe) < 0 ||
	    measure_scene(bench, "robot", &sc_mode_robot) < 0)
		return -1;
	measure(bench, "the mode's name alone", draw_overlay);
	measure(bench, "the card", draw_card);
	show_hands(&bench->result);
	if (measure_scene(bench, "pong, two hands", &sc_mode_pong) < 0)
		return -1;
	return measure_model(bench, false) < 0 ? -1 : measure_model(bench, true);
}

int main(void)
{
	struct bench bench = { 0 };
	int ret = sc_buffer_shape(&bench.picture, SC_FORMAT_XRGB, SC_PICTURE_WIDTH,
				  SC_PICTURE_HEIGHT, &bench.err);

	sc_setting_group_defaults(&sc_scene_group, &bench.settings.scene);
	if (ret == 0) {
		sc_draw_fill(&bench.picture.image, sc_canvas_box(&bench.picture.image), 0x808080);
		ret = sc_buffer_copy(&bench.canvas, &bench.picture.image, &bench.err);
	}
	if (ret == 0)
		ret = sc_overlay_create(&bench.overlay, &bench.settings, &bench.err);
	if (ret == 0) {
		printf("| %-38s | %8s | %8s |\n|---|---|---|\n", "Scene (median of 301)", "us",
		       "Copy, us");
		ret = measure_all(&bench);
	}
	if (ret < 0)
		fprintf(stderr, "%s\n", bench.err.message);
	sc_overlay_destroy(bench.overlay);
	sc_buffer_finish(&bench.canvas);
	sc_buffer_finish(&bench.picture);
	return ret < 0;
}

/* The framed view's camera work, on made faces. */
#include "pipeline/output/framing.h"

#include <math.h>

#include "base/rng.h"
#include "base/util.h"
#include "unit.h"

#define RATE_HZ 30

struct scene {
	struct sc_framing framing;
	struct sc_framing_input input;
	struct sc_window faces[2], window;
	double fastest, sharpest, speed; /* Of the window's centre, in its heights and seconds. */
};

static void start(struct scene *scene, struct sc_size frame, struct sc_size output)
{
	*scene = (struct scene){
		.input = { .frame = frame, .output = output, .faces = scene->faces }
	};
	scene->window = sc_framing_whole(frame, output);
}

static void place(struct scene *scene, int index, double x, double y, double size)
{
	scene->faces[index] = (struct sc_window){ x - size / 2, y - size / 2, size, size };
	scene->input.face_count = index + 1;
}

static void run(struct scene *scene, double seconds)
{
	for (int i = 0; i < ceil(seconds * RATE_HZ); i++) {
		struct sc_window old = scene->window;
		double speed;

		scene->input.time_ns += SC_NS_PER_S / RATE_HZ;
		scene->window = sc_framing_step(&scene->framing, &scene->input);
		speed = (scene->window.x + scene->window.width / 2 - old.x - old.width / 2) /
			old.height * RATE_HZ;
		scene->fastest = fmax(scene->fastest, fabs(speed));
		scene->sharpest = fmax(scene->sharpest, fabs(speed - scene->speed) * RATE_HZ);
		scene->speed = speed;
	}
}

static void settle_on_one(struct scene *scene)
{
	start(scene, (struct sc_size){ 1920, 1080 }, (struct sc_size){ 1280, 720 });
	place(scene, 0, 700, 500, 160);
	run(scene, 6);
}

static bool holds(struct sc_window outer, struct sc_window inner)
{
	const double slack = 1e-6;

	return inner.x >= outer.x - slack &&
	       inner.x + inner.width <= outer.x + outer.width + slack &&
	       inner.y >= outer.y - slack &&
	       inner.y + inner.height <= outer.y + outer.height + slack;
}

static void a_face_sits_in_the_upper_middle_at_a_third_of_the_height(void **state)
{
	struct scene scene;

	settle_on_one(&scene);
	assert_float_equal(160 / scene.window.height, 1 / 3.0, 0.01);
	assert_float_equal((700 - scene.window.x) / scene.window.width, 0.5, 0.01);
	assert_float_equal((500 - scene.window.y) / scene.window.height, 0.4, 0.01);
}

static void fidgets_leans_and_glances_away_move_nothing(void **state)
{
	struct sc_rng rng = { 1 };
	struct sc_window before;
	struct scene scene;

	settle_on_one(&scene);
	before = scene.window;
	for (int i = 0; i < 100; i++) {
		place(&scene, 0, sc_rng_real(&rng, 660, 740), sc_rng_real(&rng, 470, 530),
		      sc_rng_real(&rng, 140, 180));
		run(&scene, 0.2);
	}
	place(&scene, 0, 840, 500, 160);
	run(&scene, 0.5);
	place(&scene, 0, 700, 500, 160);
	run(&scene, 1);
	scene.input.face_count = 0;
	run(&scene, 1.5);
	assert_memory_equal(&scene.window, &before, sizeof(before));
}

static void a_walk_is_followed_smoothly_and_leaving_gives_the_whole_view(void **state)
{
	struct scene scene;

	settle_on_one(&scene);
	scene.fastest = scene.sharpest = 0;
	for (int x = 700; x < 1400; x += 8) {
		place(&scene, 0, x, 500, 160);
		run(&scene, 1.0 / RATE_HZ);
		assert_true(holds(scene.window, scene.faces[0]));
	}
	run(&scene, 4);
	assert_float_equal((1400 - scene.window.x) / scene.window.width, 0.5, 0.05);
	assert_true(scene.fastest < 1 && scene.sharpest < 3); /* The walk is 0.5 a second. */
	scene.input.face_count = 0;
	run(&scene, 8);
	assert_memory_equal(&scene.window, &((struct sc_window){ 0, 0, 1920, 1080 }),
			    sizeof(scene.window));
}

static void a_passing_mistake_is_not_a_face(void **state)
{
	struct scene scene;

	start(&scene, (struct sc_size){ 640, 480 }, (struct sc_size){ 640, 480 });
	for (int i = 0; i < 10; i++) {
		place(&scene, 0, 100, 100, 40);
		run(&scene, 0.3);
		scene.input.face_count = 0;
		run(&scene, 0.3);
		assert_float_equal(scene.window.height, 480, 0);
	}
}

static void any_faces_end_up_in_view_within_the_zoom_limit(void **state)
{
	static const struct sc_size sizes[] = { { 640, 480 }, { 1920, 1080 }, { 720, 1280 } };
	struct sc_rng rng = { 2 };
	struct scene scene;

	for (int round = 0; round < 300; round++) {
		struct sc_size frame = sizes[round % 3], output = sizes[round / 3 % 3];
		struct sc_window whole = sc_framing_whole(frame, output);

		start(&scene, frame, output);
		for (int i = 0; i <= round % 2; i++) {
			double size = sc_rng_real(&rng, 20, 150);

			place(&scene, i, sc_rng_real(&rng, size / 2, frame.width - size / 2),
			      sc_rng_real(&rng, size / 2, frame.height - size / 2), size);
		}
		run(&scene, 6);
		assert_true(holds(whole, scene.window));
		assert_true(whole.height / scene.window.height <= 3 + 1e-9);
		for (int i = 0; i < scene.input.face_count; i++)
			assert_true(
				holds((struct sc_window){ scene.window.x - 2, scene.window.y - 2,
							  scene.window.width + 4,
							  scene.window.height + 4 },
				      scene.faces[i]));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_face_sits_in_the_upper_middle_at_a_third_of_the_height),
		cmocka_unit_test(fidgets_leans_and_glances_away_move_nothing),
		cmocka_unit_test(a_walk_is_followed_smoothly_and_leaving_gives_the_whole_view),
		cmocka_unit_test(a_passing_mistake_is_not_a_face),
		cmocka_unit_test(any_faces_end_up_in_view_within_the_zoom_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

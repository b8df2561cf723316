#include <math.h>

#include "io/source/source.h"
#include "unit.h"

struct census {
	int count;
	double x, y;
	struct sc_box box;
};

static bool is_bright(int r, int g, int b)
{
	return r + g + b >= 607;
}

static bool is_classic_skin(int r, int g, int b)
{
	r >>= 5, g >>= 5, b >>= 5;
	return (r + 2 * g + b) >> 2 >= 1 && (r + 2 * g + b) >> 2 <= 6 && r - g >= 1 && r - g <= 4 &&
	       b - g >= -3 && b <= g && r - b >= 2;
}

static bool is_red(int r, int g, int b)
{
	return r > 160 && g < 32 && b < 32;
}

static struct census count(const struct sc_image *image, int x0, int x1,
			   bool (*rule)(int, int, int))
{
	struct census census = { .box = { x1, image->height, 0, 0 } };

	for (int y = 0; y < image->height; y++) {
		for (int x = x0; x < x1; x++) {
			uint32_t pixel = sc_image_pixels(image, y)[x];

			if (rule(pixel >> 16 & 0xff, pixel >> 8 & 0xff, pixel & 0xff)) {
				census.count++;
				census.x += x;
				census.y += y;
				census.box =
					sc_box_union(census.box, (struct sc_box){ x, y, x, y });
			}
		}
	}
	census.x /= sc_max(census.count, 1);
	census.y /= sc_max(census.count, 1);
	return census;
}

static struct sc_source *open_demo(int eye)
{
	struct sc_source *source = NULL;

	assert_int_equal(
		sc_source_open(&source, &(struct sc_source_request){ "demo", .eye = eye }, NULL),
		0);
	return source;
}

static struct sc_image next_image(struct sc_source *source)
{
	struct sc_frame frame;

	assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_FRAME);
	return frame.image;
}

static void every_moment_has_something_for_each_mode(void **state)
{
	struct sc_source *source = open_demo(0);
	struct sc_frame frame;
	int frames = 0;

	for (; source->ops->read(source, &frame, NULL) == SC_READ_FRAME; frames++) {
		if (frames % 13)
			continue;

		struct census dot = count(&frame.image, 0, 640, is_bright);

		assert_in_range(dot.count, 80, 900);
		assert_true(sc_box_width(dot.box) < 36 && sc_box_height(dot.box) < 36);
		assert_in_range(count(&frame.image, 0, 300, is_classic_skin).count, 11000, 15000);
		assert_in_range(count(&frame.image, 300, 400, is_classic_skin).count, 0, 150);
		assert_in_range(count(&frame.image, 400, 640, is_classic_skin).count, 7000, 15000);
		assert_in_range(count(&frame.image, 0, 640, is_red).count, 1900, 2400);
	}
	assert_int_equal(frames, 360);
	sc_source_close(source);
}

static void the_second_view_gives_the_distance(void **state)
{
	struct sc_source *left = open_demo(0), *right = open_demo(1);
	struct sc_image views[] = { next_image(left), next_image(right) };
	struct census a = count(&views[0], 0, 640, is_bright);
	struct census b = count(&views[1], 0, 640, is_bright);

	assert_true(fabs(640 * 30 / ((a.x - b.x) * tan(M_PI / 6)) - 650) < 15);
	assert_true(fabs(a.y - b.y) < 1);
	sc_source_close(left);
	sc_source_close(right);
}

static void turning_right_and_up_moves_things_left_and_down(void **state)
{
	struct sc_source *still = open_demo(0), *turned = open_demo(0);
	struct sc_image views[2];

	turned->ops->aim(turned, 6, 3);
	views[0] = next_image(still);
	views[1] = next_image(turned);

	struct census a = count(&views[0], 0, 640, is_red), b = count(&views[1], 0, 640, is_red);

	assert_true(fabs(a.x - b.x - 64) < 0.1 && fabs(b.y - a.y - 32) < 0.1);
	for (int degrees = -180; degrees <= 180; degrees += 45) {
		turned->ops->aim(turned, degrees, degrees / 2.0);
		views[1] = next_image(turned);
		assert_in_range(count(&views[1], 0, 640, is_bright).count, 0, 900);
	}
	sc_source_close(still);
	sc_source_close(turned);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_moment_has_something_for_each_mode),
		cmocka_unit_test(the_second_view_gives_the_distance),
		cmocka_unit_test(turning_right_and_up_moves_things_left_and_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <math.h>

#include "base/rng.h"
#include "draw/emblem.h"
#include "draw/lettering.h"
#include "draw/line.h"
#include "draw/robot_icon.h"
#include "draw/sprite.h"
#include "unit.h"

#define SIDE 96

static struct sc_image blank(uint32_t pixels[SIDE][SIDE])
{
	memset(pixels, 0, sizeof(uint32_t[SIDE][SIDE]));
	return sc_image_wrap(SC_FORMAT_XRGB, SIDE, SIDE, pixels);
}

static struct sc_point anywhere(struct sc_rng *rng)
{
	static const float wild[] = { NAN, INFINITY, -1e30f, 15000, -15000 };

	if (sc_rng_int(rng, 0, 9) == 0)
		return (struct sc_point){ wild[sc_rng_int(rng, 0, 4)], 7 };
	return (struct sc_point){ (float)sc_rng_real(rng, -60, 90),
				  (float)sc_rng_real(rng, -60, 90) };
}

static void nothing_is_drawn_outside_the_canvas(void **state)
{
	const struct sc_box window = { 30, 35, 66, 57 };
	const struct sc_pen pen = { SC_WHITE };
	uint32_t pixels[SIDE][SIDE];
	struct sc_image whole = blank(pixels), canvas = sc_image_crop(&whole, window);
	struct sc_buffer shield = { 0 };
	struct sc_rng rng = { 1 };

	assert_int_equal(sc_shield_paint(&shield, NULL), 0);
	for (int i = 0; i < 3000; i++) {
		int x = sc_rng_int(&rng, -60, 60), y = sc_rng_int(&rng, -60, 60);
		struct sc_box box =
			sc_box_around(x, y, sc_rng_int(&rng, 0, 50), sc_rng_int(&rng, 0, 50));

		sc_draw_sprite(&canvas, 3 * x, 3 * y, &shield.image);
		sc_draw_plate(&canvas, box, 2, SC_WHITE);
		sc_draw_outline(&canvas, box, 3, SC_WHITE);
		sc_draw_robot_icon(&canvas, box, i % 8, (struct sc_robot_colors){ 1, 2, 3 });
		sc_draw_disc(&canvas, anywhere(&rng), 9, SC_WHITE);
		sc_draw_line(&canvas, anywhere(&rng), anywhere(&rng), pen);
		sc_draw_stroke(&canvas, anywhere(&rng), anywhere(&rng), 5, pen);
		sc_draw_text(&canvas, x, y, "Éçg W",
			     &(struct sc_lettering){ NULL, 1 + i % 3, SC_WHITE, i / 3 % 3,
						     .max_width = 200, .max_height = 200 });
	}
	sc_draw_fill(&whole, window, SC_BLACK);
	for (int i = 0; i < SIDE * SIDE; i++)
		assert_int_equal(pixels[i / SIDE][i % SIDE], 0);
	sc_buffer_finish(&shield);
}

static void a_line_joins_its_ends_without_gaps(void **state)
{
	uint32_t pixels[SIDE][SIDE];
	struct sc_rng rng = { 2 };

	for (int i = 0; i < 300; i++) {
		struct sc_image canvas = blank(pixels);
		int x0 = sc_rng_int(&rng, 0, 95), y0 = sc_rng_int(&rng, 0, 95);
		int x1 = sc_rng_int(&rng, 0, 95), y1 = sc_rng_int(&rng, 0, 95), count = 0;

		sc_draw_line(&canvas, (struct sc_point){ x0, y0 }, (struct sc_point){ x1, y1 },
			     (struct sc_pen){ 1 });
		for (int at = 0; at < SIDE * SIDE; at++)
			count += (int)pixels[at / SIDE][at % SIDE];
		assert_true(pixels[y0][x0] && pixels[y1][x1]);
		assert_int_equal(count,
				 1 + sc_max(sc_max(x1 - x0, x0 - x1), sc_max(y1 - y0, y0 - y1)));
	}
}

static void check_art(const struct sc_art *art, size_t width, int height)
{
	assert_int_equal(art->height, height);
	for (int y = 0; y < height; y++)
		assert_int_equal(strlen(art->rows[y]), width);
}

static void the_artwork_has_its_sizes(void **state)
{
	check_art(&sc_art_lion, 48, 45);
	check_art(&sc_art_field, 80, 176);
	check_art(&sc_art_chevron, 40, sc_art_chevron.height);
}

static void shrinking_ignores_the_colour_of_clear_pixels(void **state)
{
	uint32_t pixels[] = { 0xffff0000, 0x0000ff00, 0x0000ff00, 0xffff0000 };
	struct sc_image sprite = sc_image_wrap(SC_FORMAT_XRGB, 2, 2, pixels);
	struct sc_buffer small = { 0 };

	assert_int_equal(sc_sprite_fit(&small, &sprite, (struct sc_size){ 1, 1 }, NULL), 0);
	assert_int_equal(*sc_image_pixels(&small.image, 0), 0x80ff0000);
	sc_buffer_finish(&small);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(nothing_is_drawn_outside_the_canvas),
		cmocka_unit_test(a_line_joins_its_ends_without_gaps),
		cmocka_unit_test(the_artwork_has_its_sizes),
		cmocka_unit_test(shrinking_ignores_the_colour_of_clear_pixels),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

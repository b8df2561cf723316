#include "io/display/blit.h"

#include <stdlib.h>

#include "base/rng.h"
#include "unit.h"

#define UNTOUCHED 0x5a

static const struct sc_size screens[] = { { 640, 480 },	 { 480, 320 },	{ 320, 240 },
					  { 160, 128 },	 { 800, 480 },	{ 1366, 768 },
					  { 1280, 960 }, { 720, 1280 }, { 1920, 1080 } };

static void draw_noise(const struct sc_image *canvas)
{
	sc_rng_fill(&(struct sc_rng){ 1 }, canvas->plane[0],
		    sc_image_size(SC_FORMAT_XRGB, 640, 480));
}

/* Red, green; blue, white. */
static void draw_quarters(const struct sc_image *canvas)
{
	static const uint32_t colors[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };

	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			sc_image_pixels(canvas, y)[x] = colors[y / 240 * 2 + x / 320];
}

static struct sc_box show(struct sc_buffer *screen, enum sc_format format, struct sc_size size,
			  int quarter_turns, int threads, void (*draw)(const struct sc_image *))
{
	struct sc_blit blit;
	struct sc_box place;

	assert_int_equal(sc_buffer_shape(screen, format, size.width, size.height, NULL), 0);
	memset(screen->memory, UNTOUCHED, screen->capacity);
	assert_int_equal(sc_blit_init(&blit, &screen->image, quarter_turns, threads, NULL), 0);
	draw(&blit.canvas);
	sc_blit_run(&blit, &screen->image);
	place = blit.place;
	sc_blit_finish(&blit);
	return place;
}

static void test_bands_leave_no_seams(void **state)
{
	for (size_t i = 0; i < 2 * SC_COUNT(screens); i++) {
		enum sc_format format = i % 2 ? SC_FORMAT_RGB565 : SC_FORMAT_XRGB;
		struct sc_buffer whole = { 0 }, banded = { 0 };

		show(&whole, format, screens[i / 2], 0, 1, draw_noise);
		show(&banded, format, screens[i / 2], 0, 7, draw_noise);
		assert_int_equal(memcmp(whole.memory, banded.memory, whole.capacity), 0);
		sc_buffer_finish(&whole);
		sc_buffer_finish(&banded);
	}
}

static void assert_color(const struct sc_image *image, int x, int y, uint32_t rgb)
{
	uint32_t pixel = sc_image_pixels(image, y)[x];

	for (int shift = 0; shift < 24; shift += 8)
		assert_true(abs((int)(pixel >> shift & 255) - (int)(rgb >> shift & 255)) <= 3);
}

static void test_the_picture_is_turned_and_fitted(void **state)
{
	static const uint32_t clockwise[] = { 0xff0000, 0x00ff00, 0xffffff, 0x0000ff };

	for (size_t i = 0; i < 4 * SC_COUNT(screens); i++) {
		int turns = (int)(i % 4);
		struct sc_buffer screen = { 0 };
		struct sc_box at =
			show(&screen, SC_FORMAT_XRGB, screens[i / 4], turns, 2, draw_quarters);
		const struct sc_image *image = &screen.image;

		assert_color(image, at.x0, at.y0, clockwise[(4 - turns) % 4]);
		assert_color(image, at.x1, at.y0, clockwise[(5 - turns) % 4]);
		assert_color(image, at.x1, at.y1, clockwise[(6 - turns) % 4]);
		assert_color(image, at.x0, at.y1, clockwise[(7 - turns) % 4]);
		assert_true(at.x0 == 0 || at.y0 == 0);
		if (at.x0 || at.y0) {
			assert_color(image, 0, 0, UNTOUCHED * 0x010101);
			assert_color(image, image->width - 1, image->height - 1,
				     UNTOUCHED * 0x010101);
		}
		sc_buffer_finish(&screen);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_bands_leave_no_seams),
		cmocka_unit_test(test_the_picture_is_turned_and_fitted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

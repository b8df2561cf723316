#include "draw/lettering.h"
#include "scenes/overlay/caption.h"
#include "unit.h"

#define WIDTH 160
#define HEIGHT 64

struct sheet {
	uint32_t pixels[HEIGHT][WIDTH];
};

static struct sc_box letter(struct sheet *sheet, const char *text, struct sc_lettering style)
{
	struct sc_image canvas = sc_image_wrap(SC_FORMAT_XRGB, WIDTH, HEIGHT, sheet->pixels);

	memset(sheet, 0, sizeof(*sheet));
	style.color = SC_WHITE;
	return sc_draw_text(&canvas, 0, 8, text, &style);
}

static bool look_alike(const struct sc_font *font, const char *first, const char *second)
{
	struct sheet a, b;

	letter(&a, first, (struct sc_lettering){ font });
	letter(&b, second, (struct sc_lettering){ font });
	return memcmp(&a, &b, sizeof(a)) == 0;
}

static void every_printable_character_has_its_own_glyph(void **state)
{
	for (int i = 0; i < 2; i++)
		for (int a = ' '; a <= '~'; a++)
			for (int b = ' '; b < a; b++)
				if (look_alike(i ? &sc_font_5x7 : &sc_font_8x8, (char[]){ a, 0 },
					       (char[]){ b, 0 }))
					fail_msg("%c looks like %c in font %d", a, b, i);
}

static void accents_show_and_the_rest_is_respelled(void **state)
{
	assert_false(look_alike(NULL, "é", "e"));
	assert_false(look_alike(NULL, "é", "è"));
	assert_true(look_alike(NULL, "éÜç", "e\u0301U\u0308c\u0327"));
	assert_true(look_alike(NULL, "Œ “ł” – Việt…", "OE \"l\" - Viet..."));
	assert_true(look_alike(NULL, "猫", "\xff"));
	assert_false(look_alike(NULL, "猫", " "));
}

static void long_text_wraps_then_shrinks_then_is_cut(void **state)
{
	struct sc_lettering style = { .scale = 2, .max_height = 40 };
	struct sheet got, want;

	assert_int_equal(sc_box_height(letter(&got, "one two three", style)), 40);
	letter(&want, "one two\nthree", style);
	assert_memory_equal(&got, &want, sizeof(got));

	assert_int_equal(sc_box_height(letter(&got, "one two three four five", style)), 20);

	style.max_height = 8;
	letter(&got, "abcdefghijklmnopqrstuvwxyz", style);
	letter(&want, "abcdefghijklmnopq...", style);
	assert_memory_equal(&got, &want, sizeof(got));
	assert_true(sc_box_is_empty(letter(&got, "", style)));
}

static void captions_fill_in_fields_and_keep_other_percent_signs(void **state)
{
	static const char *const cases[][2] = {
		{ "%Y-%m-%d %H:%M", "2031-03-04 05:06" },
		{ "%-d %b", "4 Mar" },
		{ "Cam1%H%M", "Cam10506" },
		{ "100% sure, 100%done, 5%", "100% sure, 100%done, 5%" },
		{ "100%%", "100%" },
		{ "%q %999999999Y %é %-", "%q %999999999Y %é %-" },
	};
	const struct tm time = {
		.tm_year = 131, .tm_mon = 2, .tm_mday = 4, .tm_hour = 5, .tm_min = 6
	};
	char text[64];

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		sc_caption_expand(text, sizeof(text), cases[i][0], &time);
		assert_string_equal(text, cases[i][1]);
	}
	sc_caption_expand(text, 6, "%Yéé", &time);
	assert_string_equal(text, "2031");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_printable_character_has_its_own_glyph),
		cmocka_unit_test(accents_show_and_the_rest_is_respelled),
		cmocka_unit_test(long_text_wraps_then_shrinks_then_is_cut),
		cmocka_unit_test(captions_fill_in_fields_and_keep_other_percent_signs),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A program's line, a chord, and {value}. */
#include "actions/argv.h"
#include "actions/chord.h"
#include "actions/kind.h"
#include "base/text.h"
#include "unit.h"

static void a_line_splits_as_in_a_shell(void **state)
{
	static const char *const cases[][2] = {
		{ "a  b\tc", "[a][b][c]" },
		{ "\"/opt/my tools/x\" 'a \"b' \"\"", "[/opt/my tools/x][a \"b][]" },
		{ "/opt/my\\ tools/x it\\'s", "[/opt/my tools/x][it's]" },
		{ "x \"{\\\"on\\\":true}\"", "[x][{\"on\":true}]" },
		{ "~/x ~/y '~/z' a~/b", "[/my home/x][/my home/y][~/z][a~/b]" },
		{ "x a\\nb '\\' \"c\\\\\" \\", "[x][a\\nb][\\][c\\\\][\\]" },
		{ "x $HOME *>y", "[x][$HOME][*>y]" },
	};
	struct sc_argv argv;

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		char words[256] = "";

		assert_int_equal(sc_argv_parse(&argv, cases[i][0], "/my home", NULL), 0);
		for (char **word = argv.words; *word; word++)
			sc_text_append(words, sizeof(words), "[%s]", *word);
		assert_string_equal(words, cases[i][1]);
	}
}

static void a_line_that_cannot_be_split_says_why(void **state)
{
	char home[1024] = "", many[128] = "";
	struct sc_argv argv;
	struct sc_error err;

	assert_int_equal(sc_argv_parse(&argv, "x \"a\\\"", NULL, &err), -EINVAL);
	assert_contains(err.message, "left open");
	for (int i = 0; i <= SC_ARGV_MAX_WORDS; i++)
		sc_text_append(many, sizeof(many), "a ");
	assert_int_equal(sc_argv_parse(&argv, many, NULL, &err), -EINVAL);
	assert_contains(err.message, "32 words");
	memset(home, 'h', sizeof(home) - 1);
	assert_int_equal(sc_argv_parse(&argv, "~/a ~/b", home, &err), -EINVAL);
	assert_contains(err.message, "too long");
}

static void only_a_near_key_is_suggested(void **state)
{
	static const char *const cases[][2] = {
		{ "ctrl+pagedwn", "no such key 'pagedwn'; did you mean PAGEDOWN?" },
		{ "click", "no such key 'click'; a hand clicks with pointer.enabled" },
		{ "louder", "use a Linux key name" },
	};
	struct sc_chord chord;
	struct sc_error err;

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		assert_int_equal(sc_chord_parse(&chord, cases[i][0], &err), -EINVAL);
		assert_contains(err.message, cases[i][1]);
	}
}

static void every_value_is_filled_in(void **state)
{
	char text[64];

	sc_act_expand(&(struct sc_act){ .dial = 7 }, "{\"a\":{value}} %s {value}{valu}", text,
		      sizeof(text));
	assert_string_equal(text, "{\"a\":7} %s 7{valu}");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_line_splits_as_in_a_shell),
		cmocka_unit_test(a_line_that_cannot_be_split_says_why),
		cmocka_unit_test(only_a_near_key_is_suggested),
		cmocka_unit_test(every_value_is_filled_in),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

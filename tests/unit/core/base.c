/* Text, JSON, settings and files. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/json.h"
#include "base/setting.h"
#include "base/text.h"
#include "unit.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static void expect_text(const uint8_t *bytes, size_t size)
{
	char *text = NULL;

	assert_int_equal(sc_text_decode(&text, bytes, size, NULL), 0);
	assert_string_equal(text, "a\n\xc3\xa9\n");
	free(text);
}

static void every_encoding_reads_alike(void **state)
{
	struct sc_error err;
	char *text;

	expect_text(BYTES("a\n\xc3\xa9\n"));
	expect_text(BYTES("\xef\xbb\xbf"
			  "a\r\n\xc3\xa9\r\n"));
	expect_text(BYTES("a\r\xe9\r"));
	expect_text(BYTES("\xff\xfe"
			  "a\0\r\0\n\0\xe9\0\n\0"));
	expect_text(BYTES("\0a\0\n\0\xe9\0\n"));
	assert_int_equal(sc_text_decode(&text, BYTES("ELF\0\0\1"), &err), -EILSEQ);
	assert_contains(err.message, "not a text file");
}

static void copies_end_on_a_whole_character(void **state)
{
	char text[4];

	assert_false(sc_text_copy(text, sizeof(text), "ab\xc3\xa9"));
	assert_string_equal(text, "ab");
	assert_true(sc_text_copy_printable(text, sizeof(text), "\x1b\xff!"));
	assert_string_equal(text, "?\?!");
}

static void json_keeps_text_as_text(void **state)
{
	char text[80];
	struct sc_json json = { .text = text, .size = sizeof(text) };

	sc_json_begin_object(&json, NULL);
	sc_json_string(&json, "a", "\"\\\n\xff{");
	sc_json_real(&json, "b", -0.001, 2);
	sc_json_real(&json, "c", 12.5, 6);
	sc_json_end_object(&json);
	assert_string_equal(text, "{\"a\":\"\\\"\\\\\\u000a\\ufffd{\",\"b\":0.0,\"c\":12.5}");
	assert_false(json.overflowed);
	sc_json_string(&json, NULL, "a text that is too long for what is left of the buffer");
	assert_true(json.overflowed);
}

static const char *typed(struct sc_setting row, const char *text)
{
	static char shown[64];
	double storage;

	row.key = "a.b";
	row.size = row.type == SC_BOOL ? 1 : row.type == SC_REAL || row.type == SC_SIZE ? 8 : 4;
	if (sc_setting_parse(&row, &storage, text, NULL) < 0)
		return "refused";
	sc_setting_format(&row, &storage, shown, sizeof(shown));
	return shown;
}

static void values_read_as_meant_or_not_at_all(void **state)
{
	const struct sc_setting count = { .type = SC_INT, .min = 1, .max = 5000, SC_WORDS("off") };
	const struct sc_setting real = { .type = SC_REAL, .min = -9, .max = 5000 };

	assert_string_equal(typed(count, "080"), "80");
	assert_string_equal(typed(count, "None"), "off");
	assert_string_equal(typed(count, "30fps"), "refused");
	assert_string_equal(typed(count, "4294967297"), "refused");
	assert_string_equal(typed(count, "1.000"), "refused");
	assert_string_equal(typed(real, "-2,5"), "-2.5");
	assert_string_equal(typed(real, "1,500"), "refused");
	assert_string_equal(typed(real, "nan"), "refused");
	assert_string_equal(typed((struct sc_setting){ .type = SC_BOOL }, "YES"), "on");
	assert_string_equal(typed((struct sc_setting){ .type = SC_COLOR }, "#F80"), "#ff8800");
	assert_string_equal(typed((struct sc_setting){ .type = SC_COLOR }, "008000"), "green");
	assert_string_equal(typed((struct sc_setting){ .type = SC_SIZE, .max = 999 }, "64 X 48"),
			    "64x48");
}

static void a_failed_write_keeps_the_old_file(void **state)
{
	char folder[] = "/tmp/saccade-XXXXXX", *text = NULL;
	struct sc_error err;

	assert_non_null(mkdtemp(folder));
	assert_int_equal(chdir(folder), 0);
	assert_int_equal(sc_file_replace("kept", "old", 3, NULL), 0);
	assert_int_equal(mkdir("kept.new", 0700), 0);
	assert_true(sc_file_replace("kept", "new", 3, &err) < 0);
	assert_contains(err.message, "cannot write kept");
	assert_int_equal(sc_file_read_text(&text, "kept", 3, NULL), 0);
	assert_string_equal(text, "old");
	free(text);
	assert_int_equal(sc_file_read_text(&text, "kept", 2, NULL), -EFBIG);
	assert_int_equal(sc_file_read_text(&text, "/dev/zero", 9999, NULL), -EFBIG);
	assert_int_equal(unlink("kept") | rmdir("kept.new") | rmdir(folder), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_encoding_reads_alike),
		cmocka_unit_test(copies_end_on_a_whole_character),
		cmocka_unit_test(json_keeps_text_as_text),
		cmocka_unit_test(values_read_as_meant_or_not_at_all),
		cmocka_unit_test(a_failed_write_keeps_the_old_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

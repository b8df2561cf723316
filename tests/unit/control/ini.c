#include "config/ini.h"

#include <stdlib.h>

#include "base/rng.h"
#include "base/text.h"
#include "unit.h"

#define LISTING_SIZE 8192

static void list_entry(void *context, const struct sc_ini_entry *entry)
{
	sc_text_append(context, LISTING_SIZE, "%d %s<%s>", entry->line, entry->key, entry->value);
}

/* Entries as "LINE KEY<VALUE>", then problems as "!LINE". */
static void assert_reads_as(const char *text, const char *expected)
{
	struct sc_problems problems = { 0 };
	char listing[LISTING_SIZE] = "";
	char *copy = strdup(text);

	sc_ini_parse("f", copy, list_entry, listing, &problems);
	free(copy);
	for (int i = 0; i < problems.count; i++) {
		assert_null(strstr(problems.list[i].error.message, "hunter2"));
		sc_text_append(listing, sizeof(listing), "!%d", problems.list[i].line);
	}
	assert_string_equal(listing, expected);
}

static void reads_what_iniparser_alone_gets_wrong(void **state)
{
	static const char *const cases[][2] = {
		{ "[a]\nk=#ff0000", "2 a.k<#ff0000>" },
		{ "[a]\nk = #ff0000 # red", "2 a.k<#ff0000>" },
		{ "[a]\nk=ab#c;d", "2 a.k<ab#c;d>" },
		{ "[a]\nk = \"c:\\dir\\\"", "2 a.k<c:\\dir\\>" },
		{ "[a] ; note\nk=1", "2 a.k<1>" },
		{ "[a]\n[b] ; x=y\nk=1", "3 b.k<1>" },
		{ "[a]\n; see c:\\\nk=1", "3 a.k<1>" },
		{ "[a]\nk=1 # note \\\nj=2", "2 a.k<1>3 a.j<2>" },
		{ "[a]\nk=x\\", "2 a.k<x\\>" },
		{ "[a]\nk: 1\nj: x=y\nl = 0:1", "2 a.k<1>3 a.j<x=y>4 a.l<0:1>" },
		{ "[a]\nk=1\nk=2\n[a]\nk=3", "2 a.k<1>3 a.k<2>5 a.k<3>" },
		{ "a.k=1", "1 a.k<1>" },
		{ "[a:b]\nk=1", "2 a:b.k<1>" },
		{ "  [ Ab ]\n\t  Kk \t= Vv  ", "2 ab.kk<Vv>" },
		{ "[a]\nk=\nj= # none\nl= ;none\nm=''", "2 a.k<>3 a.j<>4 a.l<>5 a.m<>" },
		{ "[a]\nk=;x\nj=; none\nl=;x ;y", "2 a.k<;x>3 a.j<>4 a.l<;x>" },
		{ "[a]\nk = {\"m\":\"door #2\"} # c", "2 a.k<{\"m\":\"door #2\"}>" },
		{ "[a]\nk = [\"\",'a ;b',\"c\\\" #d\"] ; e", "2 a.k<[\"\",'a ;b',\"c\\\" #d\"]>" },
		{ "[a]\nk = say --text=\"no #1\" # c", "2 a.k<say --text=\"no #1\">" },
		{ "[a]\nk = dir \"c:\\\" # c", "2 a.k<dir \"c:\\\">" },
		{ "[a]\nk = 5\" disk # not 3\"", "2 a.k<5\" disk>" },
		{ "[a]\nk = rtsp://u:p#;?&=%@h/a?b=c;d", "2 a.k<rtsp://u:p#;?&=%@h/a?b=c;d>" },
		{ "[a]\nk=100%25 %", "2 a.k<100%25 %>" },
		{ "[a]\nk=\" a # b \" # c", "2 a.k< a # b >" },
		{ "[a]\nk=\u201ca b\u201d", "2 a.k<a b>" },
		{ "[a]\nk=say 'a ; b' ; c", "2 a.k<say 'a ; b'>" },
		{ "[a]\nk=\"/my prog\" \"x y\"", "2 a.k<\"/my prog\" \"x y\">" },
		{ "[a]\nk=it's ; isn't", "2 a.k<it's>" },
		{ "", "" },
	};

	for (size_t i = 0; i < SC_COUNT(cases); i++)
		assert_reads_as(cases[i][0], cases[i][1]);
}

static void reports_each_bad_line_without_quoting_it(void **state)
{
	assert_reads_as("[a]\npassword hunter2\nk=\"hunter2\n=1\nj=2\n[b\nl=3\n[]\n[c] d\n[e]\nm=4",
			"5 a.j<2>11 e.m<4>!2!3!4!6!8!9");
}

static void takes_long_comments_and_refuses_long_values(void **state)
{
	char text[LISTING_SIZE], expected[LISTING_SIZE];

	snprintf(text, sizeof(text), "#%03000d\n[a]\nk=%0900d\nj=%01100d\nl=1", 0, 0, 0);
	snprintf(expected, sizeof(expected), "3 a.k<%0900d>5 a.l<1>!4", 0);
	assert_reads_as(text, expected);
}

static void the_limit_counts_bytes_whatever_they_are(void **state)
{
	char value[901] = "", text[LISTING_SIZE], expected[LISTING_SIZE];

	for (int i = 0; i < 900; i++)
		value[i] = "%H:[=]\\"[i % 7];
	snprintf(text, sizeof(text), "k = %s", value);
	snprintf(expected, sizeof(expected), "1 k<%s>", value);
	assert_reads_as(text, expected);
}

static void reads_back_whatever_it_writes(void **state)
{
	static const char *const pieces[] = { "a",  "B", " ", "#", ";", "\"",	  "'",
					      "\\", "%", "=", ":", "[", "\u201c", "\u201d" };
	struct sc_rng rng = { 7 };

	for (int round = 0; round < 3000; round++) {
		char value[64] = "", text[256], expected[128];
		FILE *out = fmemopen(text, sizeof(text), "w");

		for (unsigned left = (unsigned)sc_rng_int(&rng, 0, 7); left > 0; left--)
			sc_text_append(value, sizeof(value), "%s",
				       pieces[sc_rng_next(&rng) % SC_COUNT(pieces)]);
		sc_ini_write_entry(out, "k", value);
		fputs(" # file \u201cit's\u201d \"a\"", out);
		fclose(out);
		snprintf(expected, sizeof(expected), "1 k<%s>", value);
		assert_reads_as(text, expected);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(reads_what_iniparser_alone_gets_wrong),
		cmocka_unit_test(reports_each_bad_line_without_quoting_it),
		cmocka_unit_test(takes_long_comments_and_refuses_long_values),
		cmocka_unit_test(the_limit_counts_bytes_whatever_they_are),
		cmocka_unit_test(reads_back_whatever_it_writes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

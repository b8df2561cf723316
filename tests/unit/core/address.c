#include "base/address.h"

#include "base/rng.h"
#include "base/text.h"
#include "unit.h"

static void secrets_are_hidden_and_nothing_else(void **state)
{
	static const char *const cases[][2] = {
		{ "rtsp://admin:secret@cam:554/a", "rtsp://admin:***@cam:554/a" },
		{ "RTSP://me@home:p@s/s#?@cam/a", "RTSP://me@home:***@cam/a" },
		{ "rtsp://a:two words@cam/a", "rtsp://a:***@cam/a" },
		{ "rtsp://a:1234@cam: no; use USER:PASSWORD@",
		  "rtsp://a:***@cam: no; use USER:PASSWORD@" },
		{ "cannot be 'rtsp://admin:secr...' here", "cannot be 'rtsp://admin:*** here" },
		{ "http://c/v.cgi?user=a&loginpas=x&n=1",
		  "http://c/v.cgi?user=a&loginpas=***&n=1" },
		{ "http://[::1]:8080/a?channel=1", "http://[::1]:8080/a?channel=1" },
		{ "http://cam:8080/a: no; use USER:PASSWORD@",
		  "http://cam:8080/a: no; use USER:PASSWORD@" },
		{ "/srv/a:b@c.mp4", "/srv/a:b@c.mp4" },
	};

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		char text[80];

		sc_text_copy(text, sizeof(text), cases[i][0]);
		for (int pass = 0; pass < 2; pass++) {
			sc_address_hide_secrets(text, sizeof(text));
			assert_string_equal(text, cases[i][1]);
		}
	}
}

static void no_password_survives_in_the_arguments(void **state)
{
	struct sc_rng rng = { 17 };

	for (int i = 0; i < 5000; i++) {
		char word[64] = "--source=rtsp://me:";
		size_t size;

		for (int length = 1 + i % 9; length > 0; length--)
			sc_text_append(word, sizeof(word), "%c",
				       "ZZZ7@/:#?&=%"[sc_rng_int(&rng, 0, 11)]);
		sc_text_append(word, sizeof(word), "@cam/a");
		size = strlen(word) + 1;
		sc_address_hide_arguments((char *[]){ word, NULL });
		assert_null(memchr(word, 'Z', size));
		assert_true(strlen(word) < size && strstr(word, "me:***@cam"));
	}
}

static void a_password_is_encoded_as_it_was_typed(void **state)
{
	char text[64];

	assert_true(sc_address_normalize(text, sizeof(text), "RTSP://A:p@/#%41@cam/X"));
	assert_string_equal(text, "rtsp://A:p%40%2F%23%41@cam/X");
	assert_true(sc_address_normalize(text, sizeof(text), "http://cam:80/a@b"));
	assert_string_equal(text, "http://cam:80/a@b");
	assert_false(sc_address_normalize(text, 12, "http://cam:80/a"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(secrets_are_hidden_and_nothing_else),
		cmocka_unit_test(no_password_survives_in_the_arguments),
		cmocka_unit_test(a_password_is_encoded_as_it_was_typed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

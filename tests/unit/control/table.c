/* What must hold for every row, whoever adds it. */
#include "daemon/settings.h"

#include <stdio.h>
#include <stdlib.h>

#include "unit.h"

static struct sc_settings settings, copy;

static int list_with_an_action(struct sc_key **keys)
{
	struct sc_key key;
	int count;

	sc_schema_defaults(&sc_settings_schema, &settings);
	assert_int_equal(sc_key_claim(&key, &sc_settings_schema, &settings, "action.lamp.on", NULL),
			 0);
	count = sc_schema_list(keys, &sc_settings_schema, &settings);
	assert_true(count > 0);
	return count;
}

static void rows_have_their_own_name_and_place(void **state)
{
	struct sc_key *keys;
	int count = list_with_an_action(&keys);

	for (const struct sc_key *a = keys; a < keys + count; a++) {
		size_t start = a->base + a->row->offset;

		assert_non_null(a->row->help);
		assert_int_equal(strspn(a->name, "abcdefghijklmnopqrstuvwxyz0123456789_."),
				 strlen(a->name));
		for (const struct sc_key *b = keys; b < a; b++) {
			size_t other = b->base + b->row->offset;

			assert_string_not_equal(a->name, b->name);
			assert_true(start + a->row->size <= other || other + b->row->size <= start);
			if (sc_key_same_section(a->name, b->name))
				assert_true(sc_key_same_section(a->name, a[-1].name));
		}
	}
	free(keys);
}

static void defaults_read_back_from_their_text(void **state)
{
	char text[SC_SETTING_TEXT_SIZE];
	struct sc_key *keys;
	int count = list_with_an_action(&keys);

	memcpy(&copy, &settings, sizeof(copy));
	for (int i = 0; i < count; i++) {
		sc_key_format(&keys[i], &settings, text);
		assert_int_equal(sc_key_parse(&keys[i], &copy, text, NULL), 0);
	}
	assert_memory_equal(&copy, &settings, sizeof(copy));
	free(keys);
}

static void the_socket_names_no_path_program_or_address(void **state)
{
	struct sc_key *keys;
	int count = list_with_an_action(&keys);

	for (const struct sc_key *key = keys; key < keys + count; key++)
		if (key->row->type == SC_PATH || key->row->secret ||
		    strncmp(key->name, "action", 6) == 0 || strncmp(key->name, "web.", 4) == 0 ||
		    strncmp(key->name, "mqtt.", 5) == 0)
			assert_string_equal(sc_key_is_open_to(key, "/tmp/x") ? key->name : "", "");
	free(keys);
}

static void an_unknown_key_names_the_nearest(void **state)
{
	static const char *const cases[][2] = {
		{ "threshold.levle", "threshold.level?" },   { "camra.mirror", "camera.mirror?" },
		{ "display.mirror", "camera.mirror?" },	     { "rotate", "camera.rotate?" },
		{ "action.lamp.hlod", "action.lamp.hold?" },
	};
	struct sc_error error;
	struct sc_key key;

	sc_schema_defaults(&sc_settings_schema, &settings);
	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		assert_int_equal(
			sc_key_claim(&key, &sc_settings_schema, &settings, cases[i][0], &error),
			-ENOENT);
		assert_contains(error.message, cases[i][1]);
	}
	assert_int_equal(settings.actions.count, 0);
}

static void actions_are_counted_by_name_up_to_the_limit(void **state)
{
	struct sc_key key;
	char name[32];

	sc_schema_defaults(&sc_settings_schema, &settings);
	for (int i = 0; i <= SC_MAX_ACTIONS; i++) {
		snprintf(name, sizeof(name), "action.a-%d.on", i);
		assert_int_equal(sc_key_claim(&key, &sc_settings_schema, &settings, name, NULL),
				 i < SC_MAX_ACTIONS ? 0 : -EINVAL);
	}
	assert_int_equal(
		sc_key_claim(&key, &sc_settings_schema, &settings, "Action.A_3.Hold", NULL), 0);
	assert_string_equal(key.name, "action.a-3.hold");
	assert_int_equal(sc_key_claim(&key, &sc_settings_schema, &settings, "action.on", NULL),
			 -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rows_have_their_own_name_and_place),
		cmocka_unit_test(defaults_read_back_from_their_text),
		cmocka_unit_test(the_socket_names_no_path_program_or_address),
		cmocka_unit_test(an_unknown_key_names_the_nearest),
		cmocka_unit_test(actions_are_counted_by_name_up_to_the_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

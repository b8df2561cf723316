/* The history's store, in a real folder. Closing it without a flush stands for a kill. */
#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/rng.h"
#include "history/store.h"
#include "unit.h"

#define PICTURE_BYTES 10000

struct rig {
	char folder[32], events[64];
	struct sc_history *history;
	int added;
};

static void reopen(struct rig *rig)
{
	sc_history_close(rig->history);
	assert_int_equal(sc_history_open(&rig->history, rig->folder, NULL), 0);
}

static int set_up(void **state)
{
	struct rig *rig = *state = calloc(1, sizeof(*rig));

	strcpy(rig->folder, "history-XXXXXX");
	assert_non_null(mkdtemp(rig->folder));
	snprintf(rig->events, sizeof(rig->events), "%s/events.jsonl", rig->folder);
	reopen(rig);
	return 0;
}

/* Clearing must leave the folder empty. */
static int tear_down(void **state)
{
	struct rig *rig = *state;
	int ret = sc_history_clear(rig->history, NULL) < 0 ? -1 : rmdir(rig->folder);

	sc_history_close(rig->history);
	free(rig);
	return ret;
}

static void add(struct rig *rig, int count, bool with_picture)
{
	for (char json[64]; count > 0; count--) {
		int64_t id;

		snprintf(json, sizeof(json), "{\"event\":\"gesture\",\"n\":%d}", rig->added++);
		id = sc_history_add(rig->history, json, with_picture);
		if (id)
			sc_history_add_picture(rig->history, id, calloc(1, PICTURE_BYTES),
					       PICTURE_BYTES);
	}
}

static void flush(struct rig *rig)
{
	assert_int_equal(sc_history_flush(rig->history, NULL), 0);
}

/* The history must be the last count events. Returns how many of them have a picture. */
static int expect_last(struct rig *rig, int count)
{
	json_t *events = sc_history_list(rig->history, SC_HISTORY_LENGTH);
	int pictures = 0;

	assert_int_equal(json_array_size(events), count);
	for (int i = 0; i < count; i++) {
		json_t *event = json_array_get(events, (size_t)i);
		json_int_t id = json_integer_value(json_object_get(event, "picture"));
		uint8_t *jpeg = NULL;
		size_t size = 0;

		assert_int_equal(json_integer_value(json_object_get(event, "n")),
				 rig->added - count + i);
		if (id)
			sc_history_read_picture(rig->history, id, &jpeg, &size, NULL);
		assert_int_equal(size, id ? PICTURE_BYTES : 0);
		pictures += id != 0;
		free(jpeg);
	}
	json_decref(events);
	return pictures;
}

static int folder_bytes(const struct rig *rig, const char *ending)
{
	DIR *folder = opendir(rig->folder);
	struct stat info;
	int total = 0;

	assert_non_null(folder);
	for (const struct dirent *entry; (entry = readdir(folder));)
		if (strstr(entry->d_name, ending) &&
		    fstatat(dirfd(folder), entry->d_name, &info, 0) == 0)
			total += (int)info.st_size;
	closedir(folder);
	return total;
}

static void write_events(const struct rig *rig, const char *mode, const char *bytes, size_t size)
{
	FILE *file = fopen(rig->events, mode);

	assert_non_null(file);
	assert_int_equal(fwrite(bytes, 1, size, file), size);
	fclose(file);
}

static void a_million_events_stay_within_the_limits(void **state)
{
	const int line_bytes = sizeof("{\"event\":\"gesture\",\"n\":1000000}");
	struct sc_rng rng = { 16 };
	struct rig *rig = *state;

	sc_history_limit_pictures(rig->history, 5 * PICTURE_BYTES);
	while (rig->added < 1000000) {
		add(rig, sc_rng_int(&rng, 0, 255) * (rig->added < 10000 ? 1 : 300), false);
		add(rig, sc_rng_int(&rng, 0, 1), true);
		flush(rig);
		assert_in_range(folder_bytes(rig, ".jsonl"), 1,
				SC_HISTORY_MAX_LINES * line_bytes + 400);
		assert_in_range(folder_bytes(rig, ".jpg"), 0, 5 * PICTURE_BYTES);
	}
	reopen(rig);
	expect_last(rig, SC_HISTORY_LENGTH);
}

static void an_event_is_appended_and_not_rewritten(void **state)
{
	struct rig *rig = *state;
	struct stat before, after;

	add(rig, SC_HISTORY_LENGTH, false);
	flush(rig);
	reopen(rig);
	stat(rig->events, &before);
	add(rig, 1, false);
	flush(rig);
	stat(rig->events, &after);
	assert_int_equal(after.st_ino, before.st_ino);
	assert_in_range(after.st_size - before.st_size, 1, 40);
}

static void a_torn_line_costs_only_itself(void **state)
{
	static const char torn[] = "\0\0\0\n{\"event\":\"gest";

	add(*state, 3, true);
	flush(*state);
	write_events(*state, "a", torn, sizeof(torn) - 1);
	reopen(*state);
	add(*state, 1, false);
	flush(*state);
	reopen(*state);
	assert_int_equal(expect_last(*state, 4), 3);
}

static void what_the_disk_refused_is_written_once_there_is_room(void **state)
{
	struct rlimit usual, tight;
	struct rig *rig = *state;
	struct sc_error err;
	int first, second;

	add(rig, 3, false);
	flush(rig);
	add(rig, 3, false);
	signal(SIGXFSZ, SIG_IGN);
	getrlimit(RLIMIT_FSIZE, &usual);
	tight = (struct rlimit){ (rlim_t)folder_bytes(rig, ".jsonl") + 5, usual.rlim_max };
	setrlimit(RLIMIT_FSIZE, &tight);
	first = sc_history_flush(rig->history, NULL);
	second = sc_history_flush(rig->history, &err);
	setrlimit(RLIMIT_FSIZE, &usual);
	assert_true(first < 0 && second < 0);
	assert_contains(err.message, "free some disk space");
	expect_last(rig, 6);
	flush(rig);
	reopen(rig);
	expect_last(rig, 6);
}

static void the_oldest_pictures_go_first_and_all_go_when_none_is_wanted(void **state)
{
	struct rig *rig = *state;

	sc_history_limit_pictures(rig->history, 4 * PICTURE_BYTES);
	add(rig, 6, true);
	assert_int_equal(expect_last(rig, 6), 3); /* Each takes whole blocks. */
	flush(rig);
	reopen(rig);
	assert_int_equal(expect_last(rig, 6), 3);
	sc_history_limit_pictures(rig->history, 0);
	flush(rig);
	assert_int_equal(expect_last(rig, 6), 0);
	assert_int_equal(folder_bytes(rig, ".jpg"), 0);
}

static void a_newer_format_is_left_alone(void **state)
{
	static const char newer[] = "{\"version\":2}\nanything\n";
	struct rig *rig = *state;
	struct sc_error err;

	write_events(rig, "w", newer, sizeof(newer) - 1);
	reopen(rig);
	add(rig, 2, false);
	assert_int_equal(sc_history_flush(rig->history, &err), -ENOTSUP);
	assert_contains(err.message, "newer Saccade");
	assert_int_equal(folder_bytes(rig, ".jsonl"), sizeof(newer) - 1);
	expect_last(rig, 2);
}

static void a_second_daemon_leaves_the_folder_to_the_first(void **state)
{
	struct rig *rig = *state, second = *rig;

	add(rig, 2, false);
	flush(rig);
	second.history = NULL;
	reopen(&second);
	add(&second, 5, false);
	assert_int_equal(sc_history_flush(second.history, NULL), -EBUSY);
	assert_int_equal(sc_history_clear(second.history, NULL), 0);
	sc_history_close(second.history);
	reopen(rig);
	expect_last(rig, 2);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_million_events_stay_within_the_limits),
		TEST(an_event_is_appended_and_not_rewritten),
		TEST(a_torn_line_costs_only_itself),
		TEST(what_the_disk_refused_is_written_once_there_is_room),
		TEST(the_oldest_pictures_go_first_and_all_go_when_none_is_wanted),
		TEST(a_newer_format_is_left_alone),
		TEST(a_second_daemon_leaves_the_folder_to_the_first),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

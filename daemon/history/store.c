#include "history/store.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "history/ring.h"

#define MAX_PICTURE_BYTES (256 * 1024)
#define MAX_PICTURE_ID (INT64_C(1) << 53) /* JavaScript's exact integers end here. */

struct sc_history {
	/* The flushing thread's. */
	struct sc_history_files files;
	struct sc_error unusable; /* Why the folder is left alone, if it has a code. */
	int file_lines;		  /* SC_HISTORY_MAX_LINES when it must be written anew. */

	pthread_mutex_t lock; /* Never held while the disk is used. */
	struct sc_history_ring ring;
};

/* Returns NULL for an event that is too long even without its explanation. */
static char *make_line(json_t *event)
{
	for (int try = 0; try < 2; try++) {
		char *line = json_dumps(event, JSON_COMPACT | JSON_REAL_PRECISION(15));

		if (line && strlen(line) < SC_HISTORY_LINE_SIZE)
			return line;
		free(line);
		json_object_del(event, "detail");
		json_object_del(event, "error");
	}
	return NULL;
}

static void take_stored(void *context, json_t *event)
{
	struct sc_history *history = context;
	int64_t id = json_integer_value(json_object_get(event, "picture"));
	struct sc_history_entry entry = { .line = make_line(event) };
	char path[SC_PATH_SIZE];
	struct stat info;

	sc_history_files_picture_path(&history->files, id, path);
	if (id > history->ring.last_picture && id < MAX_PICTURE_ID && stat(path, &info) == 0 &&
	    info.st_size > 0 && info.st_size <= MAX_PICTURE_BYTES) {
		entry.picture = id;
		entry.picture_size = (size_t)info.st_size;
	}
	sc_history_ring_push(&history->ring, entry);
}

/* A folder that cannot be made yet, as on a full disk, is tried again by each flush. */
static void load(struct sc_history *history)
{
	struct sc_error err;
	int ret = sc_history_files_lock(&history->files, &err);

	if (ret < 0 && access(history->files.folder, F_OK) < 0)
		return;
	if (ret == 0)
		ret = sc_history_files_read(&history->files, take_stored, history, &err);
	if (ret < 0)
		history->unusable = err;
	else
		history->file_lines = ret;
	history->ring.unwritten = 0;
}

int sc_history_open(struct sc_history **out, const char *folder, struct sc_error *err)
{
	struct sc_history *history = calloc(1, sizeof(*history));

	if (!history)
		return sc_fail_no_memory(err);
	pthread_mutex_init(&history->lock, NULL);
	history->files.fd = -1;
	history->file_lines = SC_HISTORY_MAX_LINES;
	history->ring.picture_limit = SIZE_MAX;
	history->ring.needs_pruning = true;
	if (folder && sc_text_copy(history->files.folder, sizeof(history->files.folder), folder))
		load(history);
	else
		sc_refuse(&history->unusable, ENOENT, "set XDG_STATE_HOME and start again",
			  "there is no folder to keep the history in");
	*out = history;
	return 0;
}

void sc_history_close(struct sc_history *history)
{
	if (!history)
		return;
	while (history->ring.count)
		sc_history_ring_drop_oldest(&history->ring);
	sc_history_files_unlock(&history->files);
	pthread_mutex_destroy(&history->lock);
	free(history);
}

void sc_history_limit_pictures(struct sc_history *history, size_t limit)
{
	pthread_mutex_lock(&history->lock);
	history->ring.picture_limit = limit;
	sc_history_ring_fit_pictures(&history->ring);
	pthread_mutex_unlock(&history->lock);
}

int64_t sc_history_add(struct sc_history *history, const char *json, int64_t wall_ms)
{
	struct sc_history_entry entry = { 0 };

	if (wall_ms)
		entry.picture = wall_ms > history->ring.last_picture
					? wall_ms
					: history->ring.last_picture + 1;
	if (entry.picture || strlen(json) >= SC_HISTORY_LINE_SIZE) {
		json_t *event = json_loads(json, 0, NULL);

		if (entry.picture)
			json_object_set_new(event, "picture", json_integer(entry.picture));
		entry.line = make_line(event);
		json_decref(event);
	} else {
		entry.line = strdup(json);
	}
	pthread_mutex_lock(&history->lock);
	sc_history_ring_push(&history->ring, entry);
	pthread_mutex_unlock(&history->lock);
	return entry.picture;
}

void sc_history_add_picture(struct sc_history *history, int64_t id, uint8_t *jpeg, size_t size)
{
	struct sc_history_entry *entry;

	pthread_mutex_lock(&history->lock);
	entry = sc_history_ring_find_picture(&history->ring, id, false);
	if (entry && entry->picture == id)
		sc_history_ring_fill_picture(&history->ring, entry, jpeg, size);
	else
		free(jpeg);
	pthread_mutex_unlock(&history->lock);
}

json_t *sc_history_list(struct sc_history *history, int count)
{
	json_t *events = json_array();

	pthread_mutex_lock(&history->lock);
	for (int i = sc_max(history->ring.count - count, 0); i < history->ring.count; i++) {
		const struct sc_history_entry *entry = sc_history_ring_at(&history->ring, i);
		json_t *event = json_loads(entry->line, 0, NULL);

		if (!entry->picture_size)
			json_object_del(event, "picture");
		json_array_append_new(events, event);
	}
	pthread_mutex_unlock(&history->lock);
	return events;
}

/* Lines are appended until the file holds twice what is kept, and then it is written anew. */
static int write_events(struct sc_history *history, struct sc_error *err)
{
	bool is_anew;
	int count, ret;
	char *text;

	pthread_mutex_lock(&history->lock);
	is_anew = history->file_lines + sc_max(history->ring.unwritten, 1) > SC_HISTORY_MAX_LINES;
	count = is_anew ? history->ring.count : history->ring.unwritten;
	text = sc_history_ring_join(&history->ring, is_anew ? SC_HISTORY_HEADER : "", count);
	history->ring.unwritten = 0;
	pthread_mutex_unlock(&history->lock);
	if (!text)
		ret = sc_fail_no_memory(err);
	else if (count == 0)
		ret = 0;
	else if (is_anew)
		ret = sc_history_files_replace(&history->files, text, err);
	else
		ret = sc_history_files_append(&history->files, text, err);
	free(text);
	if (ret < 0)
		history->file_lines = SC_HISTORY_MAX_LINES;
	else if (count > 0)
		history->file_lines = count + (is_anew ? 0 : history->file_lines);
	return ret;
}

static void prune_pictures(struct sc_history *history)
{
	const struct sc_history_entry *oldest;
	int64_t first_id = 0;

	pthread_mutex_lock(&history->lock);
	if (history->ring.needs_pruning) {
		oldest = sc_history_ring_find_picture(&history->ring, 1, false);
		first_id = oldest ? oldest->picture : INT64_MAX;
	}
	history->ring.needs_pruning = false;
	pthread_mutex_unlock(&history->lock);
	if (first_id)
		sc_history_files_prune(&history->files, first_id);
}

static uint8_t *copy_jpeg(const struct sc_history_entry *entry)
{
	uint8_t *copy = malloc(entry->picture_size);

	return copy ? memcpy(copy, entry->jpeg, entry->picture_size) : NULL;
}

/* Returns 1 after writing one, or 0 when none waits. One that the disk refuses is dropped. */
static int write_picture(struct sc_history *history, struct sc_error *err)
{
	struct sc_history_entry taken = { 0 }, *entry;
	char path[SC_PATH_SIZE];
	int ret;

	pthread_mutex_lock(&history->lock);
	entry = sc_history_ring_find_picture(&history->ring, 1, true);
	if (entry) {
		taken = *entry;
		taken.jpeg = copy_jpeg(entry);
	}
	pthread_mutex_unlock(&history->lock);
	if (!taken.jpeg)
		return 0;
	prune_pictures(history);
	sc_history_files_picture_path(&history->files, taken.picture, path);
	ret = sc_file_replace(path, taken.jpeg, taken.picture_size, NULL);
	free(taken.jpeg);
	pthread_mutex_lock(&history->lock);
	if (entry->picture == taken.picture) {
		free(entry->jpeg);
		entry->jpeg = NULL;
		if (ret < 0)
			sc_history_ring_drop_picture(&history->ring, entry);
	}
	pthread_mutex_unlock(&history->lock);
	if (ret == 0)
		return 1;
	return sc_fail(err, -ret, "free some disk space", "cannot keep a picture in %s",
		       history->files.folder);
}

/* Old pictures go first, which may make room for the rest. */
int sc_history_flush(struct sc_history *history, struct sc_error *err)
{
	int ret;

	if (history->unusable.code)
		return sc_refuse(err, -history->unusable.code, NULL, "%s",
				 history->unusable.message);
	if (history->files.fd < 0 && (ret = sc_history_files_lock(&history->files, err)) < 0)
		return ret;
	prune_pictures(history);
	ret = write_events(history, err);
	while (ret >= 0 && (ret = write_picture(history, err)) > 0)
		;
	return ret;
}

int sc_history_clear(struct sc_history *history, struct sc_error *err)
{
	int ret = 0;

	pthread_mutex_lock(&history->lock);
	while (history->ring.count)
		sc_history_ring_drop_oldest(&history->ring);
	pthread_mutex_unlock(&history->lock);
	history->file_lines = SC_HISTORY_MAX_LINES;
	if (history->files.fd >= 0) {
		sc_history_files_prune(&history->files, INT64_MAX);
		ret = sc_history_files_delete(&history->files, err);
		if (ret == 0)
			history->unusable.code = 0;
	}
	return ret;
}

int sc_history_read_picture(struct sc_history *history, int64_t id, uint8_t **jpeg, size_t *size,
			    struct sc_error *err)
{
	const struct sc_history_entry *entry;
	char path[SC_PATH_SIZE];
	bool is_kept, is_waiting;

	pthread_mutex_lock(&history->lock);
	entry = id > 0 ? sc_history_ring_find_picture(&history->ring, id, false) : NULL;
	is_kept = entry && entry->picture == id && entry->picture_size;
	is_waiting = is_kept && entry->jpeg;
	if (is_waiting) {
		*jpeg = copy_jpeg(entry);
		*size = entry->picture_size;
	}
	pthread_mutex_unlock(&history->lock);
	if (is_waiting)
		return *jpeg ? 0 : sc_fail_no_memory(err);
	if (!is_kept)
		return sc_refuse(err, ENOENT, "'history' lists those that are",
				 "picture %" PRId64 " is not kept", id);
	sc_history_files_picture_path(&history->files, id, path);
	return sc_file_read(jpeg, size, path, MAX_PICTURE_BYTES, err);
}

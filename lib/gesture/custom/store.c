#include "gesture/custom/store.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "base/worker.h"

#define MAX_FILE_BYTES (1 << 20)

struct sc_store {
	char path[SC_PATH_SIZE];
	struct sc_error read_problem;
	struct sc_worker writer;
	/* The writer's own: ours as of the last write and of this one, and the file's. */
	struct sc_taught written, writing, merged;

	pthread_mutex_t lock; /* Guards the rest; never held across the disk. */
	struct sc_taught newest;
	struct sc_error write_problem;
};

static int read_file(const char *path, struct sc_taught *taught, struct sc_error *err)
{
	struct sc_error cause;
	char *text = NULL;

	memset(taught, 0, sizeof(*taught));
	if (access(path, F_OK) < 0 && (errno == ENOENT || errno == ENOTDIR))
		return 0;

	int ret = sc_file_read_text(&text, path, MAX_FILE_BYTES, &cause);

	/* An empty file, as touch or mktemp makes, holds nothing to lose. */
	if (ret == 0 && *text)
		ret = sc_taught_parse(taught, text, &cause);
	free(text);
	if (ret < 0)
		return sc_refuse(err, EIO, "mend it or move it away, and restart",
				 "cannot use the taught gestures in %s: %s", path, cause.message);
	return 0;
}

static bool are_equal(const float *a, const float *b, size_t bytes)
{
	for (size_t i = 0; i < bytes / sizeof(float); i++)
		if (a[i] != b[i])
			return false;
	return true;
}

static bool holds(const struct sc_taught *taught, const struct sc_taught_pose *pose)
{
	int index = sc_taught_find(taught, pose->name);

	return index >= 0 && strcmp(taught->poses[index].name, pose->name) == 0 &&
	       are_equal((const float *)taught->poses[index].examples,
			 (const float *)pose->examples, sizeof(pose->examples));
}

/* Makes in theirs the changes that led from before to after, and no others. */
static int merge(struct sc_taught *theirs, const struct sc_taught *before,
		 const struct sc_taught *after, struct sc_error *err)
{
	for (int i = 0; i < before->count; i++) {
		int index = sc_taught_find(theirs, before->poses[i].name);

		if (index >= 0 && sc_taught_find(after, before->poses[i].name) < 0)
			sc_taught_remove(theirs, index);
	}
	for (int i = 0; i < after->count; i++)
		if (!holds(before, &after->poses[i]) && !sc_taught_put(theirs, &after->poses[i]))
			return sc_refuse(err, ENOSPC, "forget one",
					 "with another saccaded's, they are over the limit of %d",
					 SC_MAX_TAUGHT);
	if (after->has_perceptrons != before->has_perceptrons ||
	    !are_equal((const float *)after->perceptrons.weights,
		       (const float *)before->perceptrons.weights, sizeof(after->perceptrons))) {
		theirs->has_perceptrons = after->has_perceptrons;
		theirs->perceptrons = after->perceptrons;
	}
	return 0;
}

static int update_file(struct sc_store *store, struct sc_error *err)
{
	int ret = 0;

	/* A file that has been deleted is written anew, whole. */
	if (access(store->path, F_OK) < 0)
		store->merged = store->writing;
	else if ((ret = read_file(store->path, &store->merged, err)) == 0)
		ret = merge(&store->merged, &store->written, &store->writing, err);
	if (ret < 0)
		return ret;

	char *text = sc_taught_format(&store->merged);

	ret = text ? sc_file_replace(store->path, text, strlen(text), err) : sc_fail_no_memory(err);
	free(text);
	return ret;
}

static void write_newest(void *context)
{
	struct sc_store *store = context;
	struct sc_error problem = { 0 };

	pthread_mutex_lock(&store->lock);
	store->writing = store->newest;
	pthread_mutex_unlock(&store->lock);

	int folder = sc_file_lock_folder(store->path, &problem);

	if (folder >= 0 && update_file(store, &problem) == 0)
		store->written = store->writing;
	else
		sc_error_prefix(&problem, "taught gestures will not survive a restart");
	if (folder >= 0)
		close(folder);

	pthread_mutex_lock(&store->lock);
	store->write_problem = problem;
	pthread_mutex_unlock(&store->lock);
}

int sc_store_open(struct sc_store **out, const char *path, bool background,
		  struct sc_taught *taught, struct sc_error *err)
{
	struct sc_store *store = calloc(1, sizeof(*store));

	if (!store)
		return sc_fail_no_memory(err);
	pthread_mutex_init(&store->lock, NULL);
	sc_text_copy(store->path, sizeof(store->path), path);
	if (*path)
		read_file(path, taught, &store->read_problem);
	store->written = *taught;

	int ret = sc_worker_start(&store->writer, "gesture-file", background && *path, write_newest,
				  store, err);

	if (ret < 0)
		sc_store_close(store);
	else
		*out = store;
	return ret;
}

void sc_store_close(struct sc_store *store)
{
	if (!store)
		return;
	sc_worker_stop(&store->writer);
	pthread_mutex_destroy(&store->lock);
	free(store);
}

int sc_store_check(const struct sc_store *store, struct sc_error *err)
{
	if (store->read_problem.code && err)
		*err = store->read_problem;
	return store->read_problem.code;
}

void sc_store_save(struct sc_store *store, const struct sc_taught *taught)
{
	if (!store->path[0] || store->read_problem.code)
		return;
	pthread_mutex_lock(&store->lock);
	store->newest = *taught;
	pthread_mutex_unlock(&store->lock);
	sc_worker_request(&store->writer);
}

void sc_store_problem(struct sc_store *store, char *text, size_t size)
{
	pthread_mutex_lock(&store->lock);
	sc_text_copy(text, size,
		     store->read_problem.code ? store->read_problem.message
					      : store->write_problem.message);
	pthread_mutex_unlock(&store->lock);
}

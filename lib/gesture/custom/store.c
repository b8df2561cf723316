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
	struct sc_taught writing; /* The writer's own. */

	pthread_mutex_t lock; /* Guards the rest; never held across the disk. */
	struct sc_taught newest;
	struct sc_error write_problem;
};

static void write_newest(void *context)
{
	struct sc_store *store = context;
	struct sc_error problem = { 0 };

	pthread_mutex_lock(&store->lock);
	store->writing = store->newest;
	pthread_mutex_unlock(&store->lock);

	char *text = sc_taught_format(&store->writing);

	if ((text ? sc_file_replace(store->path, text, strlen(text), &problem)
		  : sc_fail_no_memory(&problem)) < 0)
		sc_error_prefix(&problem, "taught gestures will not survive a restart");
	free(text);

	pthread_mutex_lock(&store->lock);
	store->write_problem = problem;
	pthread_mutex_unlock(&store->lock);
}

static void read_file(struct sc_store *store, struct sc_taught *taught)
{
	struct sc_error cause;
	char *text = NULL;

	if (access(store->path, F_OK) < 0 && (errno == ENOENT || errno == ENOTDIR))
		return;

	int ret = sc_file_read_text(&text, store->path, MAX_FILE_BYTES, &cause);

	/* An empty file, as touch or mktemp makes, holds nothing to lose. */
	if (ret == 0 && *text)
		ret = sc_taught_parse(taught, text, &cause);
	free(text);
	if (ret < 0)
		sc_refuse(&store->read_problem, EIO, "mend it or move it away, and restart",
			  "cannot use the taught gestures in %s: %s", store->path, cause.message);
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
		read_file(store, taught);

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

#include "history/files.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define EVENTS "events.jsonl"
#define VERSION 1
#define SIZE_LIMIT ((size_t)(SC_HISTORY_MAX_LINES + 1) * SC_HISTORY_LINE_SIZE)

static int write_failed(const struct sc_history_files *files, int errnum, struct sc_error *err)
{
	return sc_fail(err, errnum,
		       errnum == ENOSPC || errnum == EDQUOT || errnum == EFBIG
			       ? "free some disk space"
			       : "make it writable for this user",
		       "cannot write in %s", files->folder);
}

static const char *events_path(const struct sc_history_files *files, char path[SC_PATH_SIZE])
{
	snprintf(path, SC_PATH_SIZE, "%s/" EVENTS, files->folder);
	return path;
}

int sc_history_files_lock(struct sc_history_files *files, struct sc_error *err)
{
	char path[SC_PATH_SIZE];

	events_path(files, path);
	sc_file_make_parents(path);
	if (mkdir(files->folder, 0700) < 0 && errno != EEXIST)
		return write_failed(files, errno, err);
	files->fd = open(files->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (files->fd < 0)
		return write_failed(files, errno, err);
	if (flock(files->fd, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
		return 0;
	sc_history_files_unlock(files);
	return sc_refuse(err, EBUSY, "give each its own XDG_STATE_HOME",
			 "another Saccade keeps its history in %s", files->folder);
}

void sc_history_files_unlock(struct sc_history_files *files)
{
	if (files->fd >= 0)
		close(files->fd);
	files->fd = -1;
}

/* A kill can leave half a line, and a power cut a run of zeros. */
int sc_history_parse(const char *bytes, size_t size, void (*take)(void *context, json_t *event),
		     void *context)
{
	const char *end = bytes + size, *line_end;
	bool is_whole = size > 0 && end[-1] == '\n';
	int count = 0;

	for (const char *line = bytes; line < end; line = line_end + 1) {
		json_t *object;
		json_int_t version;

		line_end = memchr(line, '\n', (size_t)(end - line));
		line_end = line_end ? line_end : end;
		object = json_loadb(line, (size_t)(line_end - line), 0, NULL);
		version = json_integer_value(json_object_get(object, "version"));
		if (line == bytes)
			is_whole &= version == VERSION;
		if (json_is_string(json_object_get(object, "event"))) {
			take(context, object);
			count++;
		} else if (line > bytes) {
			is_whole = false;
		}
		json_decref(object);
		if (line == bytes && version > VERSION)
			return -ENOTSUP;
	}
	return is_whole ? sc_min(count, SC_HISTORY_MAX_LINES) : SC_HISTORY_MAX_LINES;
}

int sc_history_files_read(const struct sc_history_files *files,
			  void (*take)(void *context, json_t *event), void *context,
			  struct sc_error *err)
{
	char path[SC_PATH_SIZE];
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = sc_file_read(&bytes, &size, events_path(files, path), SIZE_LIMIT, err);

	if (ret < 0)
		return ret == -ENOENT ? SC_HISTORY_MAX_LINES : ret;
	ret = sc_history_parse((const char *)bytes, size, take, context);
	free(bytes);
	if (ret < 0)
		return sc_refuse(err, ENOTSUP, "upgrade Saccade, or use 'history clear'",
				 "%s is from a newer Saccade", path);
	return ret;
}

int sc_history_files_append(const struct sc_history_files *files, const char *lines,
			    struct sc_error *err)
{
	char path[SC_PATH_SIZE];
	int fd = open(events_path(files, path), O_WRONLY | O_APPEND | O_CLOEXEC);
	int ret = fd < 0 ? -errno : sc_file_write_all(fd, lines, strlen(lines));

	if (fd >= 0)
		close(fd);
	return ret < 0 ? write_failed(files, -ret, err) : 0;
}

int sc_history_files_replace(const struct sc_history_files *files, const char *text,
			     struct sc_error *err)
{
	char path[SC_PATH_SIZE];
	int ret = sc_file_replace(events_path(files, path), text, strlen(text), NULL);

	return ret < 0 ? write_failed(files, -ret, err) : 0;
}

void sc_history_files_picture_path(const struct sc_history_files *files, int64_t id,
				   char path[SC_PATH_SIZE])
{
	snprintf(path, SC_PATH_SIZE, "%s/%" PRId64 ".jpg", files->folder, id);
}

void sc_history_files_prune(const struct sc_history_files *files, int64_t first_id)
{
	DIR *folder = opendir(files->folder);

	if (!folder)
		return;
	for (const struct dirent *entry; (entry = readdir(folder));)
		if (isdigit((unsigned char)entry->d_name[0]) && strstr(entry->d_name, ".jpg") &&
		    strtoll(entry->d_name, NULL, 10) < first_id)
			unlinkat(dirfd(folder), entry->d_name, 0);
	closedir(folder);
}

int sc_history_files_delete(const struct sc_history_files *files, struct sc_error *err)
{
	char path[SC_PATH_SIZE];

	if (unlink(events_path(files, path)) < 0 && errno != ENOENT)
		return write_failed(files, errno, err);
	return 0;
}

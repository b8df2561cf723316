/*
 * The history's folder: events.jsonl, whose first line is {"version":1} and whose others are
 * events, oldest first; and a picture's ID.jpg. Everything here blocks on the disk.
 */
#pragma once

#include <jansson.h>

#include "base/file.h"
#include "history/ring.h"

#define SC_HISTORY_LINE_SIZE 1024 /* With its line end. */
#define SC_HISTORY_MAX_LINES (2 * SC_HISTORY_LENGTH)
#define SC_HISTORY_HEADER "{\"version\":1}\n"

/* Caller's storage. */
struct sc_history_files {
	char folder[SC_PATH_SIZE - 32];
	int fd; /* The folder's, which holds its lock; or -1. */
};

/* Makes the folder and locks it. Fails with EBUSY while another daemon has it. */
int sc_history_files_lock(struct sc_history_files *files, struct sc_error *err);
void sc_history_files_unlock(struct sc_history_files *files);

/*
 * Passes each readable event of a file's bytes to take. Returns their number if more may be
 * appended, SC_HISTORY_MAX_LINES if the file must be written anew, or -ENOTSUP for a newer format.
 */
int sc_history_parse(const char *bytes, size_t size, void (*take)(void *context, json_t *event),
		     void *context);

/* As sc_history_parse, for the folder's file, which need not exist. */
int sc_history_files_read(const struct sc_history_files *files,
			  void (*take)(void *context, json_t *event), void *context,
			  struct sc_error *err);

/* Does not sync: the kernel gathers a half minute's lines into one write to the card. */
int sc_history_files_append(const struct sc_history_files *files, const char *lines,
			    struct sc_error *err);

/* text starts with SC_HISTORY_HEADER. */
int sc_history_files_replace(const struct sc_history_files *files, const char *text,
			     struct sc_error *err);

void sc_history_files_picture_path(const struct sc_history_files *files, int64_t id,
				   char path[SC_PATH_SIZE]);

/* Deletes every picture whose id is below that. */
void sc_history_files_prune(const struct sc_history_files *files, int64_t first_id);

/* Deletes the events, which needs no free space. */
int sc_history_files_delete(const struct sc_history_files *files, struct sc_error *err);

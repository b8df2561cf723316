/*
 * The last events and their pictures, in memory and in a folder. Memory is the truth: whatever the
 * disk refuses is written again later. One thread flushes, and one does the rest.
 */
#pragma once

#include "history/files.h"

struct sc_history;

/* Reads the folder. With none, or one that cannot be used, events are kept in memory alone. */
int sc_history_open(struct sc_history **out, const char *folder, struct sc_error *err);

/* Does not flush. */
void sc_history_close(struct sc_history *history);

/* The most bytes of disk for pictures. The oldest are dropped to fit; 0 drops all. */
void sc_history_limit_pictures(struct sc_history *history, size_t limit);

/*
 * json is an event's line. To expect a picture, give the wall clock, and get an id that is no lower
 * and so never used twice. Otherwise both are 0.
 */
int64_t sc_history_add(struct sc_history *history, const char *json, int64_t wall_ms);

/* Takes jpeg. */
void sc_history_add_picture(struct sc_history *history, int64_t id, uint8_t *jpeg, size_t size);

/* An array of the newest events, oldest first. "picture" is the id of one that is kept. */
json_t *sc_history_list(struct sc_history *history, int count);

/* These block on the disk. */

int sc_history_flush(struct sc_history *history, struct sc_error *err);

/* Never during a flush. */
int sc_history_clear(struct sc_history *history, struct sc_error *err);

/* The caller frees *jpeg. */
int sc_history_read_picture(struct sc_history *history, int64_t id, uint8_t **jpeg, size_t *size,
			    struct sc_error *err);

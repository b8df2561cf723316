/*
 * The file of taught gestures. One that cannot be read is never written over. Several daemons may
 * share one: each writes only its own changes, and sees the others' when it next starts.
 */
#pragma once

#include "gesture/custom/knn.h"

struct sc_store;

/*
 * Reads the file into taught. A missing file is empty; so is a damaged one, which becomes the
 * store's problem. With an empty path, nothing is kept.
 */
int sc_store_open(struct sc_store **out, const char *path, bool background,
		  struct sc_taught *taught, struct sc_error *err);

/* Finishes a pending write first. */
void sc_store_close(struct sc_store *store);

/* Fails if the file could not be read, so that changes would be lost. */
int sc_store_check(const struct sc_store *store, struct sc_error *err);

/* In the background, returns at once; the newest contents win. */
void sc_store_save(struct sc_store *store, const struct sc_taught *taught);

/* Why the file could not be read, or last could not be written. Empty if all is well. */
void sc_store_problem(struct sc_store *store, char *text, size_t size);

/*
 * What "save" keeps: a layer on disk. Each entry also holds, under "file", what the settings file
 * said at the time, which is how a later edit is recognised without trusting any clock.
 *
 *   {"version": 1, "settings": {"threshold.level": {"value": "90", "file": "100"}}}
 */
#pragma once

#include <jansson.h>

#include "base/error.h"

#define SC_SAVED_VERSION 1
#define SC_SAVED_FILE_NAME "settings.json"

/* The caller owns *out. Keys and values are not checked. A missing file holds nothing. */
int sc_saved_read(json_t **out, const char *path, struct sc_error *err);

/* A new entry, or NULL. file_value is NULL when the settings file does not name the key. */
json_t *sc_saved_entry(const char *value, const char *file_value);

/* What the settings file said when this entry was saved, or NULL. */
const char *sc_saved_file_value(const json_t *entry);

/*
 * changes maps keys to entries, and keys or sections to null to forget them; other keys stay as
 * they are, even if another daemon is saving. A file that is damaged, or from a newer Saccade, is
 * refused and left untouched.
 */
int sc_saved_update(const char *path, json_t *changes, struct sc_error *err);

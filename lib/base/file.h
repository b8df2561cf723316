/* Whole small files. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define SC_PATH_SIZE 1024

/* Reads at most limit bytes, refusing more. The caller frees *out, which has a 0 after its end. */
int sc_file_read(uint8_t **out, size_t *size, const char *path, size_t limit, struct sc_error *err);

/* As sc_file_read, then sc_text_decode. */
int sc_file_read_text(char **out, const char *path, size_t limit, struct sc_error *err);

/*
 * Replaces path so that a crash, a power cut or a full disk leaves either the old file or the new
 * one, whole. Makes missing folders. Only the owner can read the result. Blocks on the disk.
 */
int sc_file_replace(const char *path, const void *bytes, size_t size, struct sc_error *err);

/*
 * Waits for the lock on path's folder, which daemons take to change a file that they may share.
 * Makes missing folders. Returns a descriptor, whose closing ends the lock, or a failure.
 */
int sc_file_lock_folder(const char *path, struct sc_error *err);

/* Makes missing folders, leaving path as it was. A failure shows when the file is made. */
void sc_file_make_parents(char *path);

/* Writes everything, through short writes and signals. Returns 0 or a negative errno. */
int sc_file_write_all(int fd, const void *bytes, size_t size);

/* Whether path ends in extension (given with its dot), in any letter case. */
bool sc_path_has_extension(const char *path, const char *extension);

/* Where pictures leave: files, standard output, or a virtual webcam. One thread at a time. */
#pragma once

#include <limits.h>

#include "base/file.h"
#include "base/image.h"

struct sc_sink {
	const struct sc_sink_ops *ops;
	char name[SC_PATH_SIZE];
	struct sc_size size; /* What every picture must have; 0x0 while any will do. */
};

/* A back end embeds struct sc_sink first in its own struct, which sc_sink_open zeroes. */
struct sc_sink_ops {
	const char *pattern; /* The whole name, or with a leading dot its extension. */
	size_t struct_size;
	bool is_clip; /* The first picture fixes the size. */
	/* Optional. Leaves an older file alone, in case no picture comes. */
	int (*open)(struct sc_sink *sink, struct sc_error *err);
	/* May block. */
	int (*write)(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		     struct sc_error *err);
	/* Both are optional. close also follows a failed open, and does not free the sink. */
	int (*flush)(struct sc_sink *sink, struct sc_error *err);
	void (*close)(struct sc_sink *sink);
};

extern const struct sc_sink_ops sc_sink_png, sc_sink_ppm, sc_sink_y4m, sc_sink_mp4, sc_sink_stdout,
	sc_sink_webcam;

/* name is as --output. A name of no known kind is refused with -EINVAL. */
int sc_sink_open(struct sc_sink **out, const char *name, struct sc_error *err);

/* For a kind that no name selects. size is a wish; the sink's own says what it got. */
int sc_sink_open_as(struct sc_sink **out, const struct sc_sink_ops *ops, const char *name,
		    struct sc_size size, struct sc_error *err);

/* Takes an XRGB picture, to be shown for interval_ns. */
int sc_sink_write(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		  struct sc_error *err);

/* Writes what was held back, such as the last frame of a single picture. */
int sc_sink_flush(struct sc_sink *sink, struct sc_error *err);

void sc_sink_close(struct sc_sink *sink);

/*
 * Puts number in place of each %d or %04d, and % in place of %%. Returns whether there was one.
 * Folders keep their names, and so does the "%20d" of "all%20done.png".
 */
bool sc_sink_expand_name(char path[PATH_MAX], const char *name, uint64_t number);

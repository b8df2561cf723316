/* Where --output sends composed pictures. */
#pragma once

#include "base/error.h"
#include "base/image.h"

struct sc_sink;

/* name is as --output. A name of no known kind is refused with -EINVAL. */
int sc_sink_open(struct sc_sink **out, const char *name, struct sc_error *err);

/* Takes an XRGB picture. The first interval_ns sets a clip's rate. */
int sc_sink_write(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		  struct sc_error *err);

/* Writes what was held back, such as the last frame of a single picture. */
int sc_sink_flush(struct sc_sink *sink, struct sc_error *err);

void sc_sink_close(struct sc_sink *sink);

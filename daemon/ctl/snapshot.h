/* The daemon sends a snapshot as base64; the file is the client's to write. */
#pragma once

#include "base/error.h"

/* path may be "-" for standard output. */
int sc_snapshot_write(const char *path, const char *base64, struct sc_error *err);

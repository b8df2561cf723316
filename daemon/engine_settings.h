/* What the daemon's settings mean for the engine. */
#pragma once

#include "daemon/settings.h"
#include "engine/settings.h"

void sc_engine_settings_init(struct sc_engine_settings *out, const struct sc_settings *settings);

/* Finds what only reading the files that the settings name can: a bad mesh, map or emblem. */
int sc_engine_check(const struct sc_settings *settings, struct sc_error *err);

/* The source to open for the second eye, or NULL. The demo scene brings its own. */
const char *sc_second_source(const struct sc_settings *settings);

/* Whether there is a second eye at all: that source, or half of a side-by-side frame. */
bool sc_has_second_eye(const struct sc_settings *settings);

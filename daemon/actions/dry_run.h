/* Actions in batch: each act becomes an event that says "dry", and nothing is done. */
#pragma once

#include "actions/dispatcher.h"

struct sc_engine;

/* Feed and advance it on the engine's clock, then end it with sc_dispatcher_destroy. */
int sc_dry_run_create(struct sc_dispatcher **out, struct sc_engine *engine, const char *mode,
		      const struct sc_actions_settings *settings, struct sc_error *err);

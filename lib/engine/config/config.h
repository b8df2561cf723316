/* The settings in force, and where each came from. Control thread only. */
#pragma once

#include "engine/config/settings.h"

struct sc_config;

/* Valid until the next change. */
const struct sc_settings *sc_config_settings(const struct sc_config *config);

/* Where stored things live by default; NULL in batch, which has no state unless given a file. */
const char *sc_config_state_directory(const struct sc_config *config);

/*
 * Every change is made on a copy and offered to apply first. If that fails, nothing has changed;
 * if it succeeds, the copy is in force.
 */
void sc_config_watch(struct sc_config *config,
		     int (*apply)(void *context, const struct sc_settings *next,
				  struct sc_error *err),
		     void *context);

/* A live change, as from the socket: rows that only the file may set are refused with -EPERM. */
int sc_config_set(struct sc_config *config, const char *key, const char *value,
		  struct sc_error *err);

/* Saves the present value of this key alone. */
int sc_config_keep(struct sc_config *config, const char *key, struct sc_error *err);

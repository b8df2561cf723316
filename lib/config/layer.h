/*
 * A layer is the values from one source: a JSON object that maps each key, in its standard
 * spelling, to {"value": TEXT, ...}. The settings in force are the layers laid over the defaults.
 */
#pragma once

#include <jansson.h>

#include "config/problems.h"
#include "config/table.h"

/* The key's text in its standard form, or NULL if the layer has none. */
const char *sc_layer_value(const json_t *layer, const char *name);

/* Its line in the settings file, or 0. */
int sc_layer_line(const json_t *layer, const char *name);

/* Puts the value that the key has in settings. line may be 0. */
int sc_layer_put(json_t *layer, const struct sc_key *key, const struct sc_settings *settings,
		 int line, struct sc_error *err);

/* Every value was checked as it was put, so this cannot fail. */
void sc_layer_apply(json_t *layer, struct sc_settings *settings);

/* These add what is right to layer and to settings, and what is wrong to problems. */

/* text comes from sc_text_decode, and is overwritten. */
void sc_layer_read_ini(json_t *layer, struct sc_settings *settings, const char *source, char *text,
		       struct sc_problems *problems);

/* assignment is "KEY=VALUE". */
void sc_layer_read_option(json_t *layer, struct sc_settings *settings, const char *assignment,
			  struct sc_problems *problems);

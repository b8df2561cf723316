/*
 * A layer is the values from one source: a JSON object that maps each key, in its standard
 * spelling, to {"value": TEXT, ...}. The settings in force are the layers laid over the defaults.
 */
#pragma once

#include <jansson.h>

#include "config/key.h"
#include "config/problems.h"

/* The key's text in its standard form, or NULL if the layer has none. */
const char *sc_layer_value(const json_t *layer, const char *name);

/* Its line in the settings file, or 0. */
int sc_layer_line(const json_t *layer, const char *name);

/* Puts the value that the key has in settings. line may be 0. */
int sc_layer_put(json_t *layer, const struct sc_key *key, const struct sc_settings *settings,
		 int line, struct sc_error *err);

/* Every value was checked as it was put, so this cannot fail. */
void sc_layer_apply(json_t *layer, const struct sc_schema *schema, struct sc_settings *settings,
		    bool from_file);

/* Adds what is right to layer and to settings, and what is wrong to problems. */
struct sc_layer_reader {
	json_t *layer;
	const struct sc_schema *schema;
	struct sc_settings *settings;
	struct sc_problems *problems;
	const char *source; /* The file's name. */
};

/* text comes from sc_text_decode, and is overwritten. */
void sc_layer_read_ini(struct sc_layer_reader *reader, char *text);

/* assignment is "KEY=VALUE". */
void sc_layer_read_option(struct sc_layer_reader *reader, const char *assignment);

/* The names of all gestures. Control thread only. */
#pragma once

#include <jansson.h>

struct sc_config;
struct sc_engine;
struct sc_error;

/*
 * Returns an array: the built-in ones, then the taught ones, each once. With no engine, the taught
 * ones are read from their file.
 */
json_t *sc_gesture_names(const struct sc_config *config, struct sc_engine *engine);

/* Reads gesture.file, and says why its poses cannot be used. */
int sc_gesture_file_check(const struct sc_config *config, struct sc_error *err);

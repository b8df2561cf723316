/* The replies to status and stats, in Prometheus's text format. */
#pragma once

#include <jansson.h>

/* The caller frees the result, which is NULL when out of memory. */
char *sc_metrics_format(json_t *status, json_t *stats);

/* The gesture catalogue, kept so that a page which polls it need not wait for a frame. */
#pragma once

#include "engine/analyser.h"

/* Zeroed, it is empty. One thread. */
struct sc_catalog_cache {
	json_t *catalog;
	struct sc_recognizer_snapshot recognizer; /* What it was made from. */
};

/* Borrowed until the next call. Asks the analyser only if it is empty or the poses have changed. */
json_t *sc_catalog_cache_get(struct sc_catalog_cache *cache, struct sc_message_queue *analyser,
			     const struct sc_recognizer_snapshot *recognizer);

void sc_catalog_cache_clear(struct sc_catalog_cache *cache);

#include "engine/catalog_cache.h"

#include <string.h>

json_t *sc_catalog_cache_get(struct sc_catalog_cache *cache, struct sc_message_queue *analyser,
			     const struct sc_recognizer_snapshot *recognizer)
{
	const struct sc_recognizer_snapshot *known = &cache->recognizer;
	struct sc_analyser_message message = { SC_ANALYSER_CATALOG };

	if (!cache->catalog || known->status.engine != recognizer->status.engine ||
	    known->lesson.serial != recognizer->lesson.serial ||
	    memcmp(known->taught, recognizer->taught, sizeof(known->taught)) != 0) {
		sc_message_send(analyser, &message, NULL);
		json_decref(cache->catalog);
		*cache = (struct sc_catalog_cache){ message.catalog, *recognizer };
	}
	return cache->catalog;
}

void sc_catalog_cache_clear(struct sc_catalog_cache *cache)
{
	json_decref(cache->catalog);
	cache->catalog = NULL;
}

/* The built-in modes and the user's own, as one list of names. */
#pragma once

#include "pipeline/mode.h"
#include "pipeline/settings.h"
#include "pipeline/user_filters.h"

#define SC_MAX_MODES (32 + SC_MAX_USER_MODES)

/* Its strings last as long as the filters that it was listed from. */
struct sc_mode_entry {
	const char *name, *summary;
	const char *group; /* "filter", "follow", "gesture", "scene" or "own" */
	const struct sc_mode *mode;
	char settings[512]; /* As in struct sc_mode. */
};

/* In ring order. Returns their count. */
int sc_mode_list(struct sc_mode_entry list[SC_MAX_MODES], const struct sc_user_filters *filters);

/*
 * name is a mode, a kernel, or stages split by commas; it is given its standard spelling. chain
 * gets its steps, or none for a built-in mode. An unknown name is -ENOENT.
 */
int sc_mode_resolve(char name[SC_MODE_NAME_SIZE], struct sc_chain *chain,
		    const struct sc_user_filters *filters, struct sc_error *err);

/* Whether sc_mode_resolve would take the name. */
int sc_mode_check(const char *name, const struct sc_user_filters *filters, struct sc_error *err);

/* Gives each mode of pipeline.ring its standard spelling. An unknown one is -ENOENT. */
int sc_ring_resolve(char ring[SC_RING_SIZE], const struct sc_user_filters *filters,
		    struct sc_error *err);

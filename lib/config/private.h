/* What config.c, which changes settings, shares with load.c, which reads them. */
#pragma once

#include "base/file.h"
#include "config/config.h"
#include "config/layer.h"
#include "config/saved.h"

/* Settings, with the layers that they are made of. */
struct sc_stack {
	json_t *layers[SC_ORIGIN_COUNT];
	struct sc_settings settings;
};

struct sc_config {
	struct sc_config_sources sources;
	char saved_path[SC_PATH_SIZE + sizeof(SC_SAVED_FILE_NAME)];
	struct sc_stack now;
	struct sc_stack draft; /* The change being tried. */
	int (*apply)(void *context, const struct sc_settings *next, struct sc_error *err);
	void *context;
};

/* Makes the settings from the layers. Fails if that breaks a rule that spans rows. */
int sc_stack_compose(struct sc_stack *stack, struct sc_error *err);

/* Makes the draft a copy of what is in force. */
int sc_config_begin_draft(struct sc_config *config, struct sc_error *err);

/* Puts the draft in force. */
void sc_config_adopt_draft(struct sc_config *config);

/* Adopts the draft, if the rules and the watcher allow it. */
int sc_config_commit_draft(struct sc_config *config, struct sc_error *err);

/* sc_saved_update, on this config's file. */
int sc_config_store(struct sc_config *config, json_t *changes, struct sc_error *err);

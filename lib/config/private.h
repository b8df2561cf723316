/* What the files that implement config.h share. */
#pragma once

#include "base/file.h"
#include "config/config.h"
#include "config/layer.h"
#include "config/saved.h"

/* After the layers of each origin: saved entries whose section has been removed, until a save. */
#define SC_LAYER_REMOVED SC_ORIGIN_COUNT
#define SC_LAYER_COUNT (SC_LAYER_REMOVED + 1)

/* Settings, with the layers that they are made of. */
struct sc_stack {
	json_t *layers[SC_LAYER_COUNT];
	struct sc_settings *settings;
};

struct sc_config {
	struct sc_config_sources sources;
	char saved_path[SC_PATH_SIZE + sizeof(SC_SAVED_FILE_NAME)];
	struct sc_stack now;
	struct sc_stack draft; /* The change being tried. */
	int (*apply)(void *context, const struct sc_settings *next, struct sc_error *err);
	void *context;
	struct sc_error unreadable; /* Why the saved settings were not read, until a save works. */
	json_t *ignored; /* For each saved key that was left out, its "entry" and "why". */
};

/* Makes the draft a copy of what is in force. */
int sc_draft_begin(struct sc_config *config, struct sc_error *err);

/* Makes its settings from its layers, and reports each broken rule. */
void sc_draft_compose(struct sc_config *config, sc_report_fn *report, void *context);

/* Whether a change at run time may give the key this value in the draft. */
int sc_draft_admit(const struct sc_config *config, const struct sc_key *key, const char *value,
		   struct sc_error *err);

/* Puts the draft in force. */
void sc_draft_adopt(struct sc_config *config);

/* Adopts the draft, if the rules and the watcher allow it. */
int sc_draft_commit(struct sc_config *config, struct sc_error *err);

void sc_stack_clear_layers(struct sc_stack *stack);

/* sc_saved_update, on this config's file. */
int sc_config_store(struct sc_config *config, json_t *changes, struct sc_error *err);

int sc_refuse_file_only(const char *key, struct sc_error *err);

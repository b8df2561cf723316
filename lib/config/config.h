/* The settings in force, and where each came from. Control thread only. */
#pragma once

#include <stdio.h>

#include "config/key.h"
#include "config/problems.h"

struct sc_config;

/* Each outranks those before it. */
enum sc_origin {
	SC_ORIGIN_DEFAULT,
	SC_ORIGIN_FILE,
	SC_ORIGIN_SAVED,
	SC_ORIGIN_OPTION,
	SC_ORIGIN_LIVE,
	SC_ORIGIN_COUNT,
};

/* All but the schema may be left out. What it points to must outlive the config. */
struct sc_config_sources {
	const struct sc_schema *schema;
	const char *file;
	bool file_is_optional; /* It need not exist, now or at a reload. */
	bool forgiving;	       /* Errors are listed, but whatever could be read is used. */
	const char *state_directory;
	bool read_only;		    /* Nothing is ever written there. */
	const char *const *options; /* "KEY=VALUE"; the last for a key wins. */
	int option_count;
};

/* Adds every error and warning to problems. On success the caller owns *out. */
int sc_config_create(struct sc_config **out, const struct sc_config_sources *sources,
		     struct sc_problems *problems);
void sc_config_destroy(struct sc_config *config);

/* Valid until the next change. */
const struct sc_settings *sc_config_settings(const struct sc_config *config);

/* The settings file, which may not exist; or NULL. */
const char *sc_config_file(const struct sc_config *config);

/* Where stored things live by default; NULL in batch, which has no state unless given a file. */
const char *sc_config_state_directory(const struct sc_config *config);

/* key is in its standard spelling. line, if not NULL, gets its line in the file, or 0. */
enum sc_origin sc_config_origin(const struct sc_config *config, const char *key, int *line);
const char *sc_origin_name(enum sc_origin origin);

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

/* Forgets the key's live and saved values, so that the options, the file or the default decide. */
int sc_config_unset(struct sc_config *config, const char *key, struct sc_error *err);

/* As sc_config_set, for a key of a named section whose kind decides what it admits. */
int sc_config_section_set(struct sc_config *config, const char *key, const char *value,
			  struct sc_error *err);

/* Removes a named section, such as "kernel.outline", as a live change. The file's are -EPERM. */
int sc_config_section_remove(struct sc_config *config, const char *section, struct sc_error *err);

/* Undoes the unsaved changes of a key, of a section, or with NULL of all but fail-safe rows. */
int sc_config_revert(struct sc_config *config, const char *name, struct sc_error *err);

/* Calls back with each key that sc_config_save would change or remove. */
void sc_config_list_unsaved(const struct sc_config *config,
			    void (*take)(void *context, const char *key), void *context);
bool sc_config_is_unsaved(const struct sc_config *config, const struct sc_key *key);

/* Saves every live change. Returns how many there are. */
int sc_config_save(struct sc_config *config, struct sc_error *err);

/* Saves the present value of this key alone. */
int sc_config_keep(struct sc_config *config, const char *key, struct sc_error *err);

/* Reads the file again. A key that was edited there loses its live and saved values. */
int sc_config_reload(struct sc_config *config, struct sc_problems *problems);

/* Adds what is still wrong with the saved settings. */
void sc_config_warnings(const struct sc_config *config, struct sc_problems *problems);

/* Adds a warning about a key, after its name and the line that set it. */
void sc_config_warn(const struct sc_config *config, struct sc_problems *problems, const char *key,
		    const struct sc_error *error);

/* The settings as INI that reads back, each with its origin. Secrets are left out. */
int sc_config_print(const struct sc_config *config, FILE *out, struct sc_error *err);

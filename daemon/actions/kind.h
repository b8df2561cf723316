/* What an action can do. Each kind is a file in kinds/, and a row there. Control thread only. */
#pragma once

#include "actions/action.h"
#include "base/error.h"

struct sc_host;

/* The start of each kind's own struct. */
struct sc_action_backend {
	const struct sc_host *host;
};

struct sc_action_kind {
	const char *name;   /* Its key in an action, and its word in actions.editable. */
	const char *option; /* A second key that belongs to it, or NULL. */
	size_t offset;	    /* Of its text in struct sc_action_settings. */
	bool never_editable;

	size_t backend_size; /* It is given that many zeroed bytes, with .host set. */
	/* Optional. */
	int (*init)(struct sc_action_backend *backend, struct sc_error *err);
	/* Optional. After any change of settings. */
	void (*configure)(struct sc_action_backend *backend);
	/* Never blocks. */
	int (*perform)(struct sc_action_backend *backend, const struct sc_act *act,
		       struct sc_error *err);
	/* Optional. Also follows a failed init. */
	void (*finish)(struct sc_action_backend *backend);
};

/* The check is a setting row's, for the syntax of the kind's text, which may be empty. */
#define SC_ACTION_DECLARE(key, room, help)                  \
	extern const struct sc_action_kind sc_action_##key; \
	int sc_action_check_##key##_text(char *text, size_t size, struct sc_error *err);
SC_ACTION_KINDS(SC_ACTION_DECLARE)

#define SC_MAX_ACTION_KINDS 8

extern const struct sc_action_kind *const sc_action_kinds[];
extern const int sc_action_kind_count;

bool sc_action_uses(const struct sc_action_settings *action, const struct sc_action_kind *kind);

/* Copies text with the dial's number in place of each {value}. It never grows. */
void sc_act_expand(const struct sc_act *act, const char *text, char *expanded, size_t size);

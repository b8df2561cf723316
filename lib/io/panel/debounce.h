/* A contact counts once it has stayed put. It works from the edges' own times, so a reader that is
 * late loses no press. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct sc_debounce {
	int64_t period_ns;
	bool settled;	  /* The level that counts. */
	bool level;	  /* The contact's own. */
	int64_t since_ns; /* When it took that level. */
};

/* When the contact will count if it stays put; INT64_MAX when it already does. */
static inline int64_t sc_debounce_deadline(const struct sc_debounce *contact)
{
	return contact->level == contact->settled ? INT64_MAX
						  : contact->since_ns + contact->period_ns;
}

/* The contact is at level from time_ns. Returns whether settled changed before that. */
static inline bool sc_debounce_feed(struct sc_debounce *contact, bool level, int64_t time_ns)
{
	bool changed = time_ns >= sc_debounce_deadline(contact);

	if (changed)
		contact->settled = contact->level;
	if (level != contact->level) {
		contact->level = level;
		contact->since_ns = time_ns;
	}
	return changed;
}

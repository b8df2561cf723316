/* Putting a buffer on a screen, atomically or by the older calls. Failures are bare errnos. */
#pragma once

#include "io/display/card.h"
#include "io/display/scanout.h"

struct sc_commit {
	const struct sc_commit_ops *ops;
	const struct sc_card *card;
	/* Atomic only. */
	uint32_t plane, framebuffer_property;
};

struct sc_commit_ops {
	const char *name;
	bool can_scale;
	/* Blocks until the buffer shows, at place. A refusal changes nothing. */
	int (*set_mode)(struct sc_commit *commit, const drmModeModeInfo *mode,
			const struct sc_scanout *scanout, struct sc_box place);
	/* Returns at once. The flip's event carries cookie. */
	int (*flip)(struct sc_commit *commit, const struct sc_scanout *scanout, void *cookie);
};

extern const struct sc_commit_ops sc_commit_atomic, sc_commit_legacy;

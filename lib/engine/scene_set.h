/* Every mode's scene and the overlay, with the files that they name. Made and replaced whole. */
#pragma once

#include "scenes/overlay/overlay.h"

struct sc_scenery {
	struct sc_overlay *overlay;
	void *states[]; /* In the order of sc_modes. */
};

int sc_scenery_create(struct sc_scenery **out, const struct sc_mode_settings *settings,
		      struct sc_error *err);
void sc_scenery_destroy(struct sc_scenery *scenery);

void *sc_scenery_state(const struct sc_scenery *scenery, const struct sc_mode *mode);

/* A mode's scene; for one that has none, a scene with no functions. */
const struct sc_scene *sc_mode_scene(const struct sc_mode *mode);

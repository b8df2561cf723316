/* Every mode's scene and the overlay, with the files that they name. Made and replaced whole. */
#pragma once

#include "scenes/overlay/overlay.h"

struct sc_scene_set {
	struct sc_overlay *overlay;
	void *states[]; /* In the order of sc_modes. */
};

int sc_scene_set_create(struct sc_scene_set **out, const struct sc_mode_settings *settings,
			struct sc_error *err);
void sc_scene_set_destroy(struct sc_scene_set *scenes);

void *sc_scene_set_state(const struct sc_scene_set *scenes, const struct sc_mode *mode);

/* A mode's scene; for one that has none, a scene with no functions. */
const struct sc_scene *sc_mode_scene(const struct sc_mode *mode);

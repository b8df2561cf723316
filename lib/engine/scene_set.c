#include "engine/scene_set.h"

#include <stdlib.h>

const struct sc_scene *sc_mode_scene(const struct sc_mode *mode)
{
	static const struct sc_scene none = { 0 };

	return mode->scene ? mode->scene : &none;
}

int sc_scene_set_create(struct sc_scene_set **out, const struct sc_mode_settings *settings,
			struct sc_error *err)
{
	struct sc_scene_set *scenes =
		calloc(1, sizeof(*scenes) + sizeof(void *) * (size_t)sc_mode_count);
	int ret;

	if (!scenes)
		return sc_fail_no_memory(err);
	ret = sc_overlay_create(&scenes->overlay, settings, err);
	for (int i = 0; ret == 0 && i < sc_mode_count; i++) {
		const struct sc_scene *scene = sc_mode_scene(sc_modes[i]);

		if (scene->create)
			ret = scene->create(&scenes->states[i], settings, err);
	}
	if (ret < 0) {
		sc_scene_set_destroy(scenes);
		return ret;
	}
	*out = scenes;
	return 0;
}

void sc_scene_set_destroy(struct sc_scene_set *scenes)
{
	if (!scenes)
		return;
	for (int i = 0; i < sc_mode_count; i++)
		if (scenes->states[i])
			sc_modes[i]->scene->destroy(scenes->states[i]);
	sc_overlay_destroy(scenes->overlay);
	free(scenes);
}

void *sc_scene_set_state(const struct sc_scene_set *scenes, const struct sc_mode *mode)
{
	int i = 0;

	while (i < sc_mode_count && sc_modes[i] != mode)
		i++;
	return i < sc_mode_count ? scenes->states[i] : NULL;
}

#include "engine_settings.h"

#include <string.h>

#include "engine/engine.h"

static bool is_side_by_side(const struct sc_settings *settings)
{
	return strcmp(settings->camera.second, SC_CAMERA_SIDE_BY_SIDE) == 0;
}

const char *sc_second_source(const struct sc_settings *settings)
{
	const struct sc_camera_settings *camera = &settings->camera;

	if (!camera->second[0])
		return strcmp(camera->source, "demo") == 0 ? camera->source : NULL;
	return is_side_by_side(settings) ? NULL : camera->second;
}

bool sc_has_second_eye(const struct sc_settings *settings)
{
	return is_side_by_side(settings) || sc_second_source(settings);
}

void sc_engine_settings_init(struct sc_engine_settings *out, const struct sc_settings *settings)
{
	const struct sc_mode *mode = sc_mode_select(settings->pipeline.mode);

	*out = (struct sc_engine_settings){
		.pipeline = settings->pipeline,
		.modes = settings->modes,
		.mount = settings->mount,
		.output = settings->output,
		.mode = mode,
		.mode_flags = sc_mode_flags(mode, &settings->modes),
		.side_by_side = is_side_by_side(settings),
		.has_second_source = sc_second_source(settings),
	};
}

int sc_engine_check(const struct sc_settings *settings, struct sc_error *err)
{
	return sc_engine_check_files(&settings->modes, err);
}

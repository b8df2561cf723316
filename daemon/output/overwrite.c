#include "output/overwrite.h"

#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/source/source.h"

static bool leads_to(const char *path, const struct stat *file)
{
	struct stat info;

	return stat(path, &info) == 0 && info.st_dev == file->st_dev && info.st_ino == file->st_ino;
}

static bool overwrites(const char *output, const char *input)
{
	char folder[SC_PATH_SIZE];
	struct stat info;
	const char *slash = strrchr(output, '/');

	if (strcmp(output, "-") == 0 ||
	    (sc_is_standard_input(input) ? fstat(STDIN_FILENO, &info) : stat(input, &info)) < 0)
		return false;
	if (!S_ISDIR(info.st_mode))
		return S_ISREG(info.st_mode) && leads_to(output, &info);
	/* Of a folder, the pictures are read. A numbered name may come to any of them. */
	sc_text_copy(folder, sizeof(folder), output);
	return sc_is_picture_name(output) && leads_to(dirname(folder), &info) &&
	       (access(output, F_OK) == 0 || strchr(slash ? slash : output, '%'));
}

int sc_overwrite_check(const struct sc_config *config, const struct sc_run_options *options,
		       struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(config);
	const char *const outputs[] = { options->output, options->events };
	const struct {
		const char *role, *path;
	} inputs[] = {
		{ "camera.source", settings->camera.source },
		{ "camera.second", sc_second_source(settings) },
		{ "--config", sc_config_file(config) },
		{ "gesture.file", settings->modes.gesture.file },
		{ "emblem.file", settings->modes.scene.emblem.file },
		{ "wireframe.model", settings->modes.scene.wireframe.model },
		{ "robot.map", settings->modes.scene.robot.map },
	};

	for (size_t o = 0; o < SC_COUNT(outputs); o++)
		for (size_t i = 0; outputs[o] && i < SC_COUNT(inputs); i++)
			if (inputs[i].path && overwrites(outputs[o], inputs[i].path))
				return sc_refuse(err, EBUSY, "write somewhere else",
						 "%s is in use by %s", outputs[o], inputs[i].role);
	return 0;
}

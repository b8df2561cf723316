#include "output/overwrite.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/sink/sink.h"
#include "io/source/source.h"

static bool leads_to(const char *path, const struct stat *file)
{
	struct stat info;

	return stat(path, &info) == 0 && info.st_dev == file->st_dev && info.st_ino == file->st_ino;
}

/* A numbered output comes to the file if a number in the file's name leads there. */
static bool overwrites_file(const char *output, const char *name, const struct stat *file)
{
	char path[PATH_MAX];

	for (; sc_is_picture_name(output) && (name = strpbrk(name, "0123456789")); name++)
		if (sc_sink_expand_name(path, output, strtoull(name, NULL, 10)) &&
		    leads_to(path, file))
			return true;
	return leads_to(output, file);
}

/* Of a folder, the pictures are read. A numbered output may come to any of them. */
static bool overwrites_folder(const char *output, const struct stat *folder)
{
	char path[PATH_MAX];
	bool is_numbered = sc_sink_expand_name(path, output, 0);

	return sc_is_picture_name(output) && (is_numbered || access(path, F_OK) == 0) &&
	       leads_to(dirname(path), folder);
}

static bool overwrites(const char *output, const char *input)
{
	struct stat info;

	if (strcmp(output, "-") == 0 ||
	    (sc_is_standard_input(input) ? fstat(STDIN_FILENO, &info) : stat(input, &info)) < 0)
		return false;
	if (S_ISDIR(info.st_mode))
		return overwrites_folder(output, &info);
	return S_ISREG(info.st_mode) && overwrites_file(output, input, &info);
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

#include "default_paths.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The XDG rules say to ignore a variable that is empty or relative. */
static bool under(char path[SC_PATH_SIZE], const char *variable, const char *rest)
{
	const char *folder = getenv(variable);

	return folder && folder[0] == '/' &&
	       snprintf(path, SC_PATH_SIZE, "%s%s", folder, rest) < SC_PATH_SIZE;
}

void sc_default_settings_file(char path[SC_PATH_SIZE])
{
	bool has_home = under(path, "XDG_CONFIG_HOME", "/saccade/saccade.ini") ||
			under(path, "HOME", "/.config/saccade/saccade.ini");

	if (!has_home || (access(path, F_OK) < 0 && access(SC_SYSTEM_SETTINGS_FILE, R_OK) == 0))
		snprintf(path, SC_PATH_SIZE, "%s", SC_SYSTEM_SETTINGS_FILE);
}

bool sc_default_state_directory(char path[SC_PATH_SIZE])
{
	return under(path, "STATE_DIRECTORY", "") || under(path, "XDG_STATE_HOME", "/saccade") ||
	       under(path, "HOME", "/.local/state/saccade");
}

void sc_default_user_socket(char path[SC_PATH_SIZE])
{
	const char *runtime = getenv("XDG_RUNTIME_DIR");

	/* After su, the variable may still name the first user's folder. */
	if (!runtime || access(runtime, W_OK) < 0 ||
	    !under(path, "XDG_RUNTIME_DIR", "/saccade/control.sock"))
		snprintf(path, SC_PATH_SIZE, "/tmp/saccade-%u/control.sock", (unsigned)geteuid());
}

void sc_default_own_socket(char path[SC_PATH_SIZE])
{
	if (!under(path, "RUNTIME_DIRECTORY", "/control.sock"))
		sc_default_user_socket(path);
}

bool sc_directory_is_private(const char *path)
{
	char folder[SC_PATH_SIZE];
	struct stat info;

	snprintf(folder, sizeof(folder), "%s", path);
	return lstat(dirname(folder), &info) == 0 && S_ISDIR(info.st_mode) &&
	       info.st_uid == geteuid() && !(info.st_mode & (S_IWGRP | S_IWOTH));
}

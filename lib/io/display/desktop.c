#include "io/display/desktop.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_line_with(const char *path, const char *text, const char *other_text)
{
	FILE *file = fopen(path, "re");
	bool found = false;
	char line[4096];

	if (!file)
		return false;
	while (!found && fgets(line, sizeof(line), file))
		found = strstr(line, text) || strstr(line, other_text);
	fclose(file);
	return found;
}

static bool is_running(void)
{
	const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");

	/* A DISPLAY that names a host is forwarded from another machine. */
	if ((x11 && x11[0] == ':') || (wayland && wayland[0]))
		return true;
	/* Unlike the folders that hold them, this lists every user's sockets, and no stale ones. */
	return has_line_with("/proc/self/net/unix", "/.X11-unix/X", "/wayland-");
}

/* A Pi set to boot to the console keeps its display manager enabled, and changes the target. */
static bool boots_to_desktop(void)
{
	char target[PATH_MAX];

	if (has_line_with("/proc/cmdline", "systemd.unit=multi-user", "systemd.unit=rescue"))
		return false;
	return !realpath("/etc/systemd/system/default.target", target) ||
	       strcmp(basename(target), "multi-user.target") != 0;
}

static bool is_enabled(void)
{
	char unit[PATH_MAX];

	return realpath("/etc/systemd/system/display-manager.service", unit) &&
	       strcmp(unit, "/dev/null") != 0 && boots_to_desktop();
}

const char *sc_desktop_state(void)
{
	/* In this order, so that the answer does not change as the machine boots. */
	if (is_enabled())
		return "enabled";
	return is_running() ? "running" : NULL;
}

/* The kernel's uevents about screens and cards that come and go. */
#pragma once

#include <stdbool.h>

/* Where they cannot be had, as in some containers, fd is -1 and there are never any. */
struct sc_hotplug {
	int fd;
	struct udev *udev;
	struct udev_monitor *monitor;
};

void sc_hotplug_init(struct sc_hotplug *hotplug);
void sc_hotplug_finish(struct sc_hotplug *hotplug);

/* Never waits. Returns whether there were any. */
bool sc_hotplug_drain(struct sc_hotplug *hotplug);

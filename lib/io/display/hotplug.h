/* The kernel's news of screens and cards that come and go. */
#pragma once

#include <stdbool.h>

/* Where the news cannot be had, as in some containers, fd is -1 and there is never any. */
struct sc_hotplug {
	int fd;
	struct udev *udev;
	struct udev_monitor *monitor;
};

void sc_hotplug_init(struct sc_hotplug *hotplug);
void sc_hotplug_finish(struct sc_hotplug *hotplug);

/* Never waits. Returns whether there was any news. */
bool sc_hotplug_drain(struct sc_hotplug *hotplug);

#include "io/display/hotplug.h"

#include <libudev.h>
#include <stddef.h>

void sc_hotplug_init(struct sc_hotplug *hotplug)
{
	*hotplug = (struct sc_hotplug){ .fd = -1, .udev = udev_new() };
	/* From the kernel itself, so that it works with no udev daemon. */
	hotplug->monitor = udev_monitor_new_from_netlink(hotplug->udev, "kernel");
	if (hotplug->monitor &&
	    udev_monitor_filter_add_match_subsystem_devtype(hotplug->monitor, "drm", NULL) >= 0 &&
	    udev_monitor_enable_receiving(hotplug->monitor) >= 0)
		hotplug->fd = udev_monitor_get_fd(hotplug->monitor);
}

void sc_hotplug_finish(struct sc_hotplug *hotplug)
{
	udev_monitor_unref(hotplug->monitor);
	udev_unref(hotplug->udev);
	*hotplug = (struct sc_hotplug){ .fd = -1 };
}

bool sc_hotplug_drain(struct sc_hotplug *hotplug)
{
	struct udev_device *device;
	bool any = false;

	while (hotplug->fd >= 0 && (device = udev_monitor_receive_device(hotplug->monitor))) {
		udev_device_unref(device);
		any = true;
	}
	return any;
}

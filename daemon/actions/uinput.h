/* A virtual input device that is retried until it works. Control thread only; nothing blocks. */
#pragma once

#include <libevdev/libevdev.h>

#include "service.h"

/* Caller's storage: set the first members, and zero the rest. */
struct sc_uinput {
	const char *name; /* The panel does not read back a device whose name starts "Saccade". */
	const char *summary;   /* For the status. */
	enum sc_device status; /* Its entry there. */
	/* Enables the device's event codes. */
	void (*describe)(struct sc_uinput *uinput, struct libevdev *description);

	struct sc_engine *engine;
	sd_event_source *retry;
	int fd;
	struct libevdev_uinput *device;
	struct sc_error problem; /* Why a wanted device is missing. */
};

int sc_uinput_init(struct sc_uinput *uinput, const struct sc_host *host, struct sc_error *err);

/* Removes the device, which lets go of its keys, and makes it anew if it is wanted. */
void sc_uinput_reset(struct sc_uinput *uinput, bool is_wanted);

/* Sends the events as one report. Only their type, code and value count. */
int sc_uinput_send(struct sc_uinput *uinput, const struct input_event *events, int count,
		   struct sc_error *err);

/* Accepts one whose init failed. */
void sc_uinput_finish(struct sc_uinput *uinput);

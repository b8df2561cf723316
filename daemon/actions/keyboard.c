#include "actions/keyboard.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include <libevdev/libevdev-uinput.h>

#define DEVICE "/dev/uinput"

struct sc_keyboard {
	int fd;
	struct libevdev_uinput *device;
};

static int open_failed(struct sc_error *err, int errnum)
{
	const char *remedy = "load the driver with 'sudo modprobe uinput'";

	if (errnum == EACCES)
		remedy = "install Saccade's udev rules and join the saccade group";
	else if (errnum == EPERM)
		remedy = "add DeviceAllow=" DEVICE " rw to the unit, and restart it";
	return sc_fail(err, errnum, remedy, "cannot press keys through " DEVICE);
}

static int create_device(struct sc_keyboard *keyboard, const struct sc_key_set *keys)
{
	struct libevdev *description = libevdev_new();
	int ret;

	if (!description)
		return -ENOMEM;
	/* The panel knows this name, and does not read these keys back. */
	libevdev_set_name(description, "Saccade keys");
	libevdev_set_id_bustype(description, BUS_VIRTUAL);
	/* udev calls a device a keyboard when it has every key from Escape to D. */
	for (unsigned code = KEY_ESC; code < KEY_CNT; code++)
		if (code <= KEY_D || keys->has[code])
			libevdev_enable_event_code(description, EV_KEY, code, NULL);
	ret = libevdev_uinput_create_from_device(description, keyboard->fd, &keyboard->device);
	libevdev_free(description);
	return ret;
}

int sc_keyboard_open(struct sc_keyboard **out, const struct sc_key_set *keys, struct sc_error *err)
{
	struct sc_keyboard *keyboard = calloc(1, sizeof(*keyboard));
	int ret;

	if (!keyboard)
		return sc_fail_no_memory(err);
	keyboard->fd = open(DEVICE, O_RDWR | O_NONBLOCK | O_CLOEXEC);
	ret = keyboard->fd < 0 ? -errno : create_device(keyboard, keys);
	if (ret < 0) {
		sc_keyboard_close(keyboard);
		return open_failed(err, -ret);
	}
	*out = keyboard;
	return 0;
}

int sc_keyboard_press(struct sc_keyboard *keyboard, const struct sc_chord *chord,
		      struct sc_error *err)
{
	int ret = 0;

	for (int step = 0; ret == 0 && step < 2 * chord->count; step++) {
		bool down = step < chord->count;
		int code = chord->codes[down ? step : 2 * chord->count - 1 - step];

		ret = libevdev_uinput_write_event(keyboard->device, EV_KEY, (unsigned)code, down);
		if (ret == 0)
			ret = libevdev_uinput_write_event(keyboard->device, EV_SYN, SYN_REPORT, 0);
	}
	return ret < 0 ? open_failed(err, -ret) : 0;
}

void sc_keyboard_close(struct sc_keyboard *keyboard)
{
	if (!keyboard)
		return;
	libevdev_uinput_destroy(keyboard->device);
	if (keyboard->fd >= 0)
		close(keyboard->fd);
	free(keyboard);
}

#include "io/panel/inputs.h"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/bus/names.h"
#include "io/bus/sysfs.h"

#define FOLDER "/dev/input"
/* The keyboard that gestures type on. Obeying it would make a loop. */
#define OWN_NAME "Saccade"

/* A node that has been looked at. Unwanted ones are remembered, since opening a device wakes it. */
struct device {
	bool known;
	ino_t inode;		/* A node that is made again gets a new one. */
	struct libevdev *evdev; /* NULL unless it is wanted. */
	bool gone, syncing;
	struct sc_keymap map;
};

struct sc_inputs {
	char wanted[SC_BUS_NAME_SIZE];
	int epoll_fd;
	struct device devices[SC_MAX_NODES];
};

int sc_inputs_open(struct sc_inputs **out, const char *wanted, struct sc_error *err)
{
	struct sc_inputs *inputs = calloc(1, sizeof(*inputs));

	if (!inputs)
		return sc_fail_no_memory(err);
	sc_text_copy(inputs->wanted, sizeof(inputs->wanted), wanted);
	inputs->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (inputs->epoll_fd < 0) {
		int ret = sc_fail(err, errno, NULL, "cannot watch input devices");

		free(inputs);
		return ret;
	}
	*out = inputs;
	return 0;
}

static void drop(struct sc_inputs *inputs, struct device *device)
{
	if (device->evdev) {
		int fd = libevdev_get_fd(device->evdev);

		/* Closing is not enough while a child that has yet to exec holds a copy. */
		epoll_ctl(inputs->epoll_fd, EPOLL_CTL_DEL, fd, NULL);
		close(fd);
		libevdev_free(device->evdev);
	}
	*device = (struct device){ 0 };
}

void sc_inputs_close(struct sc_inputs *inputs)
{
	if (!inputs)
		return;
	for (int i = 0; i < SC_MAX_NODES; i++)
		drop(inputs, &inputs->devices[i]);
	close(inputs->epoll_fd);
	free(inputs);
}

int sc_inputs_fd(const struct sc_inputs *inputs)
{
	return inputs->epoll_fd;
}

/* Touch screens and motion sensors have axes too. */
static bool is_pad(const struct libevdev *evdev)
{
	return evdev && (libevdev_has_event_code(evdev, EV_KEY, BTN_GAMEPAD) ||
			 libevdev_has_event_code(evdev, EV_KEY, BTN_JOYSTICK));
}

static bool is_wanted(const struct sc_inputs *inputs, const struct libevdev *evdev)
{
	const char *name = libevdev_get_name(evdev);

	if (strncasecmp(name, OWN_NAME, strlen(OWN_NAME)) == 0)
		return false;
	if (inputs->wanted[0] != '/' && strcmp(inputs->wanted, "all") != 0 &&
	    !strcasestr(name, inputs->wanted))
		return false;
	for (unsigned code = 0; code <= KEY_MAX; code++)
		if (libevdev_has_event_code(evdev, EV_KEY, code) && sc_keymap_knows(code))
			return true;
	return false;
}

static bool is_left_pad_taken(const struct sc_inputs *inputs)
{
	for (int i = 0; i < SC_MAX_NODES; i++)
		if (is_pad(inputs->devices[i].evdev) && !inputs->devices[i].map.swapped)
			return true;
	return false;
}

static int examine(struct sc_inputs *inputs, struct device *device, const char *path, ino_t inode,
		   struct sc_error *err)
{
	struct epoll_event interest = { .events = EPOLLIN };
	struct libevdev *evdev = NULL;
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), errnum = errno;

	/* It is not marked as known: udev may be about to give it its group. */
	if (fd < 0)
		return sc_fail(err, errnum, sc_access_remedy(errnum, "input", "input", NULL),
			       "cannot open %s", path);
	*device = (struct device){ .known = true, .inode = inode };
	if (libevdev_new_from_fd(fd, &evdev) == 0 && is_wanted(inputs, evdev) &&
	    epoll_ctl(inputs->epoll_fd, EPOLL_CTL_ADD, fd, &interest) == 0) {
		device->map.swapped = is_pad(evdev) && is_left_pad_taken(inputs);
		device->evdev = evdev;
		return 0;
	}
	libevdev_free(evdev);
	close(fd);
	return 0;
}

/* Returns the last failure to open a node, or 0. */
static int examine_new_nodes(struct sc_inputs *inputs, struct sc_error *err)
{
	bool by_path = inputs->wanted[0] == '/';
	struct sc_sysfs_nodes nodes =
		by_path ? (struct sc_sysfs_nodes){ 1 } : sc_sysfs_list(FOLDER, "event");
	int failure = 0;

	for (int i = 0; i < nodes.count; i++) {
		struct device *device = &inputs->devices[nodes.numbers[i] % SC_MAX_NODES];
		char numbered[32];
		const char *path = by_path ? inputs->wanted : numbered;
		struct stat status;

		snprintf(numbered, sizeof(numbered), FOLDER "/event%d", nodes.numbers[i]);
		if (device->evdev || stat(path, &status) < 0 ||
		    (device->known && device->inode == status.st_ino))
			continue;

		int ret = examine(inputs, device, path, status.st_ino, err);

		failure = ret < 0 ? ret : failure;
	}
	return failure;
}

int sc_inputs_scan(struct sc_inputs *inputs, char *names, size_t size, struct sc_error *err)
{
	int failure = examine_new_nodes(inputs, err), count = 0;

	names[0] = '\0';
	for (int i = 0; i < SC_MAX_NODES; i++) {
		char name[80];

		if (!inputs->devices[i].evdev)
			continue;
		sc_text_copy_printable(name, sizeof(name),
				       libevdev_get_name(inputs->devices[i].evdev));
		sc_text_append(names, size, "%s%s", count++ ? ", " : "", name);
	}
	if (count > 0)
		return 0;
	if (failure < 0)
		return failure;
	return sc_refuse(err, ENOENT, "plug one in, or check panel.input",
			 "no keyboard, gamepad or clicker matches '%s'", inputs->wanted);
}

/* When the kernel's queue has overflowed, libevdev makes up the events that restore the state. */
static bool next_event(struct device *device, struct input_event *event)
{
	int ret = -EAGAIN;

	if (device->syncing)
		ret = libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_SYNC, event);
	if (ret == -EAGAIN)
		ret = libevdev_next_event(device->evdev, LIBEVDEV_READ_FLAG_NORMAL, event);
	device->syncing = ret == LIBEVDEV_READ_STATUS_SYNC;
	device->gone = ret < 0 && ret != -EAGAIN;
	return ret >= 0;
}

static bool translate(struct device *device, const struct input_event *event, bool steering,
		      struct sc_key_action *action)
{
	const struct input_absinfo *range;

	/* A value of 2 is auto-repeat, which would race through the modes. */
	if (event->type == EV_KEY && event->value != 2)
		return sc_keymap_key(&device->map, event->code, event->value, steering, action);
	if (event->type != EV_ABS || !is_pad(device->evdev))
		return false;
	range = libevdev_get_abs_info(device->evdev, event->code);
	if (!range || range->maximum <= range->minimum)
		return false;

	double share =
		((double)event->value - range->minimum) / ((double)range->maximum - range->minimum);

	return sc_keymap_axis(&device->map, event->code, (float)(2 * share - 1), steering, action);
}

bool sc_inputs_next(struct sc_inputs *inputs, bool steering, struct sc_key_action *action)
{
	for (struct device *device = inputs->devices; device < inputs->devices + SC_MAX_NODES;
	     device++) {
		struct input_event event;

		while (device->evdev && !device->gone && next_event(device, &event))
			if (translate(device, &event, steering, action))
				return true;
		if (device->gone && sc_keymap_let_go(&device->map, action))
			return true;
		if (device->gone)
			drop(inputs, device);
	}
	return false;
}

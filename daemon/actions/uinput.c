#include "actions/uinput.h"

#include <fcntl.h>
#include <unistd.h>

#include <libevdev/libevdev-uinput.h>

#include "io/clock.h"
#include "timer.h"

#define NODE "/dev/uinput"
#define RETRY_INTERVAL_NS SC_NS_PER_S

static void destroy_device(struct sc_uinput *uinput)
{
	libevdev_uinput_destroy(uinput->device);
	uinput->device = NULL;
	if (uinput->fd >= 0)
		close(uinput->fd);
	uinput->fd = -1;
}

static void fail(struct sc_uinput *uinput, int errnum)
{
	const char *remedy = "load the driver with 'sudo modprobe uinput'";

	if (errnum == EACCES)
		remedy = "install Saccade's udev rules and join the uinput group";
	else if (errnum == EPERM)
		remedy = "add DeviceAllow=" NODE " rw to the unit, and restart it";
	destroy_device(uinput);
	sc_fail(&uinput->problem, errnum, remedy, "cannot make %s through " NODE, uinput->summary);
	sc_engine_report_device(uinput->engine, uinput->status, SC_DEVICE_MISSING,
				uinput->problem.message);
	sc_timer_set(uinput->retry, sc_now_ns() + RETRY_INTERVAL_NS);
}

static int create_device(struct sc_uinput *uinput)
{
	struct libevdev *description;
	int ret;

	uinput->fd = open(NODE, O_RDWR | O_NONBLOCK | O_CLOEXEC);
	if (uinput->fd < 0)
		return -errno;
	description = libevdev_new();
	if (!description)
		return -ENOMEM;
	libevdev_set_name(description, uinput->name);
	libevdev_set_id_bustype(description, BUS_VIRTUAL);
	uinput->describe(uinput, description);
	ret = libevdev_uinput_create_from_device(description, uinput->fd, &uinput->device);
	libevdev_free(description);
	return ret;
}

void sc_uinput_reset(struct sc_uinput *uinput, bool is_wanted)
{
	int ret;

	destroy_device(uinput);
	sc_timer_set(uinput->retry, INT64_MAX);
	ret = is_wanted ? create_device(uinput) : 0;
	if (ret < 0)
		fail(uinput, -ret);
	else
		sc_engine_report_device(uinput->engine, uinput->status,
					is_wanted ? SC_DEVICE_OK : SC_DEVICE_OFF,
					is_wanted ? uinput->summary : "");
}

static int on_retry(sd_event_source *source, uint64_t time_us, void *data)
{
	sc_uinput_reset(data, true);
	return 0;
}

int sc_uinput_init(struct sc_uinput *uinput, const struct sc_host *host, struct sc_error *err)
{
	uinput->engine = host->engine;
	uinput->fd = -1;
	return sc_timer_create(&uinput->retry, host->loop, on_retry, uinput, err);
}

int sc_uinput_send(struct sc_uinput *uinput, const struct input_event *events, int count,
		   struct sc_error *err)
{
	static const struct input_event report = { .type = EV_SYN, .code = SYN_REPORT };

	for (int i = 0; uinput->device && i <= count; i++) {
		const struct input_event *event = i < count ? &events[i] : &report;
		int ret = libevdev_uinput_write_event(uinput->device, event->type, event->code,
						      event->value);

		if (ret < 0)
			fail(uinput, -ret);
	}
	return uinput->device ? 0 : sc_refuse(err, EAGAIN, NULL, "%s", uinput->problem.message);
}

void sc_uinput_finish(struct sc_uinput *uinput)
{
	destroy_device(uinput);
	sd_event_source_disable_unref(uinput->retry);
}

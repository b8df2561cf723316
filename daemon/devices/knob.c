/* The potentiometer: read on its own thread, since I2C blocks, and obeyed on the control one. */
#include "io/panel/knob.h"

#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/text.h"
#include "daemon/settings.h"
#include "devices/control_panel.h"
#include "devices/device_thread.h"
#include "io/panel/knob_filter.h"

struct knob {
	struct sc_device_thread device;
	int turned_fd; /* Owned by the device's source. */
	_Atomic float position;

	/* The device's thread alone. */
	struct sc_knob input;
	struct sc_knob_filter filter;
};

static struct knob *knob_of(struct sc_device_thread *device)
{
	return SC_CONTAINER_OF(device, struct knob, device);
}

static bool is_wanted(const struct sc_settings *settings)
{
	return settings->panel.knob.source[0] && strcmp(settings->panel.knob.source, "off") != 0;
}

static bool differs(const struct sc_settings *a, const struct sc_settings *b)
{
	return sc_setting_group_differs(&sc_panel_group, &a->panel, &b->panel, SC_REOPEN);
}

static int open_knob(struct sc_device_thread *device, const struct sc_settings *settings,
		     struct sc_error *err)
{
	struct knob *knob = knob_of(device);
	int ret = sc_knob_init(&knob->input, &settings->panel.knob, err);

	knob->filter = (struct sc_knob_filter){ 0 };
	sc_text_copy(device->detail, sizeof(device->detail), sc_knob_describe(&knob->input));
	return ret;
}

static int step(struct sc_device_thread *device, int64_t now_ns, struct sc_error *err)
{
	struct knob *knob = knob_of(device);
	double reading, position;
	int ret = sc_knob_read(&knob->input, &reading, err);

	device->due_ns = now_ns + SC_KNOB_PERIOD_NS;
	if (ret > 0 && sc_knob_filter_feed(&knob->filter, reading, &position)) {
		knob->position = (float)position;
		eventfd_write(knob->turned_fd, 1);
	}
	return sc_min(ret, 0);
}

static void close_knob(struct sc_device_thread *device)
{
	sc_knob_finish(&knob_of(device)->input);
}

static int obey(sd_event_source *source, int fd, uint32_t events, void *context)
{
	struct knob *knob = context;
	const struct sc_host *host = knob->device.host;
	const char *key = sc_mode_knob(sc_engine_mode(host->engine),
				       &sc_config_settings(host->config)->modes);
	const struct sc_setting *row = key ? sc_settings_find_row(key) : NULL;
	eventfd_t turns;
	char value[64];

	eventfd_read(fd, &turns);
	if (row) {
		sc_knob_filter_value(row, knob->position, value, sizeof(value));
		sc_panel_run(host, "set %s %s", key, value);
	}
	return 0;
}

static int attach(struct sc_device_thread *device, struct sc_error *err)
{
	struct knob *knob = knob_of(device);
	int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	int ret = fd < 0 ? -errno
			 : sd_event_add_io(device->host->loop, &device->source, fd, EPOLLIN, obey,
					   knob);

	if (ret < 0) {
		if (fd >= 0)
			close(fd);
		return sc_fail(err, -ret, "raise the limit on open files", "cannot watch the knob");
	}
	sd_event_source_set_io_fd_own(device->source, true);
	knob->turned_fd = fd;
	return 0;
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	static const struct sc_device_thread_ops ops = {
		.name = "knob",
		.service = &sc_service_knob,
		.size = sizeof(struct knob),
		.device = SC_DEVICE_KNOB,
		.attach = attach,
		.is_wanted = is_wanted,
		.differs = differs,
		.open = open_knob,
		.step = step,
		.close = close_knob,
	};

	return sc_device_thread_open(out, &ops, host, err);
}

const struct sc_service_ops sc_service_knob = {
	.name = "knob",
	.open = open_service,
	.configure = sc_device_thread_configure,
	.close = sc_device_thread_close,
};

/* Sets up an OV7670 over SCCB, and again whenever it has been reset. */
#include "io/source/ov7670/ov7670.h"

#include <string.h>

#include "base/text.h"
#include "devices/device_thread.h"

#define CHECK_NS SC_NS_PER_S

struct ov7670 {
	struct sc_device_thread device;
	struct sc_ov7670 sensor;
	bool owned_by_kernel;
};

static struct ov7670 *ov7670_of(struct sc_device_thread *device)
{
	return SC_CONTAINER_OF(device, struct ov7670, device);
}

static bool is_wanted(const struct sc_settings *settings)
{
	return strcmp(settings->ov7670.i2c_bus, "off") != 0;
}

static bool differs(const struct sc_settings *a, const struct sc_settings *b)
{
	return sc_setting_group_differs(&sc_ov7670_group, &a->ov7670, &b->ov7670, SC_REOPEN) ||
	       a->camera.exposure != b->camera.exposure ||
	       a->camera.white_balance_k != b->camera.white_balance_k ||
	       a->camera.mains != b->camera.mains || a->camera.steady_rate != b->camera.steady_rate;
}

static int open_sensor(struct sc_device_thread *device, const struct sc_settings *settings,
		       struct sc_error *err)
{
	struct ov7670 *ov7670 = ov7670_of(device);
	int ret = sc_ov7670_init(&ov7670->sensor, &settings->ov7670, &settings->camera, err);

	ov7670->owned_by_kernel = ret == -EBUSY;
	sc_text_copy(device->detail, sizeof(device->detail), ov7670->sensor.chip.name);
	if (!ov7670->owned_by_kernel)
		return ret;
	sc_text_append(device->detail, sizeof(device->detail),
		       ", left to its kernel driver, which takes the [camera] settings");
	return 0;
}

static int step(struct sc_device_thread *device, int64_t now_ns, struct sc_error *err)
{
	const struct ov7670 *ov7670 = ov7670_of(device);

	device->due_ns = now_ns + CHECK_NS;
	return ov7670->owned_by_kernel ? 0 : sc_ov7670_check(&ov7670->sensor, err);
}

static void close_sensor(struct sc_device_thread *device)
{
	sc_ov7670_finish(&ov7670_of(device)->sensor);
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	static const struct sc_device_thread_ops ops = {
		.name = "ov7670",
		.service = &sc_service_ov7670,
		.size = sizeof(struct ov7670),
		.device = SC_DEVICE_OV7670,
		.is_wanted = is_wanted,
		.differs = differs,
		.open = open_sensor,
		.step = step,
		.close = close_sensor,
	};

	return sc_device_thread_open(out, &ops, host, err);
}

const struct sc_service_ops sc_service_ov7670 = {
	.name = "ov7670",
	.open = open_service,
	.configure = sc_device_thread_configure,
	.close = sc_device_thread_close,
};

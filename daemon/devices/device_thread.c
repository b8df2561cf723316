#include "devices/device_thread.h"

#include <stdlib.h>

#include "io/clock.h"

#define RETRY_NS (500 * SC_NS_PER_MS)

static void report(struct sc_device_thread *device, enum sc_device_state state, const char *detail)
{
	sc_engine_report_device(device->host->engine, device->ops->device, state, detail);
}

static void close_device(struct sc_device_thread *device)
{
	if (device->is_open)
		device->ops->close(device);
	device->is_open = device->is_working = false;
}

static bool take_settings(struct sc_device_thread *device)
{
	bool changed;

	pthread_mutex_lock(&device->lock);
	changed = device->changed;
	if (changed)
		device->settings = device->next;
	device->changed = false;
	pthread_mutex_unlock(&device->lock);
	return changed;
}

static void work(struct sc_device_thread *device)
{
	struct sc_error err;
	int ret = 0;

	if (!device->is_open) {
		device->is_open = true;
		ret = device->ops->open(device, &device->settings, &err);
	}
	if (ret == 0)
		ret = device->ops->step(device, sc_now_ns(), &err);
	if (ret < 0) {
		close_device(device);
		report(device, SC_DEVICE_MISSING, err.message);
		device->due_ns = sc_now_ns() + RETRY_NS;
	} else if (!device->is_working) {
		device->is_working = true;
		report(device, SC_DEVICE_OK, device->detail);
	}
}

static void run(void *context)
{
	struct sc_device_thread *device = context;

	do {
		if (take_settings(device)) {
			close_device(device);
			device->due_ns = 0;
			if (!device->ops->is_wanted(&device->settings)) {
				device->due_ns = SC_FOREVER;
				report(device, SC_DEVICE_OFF, "");
			}
		}
		if (device->is_open || sc_now_ns() >= device->due_ns)
			work(device);
	} while (sc_thread_wait(&device->thread, NULL, 0, device->due_ns));
	close_device(device);
}

static int hand_over(struct sc_device_thread *device, const struct sc_settings *settings,
		     struct sc_error *err)
{
	pthread_mutex_lock(&device->lock);
	device->next = *settings;
	device->changed = true;
	pthread_mutex_unlock(&device->lock);
	if (!device->thread.run && device->ops->is_wanted(settings))
		return sc_thread_start(&device->thread, device->host->watch, device->ops->name, run,
				       device, err);
	sc_thread_wake(&device->thread);
	return 0;
}

int sc_device_thread_open(struct sc_service **out, const struct sc_device_thread_ops *ops,
			  const struct sc_host *host, struct sc_error *err)
{
	struct sc_device_thread *device = calloc(1, ops->size);
	int ret;

	if (!device)
		return sc_fail_no_memory(err);
	device->service.ops = ops->service;
	device->ops = ops;
	device->host = host;
	pthread_mutex_init(&device->lock, NULL);
	ret = ops->attach ? ops->attach(device, err) : 0;
	if (ret == 0)
		ret = hand_over(device, sc_config_settings(host->config), err);
	if (ret < 0) {
		sc_device_thread_close(&device->service);
		return ret;
	}
	*out = &device->service;
	return 0;
}

void sc_device_thread_configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct sc_device_thread *device =
		SC_CONTAINER_OF(service, struct sc_device_thread, service);
	struct sc_error err;

	/* Only this thread writes next, so it may read it without the lock. */
	if (device->ops->differs(&device->next, settings) && hand_over(device, settings, &err) < 0)
		report(device, SC_DEVICE_MISSING, err.message);
}

void sc_device_thread_close(struct sc_service *service)
{
	struct sc_device_thread *device =
		SC_CONTAINER_OF(service, struct sc_device_thread, service);

	sc_thread_stop(&device->thread);
	sd_event_source_disable_unref(device->source);
	pthread_mutex_destroy(&device->lock);
	free(device);
}

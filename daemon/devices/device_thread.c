#include "devices/device_thread.h"

#include <stdlib.h>

#include "io/clock.h"

#define RETRY_NS (500 * SC_NS_PER_MS)

static void report(struct sc_device_thread *keeper, enum sc_device_state state, const char *detail)
{
	sc_engine_report_device(keeper->host->engine, keeper->ops->device, state, detail);
}

static void close_device(struct sc_device_thread *keeper)
{
	if (keeper->is_open)
		keeper->ops->close(keeper);
	keeper->is_open = keeper->is_working = false;
}

static bool take_settings(struct sc_device_thread *keeper)
{
	bool changed;

	pthread_mutex_lock(&keeper->lock);
	changed = keeper->changed;
	if (changed)
		keeper->settings = keeper->next;
	keeper->changed = false;
	pthread_mutex_unlock(&keeper->lock);
	return changed;
}

static void work(struct sc_device_thread *keeper)
{
	struct sc_error err;
	int ret = 0;

	if (!keeper->is_open) {
		keeper->is_open = true;
		ret = keeper->ops->open(keeper, &keeper->settings, &err);
	}
	if (ret == 0)
		ret = keeper->ops->step(keeper, sc_now_ns(), &err);
	if (ret < 0) {
		close_device(keeper);
		report(keeper, SC_DEVICE_MISSING, err.message);
		keeper->due_ns = sc_now_ns() + RETRY_NS;
	} else if (!keeper->is_working) {
		keeper->is_working = true;
		report(keeper, SC_DEVICE_OK, keeper->detail);
	}
}

static void run(void *context)
{
	struct sc_device_thread *keeper = context;

	do {
		if (take_settings(keeper)) {
			close_device(keeper);
			keeper->due_ns = 0;
			if (!keeper->ops->is_wanted(&keeper->settings)) {
				keeper->due_ns = SC_FOREVER;
				report(keeper, SC_DEVICE_OFF, "");
			}
		}
		if (keeper->is_open || sc_now_ns() >= keeper->due_ns)
			work(keeper);
	} while (sc_thread_wait(&keeper->thread, NULL, 0, keeper->due_ns));
	close_device(keeper);
}

static int hand_over(struct sc_device_thread *keeper, const struct sc_settings *settings,
		     struct sc_error *err)
{
	pthread_mutex_lock(&keeper->lock);
	keeper->next = *settings;
	keeper->changed = true;
	pthread_mutex_unlock(&keeper->lock);
	if (!keeper->thread.run && keeper->ops->is_wanted(settings))
		return sc_thread_start(&keeper->thread, keeper->host->watch, keeper->ops->name, run,
				       keeper, err);
	sc_thread_wake(&keeper->thread);
	return 0;
}

int sc_device_thread_open(struct sc_service **out, const struct sc_device_thread_ops *ops,
			  const struct sc_host *host, struct sc_error *err)
{
	struct sc_device_thread *keeper = calloc(1, ops->size);
	int ret;

	if (!keeper)
		return sc_fail_no_memory(err);
	keeper->service.ops = ops->service;
	keeper->ops = ops;
	keeper->host = host;
	pthread_mutex_init(&keeper->lock, NULL);
	ret = ops->attach ? ops->attach(keeper, err) : 0;
	if (ret == 0)
		ret = hand_over(keeper, sc_config_settings(host->config), err);
	if (ret < 0) {
		sc_device_thread_close(&keeper->service);
		return ret;
	}
	*out = &keeper->service;
	return 0;
}

void sc_device_thread_configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct sc_device_thread *keeper =
		SC_CONTAINER_OF(service, struct sc_device_thread, service);
	struct sc_error err;

	/* Only this thread writes next, so it may read it without the lock. */
	if (keeper->ops->differs(&keeper->next, settings) && hand_over(keeper, settings, &err) < 0)
		report(keeper, SC_DEVICE_MISSING, err.message);
}

void sc_device_thread_close(struct sc_service *service)
{
	struct sc_device_thread *keeper =
		SC_CONTAINER_OF(service, struct sc_device_thread, service);

	sc_thread_stop(&keeper->thread);
	sd_event_source_disable_unref(keeper->source);
	pthread_mutex_destroy(&keeper->lock);
	free(keeper);
}

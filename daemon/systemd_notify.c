/* Tells systemd that the daemon is ready, what it is missing, and that every thread is alive. */
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "base/text.h"
#include "io/clock.h"
#include "log.h"
#include "service.h"
#include "thread.h"

#define PINGS_PER_PERIOD 4
/* An idle thread shows progress once a second. */
#define MIN_STALL_NS (3 * SC_NS_PER_S)
#define STATUS_SIZE 1024

struct notifier {
	struct sc_service service;
	const struct sc_host *host;
	sd_event_source *timer;
	uint64_t period_us; /* WatchdogSec, or 0. */
	bool stalled;
	char status[STATUS_SIZE];
	/* Why each device is missing; empty when it is not. */
	char missing[SC_DEVICE_COUNT][sizeof(((struct sc_event *)0)->detail) + 32];
};

static void send_status(struct notifier *notifier)
{
	const struct sc_settings *settings = sc_config_settings(notifier->host->config);
	char status[STATUS_SIZE];

	snprintf(status, sizeof(status), "Mode %s%s", settings->pipeline.mode,
		 settings->pipeline.privacy ? ", privacy on" : "");
	for (int device = 0; device < SC_DEVICE_COUNT; device++)
		if (*notifier->missing[device])
			sc_text_append(status, sizeof(status), ". %s", notifier->missing[device]);
	/* systemd ignores a status that is not UTF-8, as one cut short may be. */
	sc_text_copy_printable(status, sizeof(status), status);
	if (strcmp(status, notifier->status) != 0)
		sd_notifyf(0, "STATUS=%s", status);
	memcpy(notifier->status, status, sizeof(status));
}

static void note_event(struct sc_service *service, const struct sc_event *event)
{
	struct notifier *notifier = SC_CONTAINER_OF(service, struct notifier, service);

	if (event->type == SC_EVENT_DEVICE) {
		char *missing = notifier->missing[event->device];

		*missing = '\0';
		if (event->state == SC_DEVICE_MISSING)
			sc_text_append(missing, sizeof(notifier->missing[0]), "Missing %s: %s",
				       sc_device_name(event->device), event->detail);
	}
	if (event->type == SC_EVENT_DEVICE || event->type == SC_EVENT_MODE)
		send_status(notifier);
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	send_status(SC_CONTAINER_OF(service, struct notifier, service));
}

static const char *find_stalled(const struct notifier *notifier)
{
	int64_t limit_ns = (int64_t)notifier->period_us * SC_NS_PER_US / 2;
	int64_t since_ns = sc_now_ns() - (limit_ns > MIN_STALL_NS ? limit_ns : MIN_STALL_NS);

	if (sc_engine_is_stalled(notifier->host->engine, since_ns))
		return "inference";
	return sc_watch_find_stalled(notifier->host->watch, since_ns);
}

/* That this runs at all shows the control thread's own progress. */
static int on_timer(sd_event_source *source, uint64_t time_us, void *data)
{
	struct notifier *notifier = data;
	const char *stalled = find_stalled(notifier);

	if (!stalled)
		sd_notify(0, "WATCHDOG=1");
	else if (!notifier->stalled)
		sc_log(LOG_ERR, "the %s thread is stuck; systemd will restart the daemon", stalled);
	notifier->stalled = stalled != NULL;
	sd_event_source_set_time_relative(source, notifier->period_us / PINGS_PER_PERIOD);
	sd_event_source_set_enabled(source, SD_EVENT_ONESHOT);
	return 0;
}

static void close_notifier(struct sc_service *service)
{
	struct notifier *notifier = SC_CONTAINER_OF(service, struct notifier, service);

	sd_notify(0, "STOPPING=1");
	sd_event_source_disable_unref(notifier->timer);
	free(notifier);
}

static int open_notifier(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct notifier *notifier = calloc(1, sizeof(*notifier));
	int ret = 0;

	if (!notifier)
		return sc_fail_no_memory(err);
	notifier->service.ops = &sc_service_notify;
	notifier->host = host;
	if (sd_watchdog_enabled(0, &notifier->period_us) > 0)
		ret = sd_event_add_time(host->loop, &notifier->timer, CLOCK_MONOTONIC, 0,
					notifier->period_us / 16, on_timer, notifier);
	if (ret < 0) {
		free(notifier);
		return sc_fail(err, -ret, "raise the limit on open files", "cannot start a timer");
	}
	sd_notify(0, "READY=1");
	send_status(notifier);
	*out = &notifier->service;
	return 0;
}

const struct sc_service_ops sc_service_notify = {
	.name = "notify",
	.open = open_notifier,
	.configure = configure,
	.event = note_event,
	.close = close_notifier,
};

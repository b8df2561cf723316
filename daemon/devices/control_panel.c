#include "devices/control_panel.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "log.h"
#include "protocol/command.h"

#define TIMER_ACCURACY_US 1000

static const struct sc_service_ops *const parts[] = { &sc_service_pins, &sc_service_knob,
						      &sc_service_inputs };

struct panel {
	struct sc_service service;
	struct sc_service *parts[SC_COUNT(parts)];
};

void sc_panel_run(const struct sc_host *host, const char *format, ...)
{
	char line[256];
	va_list arguments;
	json_t *reply;
	const char *refusal;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	reply = sc_command_execute(host, line);
	refusal = json_string_value(json_object_get(reply, "error"));
	if (refusal)
		sc_log(LOG_WARNING, "panel: %s: %s", line, refusal);
	json_decref(reply);
}

unsigned sc_panel_mode_flags(const struct sc_host *host)
{
	return sc_mode_flags(sc_engine_mode(host->engine),
			     &sc_config_settings(host->config)->modes);
}

int sc_panel_add_timer(const struct sc_host *host, sd_event_source **out,
		       sd_event_time_handler_t handler, void *context, struct sc_error *err)
{
	int ret = sd_event_add_time(host->loop, out, CLOCK_MONOTONIC, 0, TIMER_ACCURACY_US, handler,
				    context);

	return ret < 0 ? sc_fail(err, -ret, NULL, "cannot make the panel's timer") : 0;
}

void sc_panel_set_timer(sd_event_source *timer, int64_t due_ns)
{
	sd_event_source_set_time(timer, (uint64_t)(due_ns / SC_NS_PER_US) + 1);
	sd_event_source_set_enabled(timer, due_ns == INT64_MAX ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}

static void close_panel(struct sc_service *service)
{
	struct panel *panel = SC_CONTAINER_OF(service, struct panel, service);

	for (size_t i = 0; i < SC_COUNT(parts); i++)
		if (panel->parts[i])
			parts[i]->close(panel->parts[i]);
	free(panel);
}

static int open_panel(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct panel *panel = calloc(1, sizeof(*panel));

	if (!panel)
		return sc_fail_no_memory(err);
	panel->service.ops = &sc_service_panel;
	for (size_t i = 0; i < SC_COUNT(parts); i++) {
		int ret = parts[i]->open(&panel->parts[i], host, err);

		if (ret < 0) {
			close_panel(&panel->service);
			return ret;
		}
	}
	*out = &panel->service;
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct panel *panel = SC_CONTAINER_OF(service, struct panel, service);

	for (size_t i = 0; i < SC_COUNT(parts); i++)
		parts[i]->configure(panel->parts[i], settings);
}

const struct sc_service_ops sc_service_panel = {
	.name = "panel",
	.open = open_panel,
	.configure = configure,
	.close = close_panel,
};

/* Keyboards, gamepads and clickers run commands, or steer a mode that takes sticks. */
#include "io/panel/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "devices/control_panel.h"
#include "io/clock.h"
#include "timer.h"

/* Looking again is cheap, and unlike notifications needs neither udev nor /dev/input to exist. */
#define SCAN_NS SC_NS_PER_S

struct inputs {
	struct sc_service service;
	const struct sc_host *host;
	char wanted[SC_BUS_NAME_SIZE];
	sd_event_source *timer;
	struct sc_inputs *devices; /* NULL while off. */
	sd_event_source *events;
};

static int obey(sd_event_source *source, int fd, uint32_t events, void *context)
{
	const struct inputs *inputs = context;
	const struct sc_host *host = inputs->host;
	struct sc_key_action action;

	while (sc_inputs_next(inputs->devices, sc_panel_mode_flags(host) & SC_MODE_STICKS,
			      &action)) {
		const struct sc_input stick = { .type = SC_INPUT_STICK,
						.player = action.player,
						.x = action.stick.x,
						.y = action.stick.y };

		if (action.command)
			sc_panel_run(host, "%s", action.command);
		else
			sc_engine_input(host->engine, &stick, NULL);
	}
	return 0;
}

static void close_devices(struct inputs *inputs)
{
	inputs->events = sd_event_source_disable_unref(inputs->events);
	sc_inputs_close(inputs->devices);
	inputs->devices = NULL;
}

static int open_devices(struct inputs *inputs, struct sc_error *err)
{
	int ret = sc_inputs_open(&inputs->devices, inputs->wanted, err);

	if (ret == 0 && sd_event_add_io(inputs->host->loop, &inputs->events,
					sc_inputs_fd(inputs->devices), EPOLLIN, obey, inputs) < 0) {
		close_devices(inputs);
		return sc_fail_no_memory(err);
	}
	return ret;
}

static int scan(sd_event_source *source, uint64_t now_us, void *context)
{
	struct inputs *inputs = context;
	struct sc_engine *engine = inputs->host->engine;
	struct sc_error err;
	char names[400];

	if (strcmp(inputs->wanted, "off") == 0) {
		sc_engine_report_device(engine, SC_DEVICE_INPUT, SC_DEVICE_OFF, "");
		return 0;
	}
	if ((!inputs->devices && open_devices(inputs, &err) < 0) ||
	    sc_inputs_scan(inputs->devices, names, sizeof(names), &err) < 0)
		sc_engine_report_device(engine, SC_DEVICE_INPUT, SC_DEVICE_MISSING, err.message);
	else
		sc_engine_report_device(engine, SC_DEVICE_INPUT, SC_DEVICE_OK, names);
	sc_timer_set(inputs->timer, sc_now_ns() + SCAN_NS);
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct inputs *inputs = SC_CONTAINER_OF(service, struct inputs, service);

	if (strcmp(inputs->wanted, settings->panel.input) == 0)
		return;
	sc_text_copy(inputs->wanted, sizeof(inputs->wanted), settings->panel.input);
	close_devices(inputs);
	sc_timer_set(inputs->timer, 0);
}

static void close_service(struct sc_service *service)
{
	struct inputs *inputs = SC_CONTAINER_OF(service, struct inputs, service);

	close_devices(inputs);
	sd_event_source_disable_unref(inputs->timer);
	free(inputs);
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct inputs *inputs = calloc(1, sizeof(*inputs));

	if (!inputs)
		return sc_fail_no_memory(err);
	*inputs = (struct inputs){ { &sc_service_inputs }, host };
	if (sc_timer_create(&inputs->timer, host->loop, scan, inputs, err) < 0) {
		free(inputs);
		return sc_error_code(err->code);
	}
	configure(&inputs->service, sc_config_settings(host->config));
	*out = &inputs->service;
	return 0;
}

const struct sc_service_ops sc_service_inputs = {
	.name = "inputs",
	.open = open_service,
	.configure = configure,
	.close = close_service,
};

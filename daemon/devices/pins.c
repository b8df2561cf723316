/* Buttons press, switches set, and the LEDs show the mount's direction. */
#include "io/panel/pins.h"

#include <stdlib.h>

#include "devices/control_panel.h"
#include "io/clock.h"
#include "timer.h"

#define RETRY_NS SC_NS_PER_S
#define LED_PERIOD_NS (40 * SC_NS_PER_MS)

struct pins {
	struct sc_service service;
	const struct sc_host *host;
	struct sc_panel_settings settings;
	sd_event_source *timer, *after_each_turn;
	struct sc_pins *device; /* NULL while off or missing. */
	sd_event_source *edges;
};

static void report(const struct pins *pins, enum sc_device_state state, const char *detail)
{
	sc_engine_report_device(pins->host->engine, SC_DEVICE_PANEL, state, detail);
}

static void close_device(struct pins *pins)
{
	pins->edges = sd_event_source_disable_unref(pins->edges);
	sc_pins_close(pins->device);
	pins->device = NULL;
}

static void give_up(struct pins *pins, const struct sc_error *err)
{
	close_device(pins);
	report(pins, SC_DEVICE_MISSING, err->message);
	sc_timer_set(pins->timer, sc_now_ns() + RETRY_NS);
}

static void obey(struct pins *pins)
{
	struct sc_pin_change change;
	struct sc_error err;
	int ret;

	while ((ret = sc_pins_next(pins->device, &change, &err)) > 0) {
		if (change.key)
			sc_panel_run(pins->host, "set %s %s", change.key, change.on ? "on" : "off");
		else
			sc_panel_run(pins->host, "press %d", change.button);
	}
	if (ret < 0)
		give_up(pins, &err);
}

static int on_edges(sd_event_source *source, int fd, uint32_t events, void *context)
{
	obey(context);
	return 0;
}

static void open_device(struct pins *pins)
{
	struct sc_error err;
	int ret = sc_pins_open(&pins->device, &pins->settings.pins, &err);

	if (ret == 0 && sd_event_add_io(pins->host->loop, &pins->edges, sc_pins_fd(pins->device),
					EPOLLIN, on_edges, pins) < 0)
		ret = sc_fail_no_memory(&err);
	if (ret < 0)
		give_up(pins, &err);
	else
		report(pins, SC_DEVICE_OK, sc_pins_chip_label(pins->device));
}

static int on_timer(sd_event_source *source, uint64_t now_us, void *context)
{
	struct pins *pins = context;

	if (pins->device)
		obey(pins);
	else if (sc_pins_are_wanted(&pins->settings.pins))
		open_device(pins);
	else
		report(pins, SC_DEVICE_OFF, "");
	return 0;
}

/* Frames do not turn the loop, so the timer does while the mount follows. */
static int light_and_schedule(sd_event_source *source, void *context)
{
	struct pins *pins = context;
	struct sc_error err;

	if (!pins->device)
		return 0;

	int64_t now_ns = sc_now_ns(), due_ns = sc_pins_deadline_ns(pins->device);
	struct sc_aim aim = sc_engine_aim(pins->host->engine, now_ns);
	const bool lit[SC_LED_COUNT] = { aim.left, aim.right, aim.up, aim.down };
	bool following = aim.left || aim.right || aim.up || aim.down ||
			 (!aim.resting && sc_panel_mode_flags(pins->host) & SC_MODE_STEERS);

	sc_timer_set(pins->timer, following && now_ns + LED_PERIOD_NS < due_ns
					  ? now_ns + LED_PERIOD_NS
					  : due_ns);
	if (sc_pins_light(pins->device, lit, &err) < 0)
		give_up(pins, &err);
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct pins *pins = SC_CONTAINER_OF(service, struct pins, service);

	if (!sc_setting_group_differs(&sc_panel_group, &pins->settings, &settings->panel,
				      SC_REOPEN))
		return;
	pins->settings = settings->panel;
	close_device(pins);
	sc_timer_set(pins->timer, 0);
}

static void close_service(struct sc_service *service)
{
	struct pins *pins = SC_CONTAINER_OF(service, struct pins, service);

	close_device(pins);
	sd_event_source_disable_unref(pins->after_each_turn);
	sd_event_source_disable_unref(pins->timer);
	free(pins);
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct pins *pins = calloc(1, sizeof(*pins));
	int ret;

	if (!pins)
		return sc_fail_no_memory(err);
	*pins = (struct pins){ { &sc_service_pins },
			       host,
			       sc_config_settings(host->config)->panel };
	ret = sc_timer_create(&pins->timer, host->loop, on_timer, pins, err);
	if (ret == 0 &&
	    sd_event_add_post(host->loop, &pins->after_each_turn, light_and_schedule, pins) < 0)
		ret = sc_fail_no_memory(err);
	if (ret < 0) {
		close_service(&pins->service);
		return ret;
	}
	sc_timer_set(pins->timer, 0);
	*out = &pins->service;
	return 0;
}

const struct sc_service_ops sc_service_pins = {
	.name = "pins",
	.open = open_service,
	.configure = configure,
	.close = close_service,
};

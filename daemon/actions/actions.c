/* Carries out actions' commands, programs and keys. Their topics are the MQTT service's. */
#include <stdlib.h>
#include <string.h>

#include "actions/bindings.h"
#include "actions/keyboard.h"
#include "actions/programs.h"
#include "io/clock.h"
#include "log.h"
#include "protocol/command.h"
#include "timer.h"

#define TEND_INTERVAL_NS (50 * SC_NS_PER_MS)
#define RETRY_INTERVAL_NS SC_NS_PER_S

struct actions {
	struct sc_service service;
	const struct sc_host *host;
	sd_event_source *timer;
	struct sc_bindings bindings;
	struct sc_programs programs;
	struct sc_key_set keys;
	bool needs_keyboard;
	struct sc_keyboard *keyboard;
	struct sc_error complaints[SC_MAX_ACTIONS]; /* The last logged for each action. */
};

static void lose_keyboard(struct actions *actions, const struct sc_error *err)
{
	sc_keyboard_close(actions->keyboard);
	actions->keyboard = NULL;
	sc_engine_report_device(actions->host->engine, SC_DEVICE_KEYS,
				err ? SC_DEVICE_MISSING : SC_DEVICE_OFF, err ? err->message : "");
}

/* The keyboard is made long before its first key, since a desktop takes time to notice it. */
static void tend(struct actions *actions)
{
	int64_t now_ns = sc_now_ns(), next_ns = SC_NEVER;
	struct sc_error err;

	if (actions->needs_keyboard && !actions->keyboard) {
		if (sc_keyboard_open(&actions->keyboard, &actions->keys, &err) < 0) {
			lose_keyboard(actions, &err);
			next_ns = now_ns + RETRY_INTERVAL_NS;
		} else {
			sc_engine_report_device(actions->host->engine, SC_DEVICE_KEYS, SC_DEVICE_OK,
						"a virtual keyboard");
		}
	}
	sc_programs_tend(&actions->programs, now_ns);
	sc_timer_set(actions->timer, actions->programs.count ? now_ns + TEND_INTERVAL_NS : next_ns);
}

static int on_timer(sd_event_source *source, uint64_t time_us, void *data)
{
	tend(data);
	return 0;
}

static void press_keys(struct actions *actions, const char *text)
{
	struct sc_chord chord;
	struct sc_error err;

	if (actions->keyboard && sc_chord_parse(&chord, text, NULL) == 0 &&
	    sc_keyboard_press(actions->keyboard, &chord, &err) < 0)
		lose_keyboard(actions, &err);
}

static void run_command(const struct sc_host *host, const char *line, struct sc_error *err)
{
	json_t *reply = sc_command_run(host->engine, host->config, line);
	const char *refusal = json_string_value(json_object_get(reply, "error"));

	if (refusal)
		sc_refuse(err, EINVAL, NULL, "%s", refusal);
	json_decref(reply);
}

static void act(struct sc_bindings *bindings, const struct sc_trigger *trigger)
{
	struct actions *actions = SC_CONTAINER_OF(bindings, struct actions, bindings);
	struct sc_error *complaint = &actions->complaints[trigger - bindings->triggers];
	const struct sc_action_settings *action = &trigger->action;
	struct sc_error err = { 0 };

	press_keys(actions, action->key);
	sc_programs_start(&actions->programs, trigger, bindings->situation.mode,
			  sc_config_settings(actions->host->config)->actions.max_programs,
			  sc_now_ns(), &err);
	if (action->command[0])
		run_command(actions->host, action->command, &err);
	if (err.code && strcmp(err.message, complaint->message) != 0)
		sc_log(LOG_WARNING, "action %s: %s", action->name, err.message);
	*complaint = err;
	tend(actions);
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);
	struct sc_key_set keys = { 0 };
	struct sc_chord chord;

	sc_bindings_configure(&actions->bindings, &settings->actions);
	actions->needs_keyboard = false;
	for (int i = 0; i < settings->actions.count; i++) {
		if (sc_chord_parse(&chord, settings->actions.items[i].key, NULL) < 0)
			continue;
		for (int key = 0; key < chord.count; key++)
			keys.has[chord.codes[key]] = actions->needs_keyboard = true;
	}
	if (memcmp(&keys, &actions->keys, sizeof(keys)) != 0) {
		actions->keys = keys;
		lose_keyboard(actions, NULL);
		tend(actions);
	}
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	sc_bindings_feed(&SC_CONTAINER_OF(service, struct actions, service)->bindings, event);
}

/* In a mode with no targets of its own, hands are the targets. */
static unsigned wants(const struct sc_service *service)
{
	const struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);

	for (int i = 0; i < actions->bindings.count; i++) {
		enum sc_cause cause = actions->bindings.triggers[i].cause;

		if (cause == SC_CAUSE_GESTURE ||
		    ((cause == SC_CAUSE_TARGET_FOUND || cause == SC_CAUSE_TARGET_LOST) &&
		     !(sc_engine_mode(actions->host->engine)->flags & SC_MODE_TARGETS)))
			return SC_WANT_GESTURES;
	}
	return 0;
}

static void close_actions(struct sc_service *service)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);

	sc_bindings_finish(&actions->bindings);
	sc_programs_finish(&actions->programs);
	sc_keyboard_close(actions->keyboard);
	sd_event_source_disable_unref(actions->timer);
	free(actions);
}

static int open_actions(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct actions *actions = calloc(1, sizeof(*actions));
	int ret;

	if (!actions)
		return sc_fail_no_memory(err);
	actions->service.ops = &sc_service_actions;
	actions->host = host;
	actions->bindings.act = act;
	ret = sc_bindings_init(&actions->bindings, host, err);
	if (ret == 0)
		ret = sc_timer_create(&actions->timer, host->loop, on_timer, actions, err);
	if (ret < 0) {
		close_actions(&actions->service);
		return ret;
	}
	configure(&actions->service, sc_config_settings(host->config));
	*out = &actions->service;
	return 0;
}

const struct sc_service_ops sc_service_actions = {
	.name = "actions",
	.open = open_actions,
	.configure = configure,
	.event = take_event,
	.wants = wants,
	.close = close_actions,
};

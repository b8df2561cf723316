/* Runs the dispatcher on the control thread's clock, and hands each act to its kinds. */
#include <stdlib.h>
#include <string.h>

#include "actions/commands.h"
#include "actions/dispatcher.h"
#include "actions/kind.h"
#include "io/clock.h"
#include "log.h"
#include "service.h"
#include "timer.h"

struct actions {
	struct sc_service service;
	const struct sc_host *host;
	struct sc_dispatcher *dispatcher;
	sd_event_source *timer;
	struct sc_action_backend *backends[SC_MAX_ACTION_KINDS]; /* By sc_action_kinds. */
	bool is_acting;
};

/* Whoever switches to the demo scene makes its gestures, and so gets only the socket's rights. */
static bool is_staged(const struct sc_config *config, const struct sc_cause *cause)
{
	enum sc_origin origin = sc_config_origin(config, "camera.source", NULL);

	return strcmp(sc_config_settings(config)->camera.source, "demo") == 0 &&
	       (origin == SC_ORIGIN_LIVE || origin == SC_ORIGIN_SAVED) &&
	       (cause->is_gesture || (strcmp(cause->name, SC_ON_CAMERA_LOST) != 0 &&
				      strcmp(cause->name, SC_ON_CAMERA_BACK) != 0));
}

static int perform_kind(struct actions *actions, int index, const struct sc_act *act,
			struct sc_error *err)
{
	const struct sc_config *config = actions->host->config;
	const struct sc_action_kind *kind = sc_action_kinds[index];

	if (!sc_action_uses(act->action, kind))
		return 0;
	if (is_staged(config, act->cause) &&
	    sc_action_check_editable(&sc_config_settings(config)->actions, kind, NULL) < 0)
		return sc_refuse(err, EPERM, "choose the source in the settings file",
				 "a demo scene that a command chose cannot set off %s", kind->name);
	return kind->perform(actions->backends[index], act, err);
}

/* A kind that fails does not stop the others. err gets the first failure. */
static int perform(struct actions *actions, const struct sc_act *act, struct sc_error *err)
{
	const char *name = act->action->name, *cause = act->cause->name;
	int ret = 0;

	sc_log(LOG_INFO, "action %s: on %s", name, cause);
	actions->is_acting = true;
	for (int i = 0; i < sc_action_kind_count; i++) {
		struct sc_error failure;

		if (perform_kind(actions, i, act, &failure) == 0)
			continue;
		sc_log(LOG_WARNING, "action %s: %s", name, failure.message);
		if (ret == 0)
			*err = failure;
		ret = err->code;
	}
	actions->is_acting = false;
	sc_engine_send_action(actions->host->engine,
			      &(struct sc_action_report){ name, cause,
							  ret < 0 ? err->message : NULL,
							  act->cause->is_dial ? act->dial : -1 });
	return ret;
}

static void on_act(void *context, const struct sc_act *act)
{
	perform(context, act, &(struct sc_error){ 0 });
}

static int on_timer(sd_event_source *source, uint64_t time_us, void *data)
{
	struct actions *actions = data;
	struct sc_engine_status status;

	/* A paused picture would hold its pose, and repeat its action, for ever. */
	sc_engine_status(actions->host->engine, &status);
	if (status.paused)
		sc_dispatcher_end_gestures(actions->dispatcher);
	sc_timer_set(actions->timer, sc_dispatcher_advance(actions->dispatcher, sc_now_ns()));
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);

	sc_dispatcher_configure(actions->dispatcher, &settings->actions);
	for (int i = 0; i < sc_action_kind_count; i++)
		if (sc_action_kinds[i]->configure)
			sc_action_kinds[i]->configure(actions->backends[i]);
}

static int try_action(struct sc_service *service, const struct sc_action_settings *action,
		      struct sc_error *err)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);
	const struct sc_cause cause = { .name = "test", .json = "{\"event\":\"test\"}" };
	const struct sc_action_settings copy = *action; /* Its command may change the settings. */
	struct sc_act act = sc_dispatcher_make_act(actions->dispatcher, &copy, &cause);

	if (actions->is_acting)
		return sc_refuse(err, EPERM, "bind both to the same cause",
				 "one action cannot try another");
	/* The action may have been made since the loop last turned. */
	configure(service, sc_config_settings(actions->host->config));
	return perform(actions, &act, err);
}

static int run_command(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return sc_action_command_run(request, try_action, reply, err);
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);

	if (SC_EVENTS_ON_REQUEST & 1U << event->type)
		return;
	sc_dispatcher_feed(actions->dispatcher, event, sc_now_ns());
	/* What else is due waits for the timer, so that events already queued can cancel it. */
	sc_timer_set(actions->timer, 0);
}

static unsigned wants(const struct sc_service *service)
{
	const struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);
	const struct sc_settings *settings = sc_config_settings(actions->host->config);
	bool has_targets = sc_mode_flags(sc_engine_mode(actions->host->engine), &settings->modes) &
			   SC_MODE_TARGETS;

	return sc_dispatcher_wants_hands(actions->dispatcher, has_targets) ? SC_WANT_GESTURES : 0;
}

static void close_actions(struct sc_service *service)
{
	struct actions *actions = SC_CONTAINER_OF(service, struct actions, service);

	for (int i = 0; i < sc_action_kind_count; i++) {
		if (actions->backends[i] && sc_action_kinds[i]->finish)
			sc_action_kinds[i]->finish(actions->backends[i]);
		free(actions->backends[i]);
	}
	sc_dispatcher_destroy(actions->dispatcher);
	sd_event_source_disable_unref(actions->timer);
	free(actions);
}

static int open_backend(struct actions *actions, int index, struct sc_error *err)
{
	const struct sc_action_kind *kind = sc_action_kinds[index];
	struct sc_action_backend *backend = calloc(1, kind->backend_size);

	if (!backend)
		return sc_fail_no_memory(err);
	backend->host = actions->host;
	actions->backends[index] = backend;
	return kind->init ? kind->init(backend, err) : 0;
}

static int open_actions(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(host->config);
	struct actions *actions = calloc(1, sizeof(*actions));
	int ret;

	if (!actions)
		return sc_fail_no_memory(err);
	actions->service.ops = &sc_service_actions;
	actions->host = host;
	ret = sc_dispatcher_create(&actions->dispatcher, settings->pipeline.mode, on_act, actions,
				   err);
	if (ret == 0)
		ret = sc_timer_create(&actions->timer, host->loop, on_timer, actions, err);
	for (int i = 0; ret == 0 && i < sc_action_kind_count; i++)
		ret = open_backend(actions, i, err);
	if (ret < 0) {
		close_actions(&actions->service);
		return ret;
	}
	configure(&actions->service, settings);
	*out = &actions->service;
	return 0;
}

static const struct sc_command commands[] = {
	{ "action", SC_ACTION_USAGE, "Lists, edits and tries actions.", 1, 4, .takes_rest = true,
	  .run = run_command },
	{ 0 },
};

const struct sc_service_ops sc_service_actions = {
	.name = "actions",
	.open = open_actions,
	.configure = configure,
	.event = take_event,
	.wants = wants,
	.commands = commands,
	.close = close_actions,
};

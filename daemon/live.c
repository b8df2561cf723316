/* Runs the engine in real time: the control loop, the engine's two threads, and the services. */
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "io/clock.h"
#include "log.h"
#include "output/recorder.h"
#include "protocol/command.h"
#include "service.h"
#include "strand.h"

struct live {
	struct sc_host host;
	struct sc_watch watch;
	int service_count; /* Open so far. */
	struct sc_recorder *recorder;
	struct sc_strand strands[SC_WAKE_CONTROL];
	int control_fd; /* Wakes the control loop. */
	bool reconfigured;
};

static void wake(void *context, enum sc_wake whom)
{
	struct live *live = context;

	if (whom == SC_WAKE_CONTROL)
		eventfd_write(live->control_fd, 1);
	else
		sc_strand_wake(&live->strands[whom]);
}

static void dispatch(void *context, enum sc_wake whom)
{
	struct live *live = context;

	sc_strand_dispatch(&live->strands[whom]);
}

static int64_t analyse(void *engine)
{
	return sc_engine_run_analysis(engine);
}

static int64_t compose(void *engine)
{
	return sc_engine_run_compositor(engine);
}

static void deliver_events(struct live *live)
{
	struct sc_event event;

	while (sc_engine_next_event(live->host.engine, &event)) {
		sc_log_event(&event);
		for (int i = 0; i < live->service_count; i++)
			if (sc_services[i]->event)
				sc_services[i]->event(live->host.services[i], &event);
		sc_recorder_event(live->recorder, &event);
	}
}

static int on_wake(sd_event_source *source, int fd, uint32_t events, void *context)
{
	struct live *live = context;
	eventfd_t count;
	int outcome;

	eventfd_read(fd, &count);
	outcome = sc_recorder_outcome(live->recorder);
	deliver_events(live);
	return outcome < 0 ? 0 : sd_event_exit(live->host.loop, outcome);
}

static int apply_settings(void *context, const struct sc_settings *next, struct sc_error *err)
{
	struct live *live = context;
	struct sc_engine_settings settings;
	int ret;

	sc_engine_settings_init(&settings, next);
	ret = sc_engine_configure(live->host.engine, &settings, err);
	live->reconfigured |= ret == 0;
	return ret;
}

/* Services hear of new settings here, so that none is reopened from inside its own command. */
static void settle(struct live *live)
{
	const struct sc_run_options *options = live->host.options;
	unsigned wants = (options->events ? SC_WANT_FRAMES : 0) |
			 (options->output || options->frames ? SC_WANT_OUTPUT : 0);
	bool reconfigured = live->reconfigured;

	live->reconfigured = false;
	for (int i = 0; i < live->service_count; i++) {
		if (reconfigured && sc_services[i]->configure)
			sc_services[i]->configure(live->host.services[i],
						  sc_config_settings(live->host.config));
		if (sc_services[i]->wants)
			wants |= sc_services[i]->wants(live->host.services[i]);
	}
	sc_engine_want(live->host.engine, wants);
}

static int on_hangup(sd_event_source *source, const struct signalfd_siginfo *info, void *context)
{
	struct live *live = context;
	json_t *reply = sc_command_execute(&live->host, "reload"), *problem;
	json_t *problems = json_object_get(reply, "problems");
	const char *error = json_string_value(json_object_get(reply, "error"));
	size_t i;

	json_array_foreach(problems, i, problem)
		sc_log(error ? LOG_ERR : LOG_WARNING, "%s", json_string_value(problem));
	if (!error)
		sc_log(LOG_INFO, "settings reloaded");
	else if (json_array_size(problems))
		sc_log(LOG_ERR, "the settings have not changed; mend the file and reload again");
	else
		sc_log(LOG_ERR, "%s", error);
	json_decref(reply);
	return 0;
}

/* Signals are blocked before any thread starts, so that only the loop sees them. */
static int open_loop(struct live *live, struct sc_error *err)
{
	static const int signals[] = { SIGTERM, SIGINT, SIGHUP, SIGCHLD };
	sd_event *loop;
	sigset_t blocked;
	int ret;

	sigemptyset(&blocked);
	for (size_t i = 0; i < SC_COUNT(signals); i++)
		sigaddset(&blocked, signals[i]);
	pthread_sigmask(SIG_BLOCK, &blocked, NULL);
	ret = sd_event_new(&live->host.loop);
	loop = live->host.loop;
	if (ret >= 0 && (live->control_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) < 0)
		ret = -errno;
	/* With no handler, the signal ends the loop with status 0. */
	for (int i = 0; ret >= 0 && i < 2; i++)
		ret = sd_event_add_signal(loop, NULL, signals[i], NULL, NULL);
	if (ret >= 0)
		ret = sd_event_add_signal(loop, NULL, SIGHUP, on_hangup, live);
	if (ret >= 0)
		ret = sd_event_add_io(loop, NULL, live->control_fd, EPOLLIN, on_wake, live);
	return ret < 0 ? sc_fail(err, -ret, "raise the limit on open files", "cannot start") : 0;
}

static int start(struct live *live, struct sc_record *record, struct sc_error *err)
{
	int ret;

	sc_config_watch(live->host.config, apply_settings, live);
	settle(live);
	ret = sc_strand_start(&live->strands[SC_WAKE_COMPOSE], &live->watch, "compose", compose,
			      live->host.engine, err);
	if (ret == 0)
		ret = sc_strand_start(&live->strands[SC_WAKE_ANALYSE], &live->watch, "analyse",
				      analyse, live->host.engine, err);
	if (ret == 0)
		ret = sc_recorder_create(&live->recorder, &live->host, record, live->control_fd,
					 err);
	for (int i = 0; ret == 0 && i < sc_service_count; i++) {
		ret = sc_services[i]->open(&live->host.services[i], &live->host, err);
		live->service_count += ret == 0;
	}
	return ret;
}

static enum sc_exit run(struct live *live, const struct sc_run_options *options)
{
	struct sc_engine_options engine = {
		.state_directory = sc_config_state_directory(live->host.config),
		.stopwatch_ns = sc_now_ns,
		.live = true,
		.wall_clock_ns = sc_wall_ns,
		.wake = wake,
		.dispatch = dispatch,
		.context = live,
	};
	struct sc_engine_settings settings;
	struct sc_record record;
	struct sc_error err;
	int status;

	sc_engine_settings_init(&settings, sc_config_settings(live->host.config));
	if (open_loop(live, &err) < 0)
		return sc_exit_with(SC_EXIT_FAILURE, &err);
	if (sc_engine_create(&live->host.engine, &settings, &engine, &err) < 0)
		return sc_exit_with(err.code == -ENOMEM ? SC_EXIT_FAILURE : SC_EXIT_USAGE, &err);
	status = (int)sc_record_open(&record, options, true);
	if (status == SC_EXIT_OK && start(live, &record, &err) < 0)
		status = (int)sc_exit_with(SC_EXIT_FAILURE, &err);
	if (status != SC_EXIT_OK)
		return sc_record_close(&record, status);
	while (sd_event_get_state(live->host.loop) != SD_EVENT_FINISHED) {
		int ret;

		settle(live);
		ret = sd_event_run(live->host.loop, UINT64_MAX);
		if (ret < 0) {
			sc_fail(&err, -ret, "restart the daemon", "the control loop failed");
			return sc_exit_with(SC_EXIT_FAILURE, &err);
		}
	}
	sd_event_get_exit_code(live->host.loop, &status);
	return status;
}

enum sc_exit sc_run_live(struct sc_config *config, const struct sc_run_options *options)
{
	struct live live = { .host = { .config = config, .options = options, .watch = &live.watch },
			     .control_fd = -1 };
	enum sc_exit status = run(&live, options);

	/* Services and the recorder send messages to the engine's threads, so those end last. */
	while (live.service_count) {
		int last = --live.service_count;

		sc_services[last]->close(live.host.services[last]);
		live.host.services[last] = NULL;
	}
	if (status == SC_EXIT_OK)
		deliver_events(&live);
	status = sc_recorder_destroy(live.recorder, status);
	sc_strand_stop(&live.strands[SC_WAKE_ANALYSE]);
	sc_strand_stop(&live.strands[SC_WAKE_COMPOSE]);
	sc_config_watch(config, NULL, NULL);
	sc_engine_destroy(live.host.engine);
	sd_event_unref(live.host.loop);
	if (live.control_fd >= 0)
		close(live.control_fd);
	return status;
}

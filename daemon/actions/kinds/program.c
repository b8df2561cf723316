/* Starts a program, and ends it if it outruns its timeout. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "actions/argv.h"
#include "actions/kind.h"
#include "base/text.h"
#include "io/child/subprocess.h"
#include "io/clock.h"
#include "log.h"
#include "service.h"
#include "timer.h"

#define GRACE_NS (500 * SC_NS_PER_MS)
#define POLL_INTERVAL_NS (50 * SC_NS_PER_MS)
#define OWN_VARIABLES 6

struct programs {
	struct sc_action_backend backend;
	sd_event_source *timer;
	int count;
	struct child {
		pid_t pid; /* Also its process group's. */
		char action[SC_NAME_SIZE];
		int64_t deadline_ns;
		bool overdue; /* It has been asked to end; at the next deadline it is killed. */
	} children[SC_MAX_PROGRAMS];
};

/* Its output joins the log. Returns an errno. */
static int spawn(pid_t *pid, char *const words[], const struct sc_act *act)
{
	const struct sc_cause *cause = act->cause;
	char value[16];
	const char *const own[OWN_VARIABLES][2] = {
		{ "SACCADE_ACTION", act->action->name },
		{ "SACCADE_EVENT", cause->is_gesture ? "gesture" : cause->name },
		{ "SACCADE_GESTURE", cause->is_gesture ? cause->name : "" },
		{ "SACCADE_MODE", act->mode },
		{ "SACCADE_VALUE", value },
		{ "SACCADE_JSON", cause->json },
	};
	const int fds[] = { -1, STDERR_FILENO, STDERR_FILENO };
	char text[OWN_VARIABLES][sizeof(cause->json) + 16], *entries[OWN_VARIABLES];

	snprintf(value, sizeof(value), "%d", act->dial);
	for (int i = 0; i < OWN_VARIABLES; i++)
		snprintf(entries[i] = text[i], sizeof(text[i]), "%s=%s", own[i][0], own[i][1]);
	return sc_spawn(pid, words, entries, OWN_VARIABLES, fds, SC_COUNT(fds));
}

/* Returns whether the child is gone. */
static bool collect(const struct child *child)
{
	siginfo_t end = { 0 };

	/* Until it is collected, nobody else can be given its group's number. */
	if (waitid(P_PID, (id_t)child->pid, &end, WEXITED | WNOHANG | WNOWAIT) < 0)
		return true;
	if (end.si_pid == 0)
		return false;
	if (child->overdue)
		kill(-child->pid, SIGKILL);
	else if (end.si_code != CLD_EXITED || end.si_status != 0)
		sc_log(LOG_WARNING, "action %s: its program ended with %s %d", child->action,
		       end.si_code == CLD_EXITED ? "status" : "signal", end.si_status);
	waitpid(child->pid, NULL, 0);
	return true;
}

static void end_child(struct child *child, int64_t now_ns)
{
	kill(-child->pid, child->overdue ? SIGKILL : SIGTERM);
	child->overdue = true;
	child->deadline_ns = now_ns + GRACE_NS;
}

/* Collects those that have ended, logging failures, and ends those that are overdue. */
static void reap(struct programs *programs, int64_t now_ns)
{
	for (int i = programs->count - 1; i >= 0; i--) {
		struct child *child = &programs->children[i];

		if (collect(child)) {
			*child = programs->children[--programs->count];
		} else if (now_ns >= child->deadline_ns) {
			if (!child->overdue)
				sc_log(LOG_WARNING,
				       "action %s: its program ran out of time and was ended; "
				       "raise the action's timeout if it needs longer",
				       child->action);
			end_child(child, now_ns);
		}
	}
}

static int on_timer(sd_event_source *source, uint64_t time_us, void *data)
{
	struct programs *programs = data;
	int64_t now_ns = sc_now_ns();

	reap(programs, now_ns);
	sc_timer_set(programs->timer, programs->count ? now_ns + POLL_INTERVAL_NS : INT64_MAX);
	return 0;
}

static const char *spawn_remedy(int errnum, const struct sc_argv *argv)
{
	if (errnum == ENOENT && argv->words[1] && strchr(argv->words[0], '/'))
		return "check the path; one with spaces needs a backslash before each";
	if (errnum == ENOENT)
		return "give its full path";
	if (errnum == ENOEXEC)
		return "start the script with a line such as #!/bin/sh";
	return errnum == EACCES ? "let the daemon's user run it (chmod a+rx)"
				: "raise the limits on tasks and memory";
}

/* The settings file takes the quotes off a whole value, such as "/opt/my tools/lights". */
static int read_words(struct sc_argv *argv, const struct sc_act *act, struct sc_error *err)
{
	const char *home = getenv("HOME");
	char line[SC_RUN_LINE_SIZE], whole[sizeof(argv->text)];
	bool is_home;
	int ret;

	sc_act_expand(act, act->action->run, line, sizeof(line));
	is_home = home && strncmp(line, "~/", 2) == 0;
	snprintf(whole, sizeof(whole), "%s%s", is_home ? home : "", line + is_home);
	if (strchr(whole, '/') && access(whole, F_OK) == 0) {
		*argv = (struct sc_argv){ .words = { argv->text } };
		memcpy(argv->text, whole, sizeof(whole));
		return 0;
	}
	ret = sc_argv_parse(argv, line, home, err);
	if (ret == 0 && !argv->words[0])
		return sc_refuse(err, EINVAL, "name a program", "run is blank");
	return ret;
}

static int perform(struct sc_action_backend *backend, const struct sc_act *act,
		   struct sc_error *err)
{
	struct programs *programs = SC_CONTAINER_OF(backend, struct programs, backend);
	int64_t now_ns = sc_now_ns();
	struct sc_argv argv;
	struct child *child;
	int ret = read_words(&argv, act, err);

	if (ret < 0)
		return ret;
	reap(programs, now_ns);
	if (programs->count >= sc_config_settings(backend->host->config)->actions.max_programs)
		return sc_refuse(
			err, EAGAIN, "shorten their timeout, or raise actions.max_programs",
			"%s was not started: too many programs are still running", argv.words[0]);
	child = &programs->children[programs->count];
	*child = (struct child){ .deadline_ns = now_ns + sc_nanoseconds(act->action->timeout_s) };
	sc_text_copy(child->action, sizeof(child->action), act->action->name);
	ret = spawn(&child->pid, argv.words, act);
	if (ret)
		return sc_fail(err, ret, spawn_remedy(ret, &argv), "cannot run %s", argv.words[0]);
	programs->count++;
	sc_timer_set(programs->timer, now_ns + POLL_INTERVAL_NS);
	return 0;
}

static int init(struct sc_action_backend *backend, struct sc_error *err)
{
	struct programs *programs = SC_CONTAINER_OF(backend, struct programs, backend);

	return sc_timer_create(&programs->timer, backend->host->loop, on_timer, programs, err);
}

static void finish(struct sc_action_backend *backend)
{
	struct programs *programs = SC_CONTAINER_OF(backend, struct programs, backend);
	int64_t start_ns = sc_now_ns();

	for (int i = 0; i < programs->count; i++)
		end_child(&programs->children[i], start_ns);
	while (programs->count > 0 && sc_now_ns() - start_ns < 2 * GRACE_NS) {
		usleep(5000);
		reap(programs, sc_now_ns());
	}
	sd_event_source_disable_unref(programs->timer);
}

int sc_action_check_run_text(char *text, size_t size, struct sc_error *err)
{
	return sc_argv_parse(&(struct sc_argv){ 0 }, text, NULL, err);
}

const struct sc_action_kind sc_action_run = {
	.name = "run",
	.option = "timeout",
	.offset = offsetof(struct sc_action_settings, run),
	.never_editable = true,
	.backend_size = sizeof(struct programs),
	.init = init,
	.perform = perform,
	.finish = finish,
};

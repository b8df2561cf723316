#include "actions/programs.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "io/clock.h"
#include "log.h"

#define GRACE_NS (500 * SC_NS_PER_MS)
#define OWN_VARIABLES 5

struct environment {
	char **entries;
	char own[OWN_VARIABLES][SC_EVENT_JSON_SIZE + 16];
};

/* With systemd's variables, a program could speak for the service. */
static bool is_passed_on(const char *entry)
{
	static const char *const withheld[] = { "NOTIFY_SOCKET=", "WATCHDOG_", "LISTEN_" };

	for (size_t i = 0; i < SC_COUNT(withheld); i++)
		if (strncmp(entry, withheld[i], strlen(withheld[i])) == 0)
			return false;
	return true;
}

static bool is_replaced(const struct environment *environment, const char *entry)
{
	for (int i = 0; i < OWN_VARIABLES; i++)
		if (strncmp(entry, environment->own[i], strcspn(environment->own[i], "=") + 1) == 0)
			return true;
	return false;
}

/* The caller frees .entries, which is NULL when out of memory. */
static void make_environment(struct environment *environment, const struct sc_trigger *trigger,
			     const char *mode)
{
	bool is_gesture = trigger->cause == SC_CAUSE_GESTURE;
	const char *const own[OWN_VARIABLES][2] = {
		{ "SACCADE_ACTION", trigger->action.name },
		{ "SACCADE_EVENT", is_gesture ? "gesture" : trigger->action.on },
		{ "SACCADE_GESTURE", is_gesture ? trigger->event.name : "" },
		{ "SACCADE_MODE", mode },
		{ "SACCADE_JSON", trigger->event.json },
	};
	size_t inherited = 0, count = 0;

	while (environ[inherited])
		inherited++;
	environment->entries = calloc(inherited + OWN_VARIABLES + 1, sizeof(char *));
	if (!environment->entries)
		return;
	for (; count < OWN_VARIABLES; count++) {
		snprintf(environment->own[count], sizeof(environment->own[count]), "%s=%s",
			 own[count][0], own[count][1]);
		environment->entries[count] = environment->own[count];
	}
	for (size_t i = 0; i < inherited; i++)
		if (is_passed_on(environ[i]) && !is_replaced(environment, environ[i]))
			environment->entries[count++] = environ[i];
}

/*
 * The child gets a group of its own, so that what it starts ends with it; ordinary signals; and
 * none of the daemon's files. Its output joins the log. Returns an errno.
 */
static int spawn(pid_t *pid, char *const words[], char *const environment[])
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none, all;
	int errnum;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);
	posix_spawn_file_actions_init(&files);
	errnum = posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	if (!errnum)
		errnum = posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
	if (!errnum)
		errnum = posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
	if (!errnum)
		errnum = posix_spawnp(pid, words[0], &files, &attributes, words, environment);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return errnum;
}

static const char *spawn_remedy(int errnum)
{
	if (errnum == ENOENT)
		return "give its full path";
	if (errnum == ENOEXEC)
		return "start the script with a line such as #!/bin/sh";
	return errnum == EACCES ? "let the daemon's user run it (chmod a+rx)"
				: "raise the limits on tasks and memory";
}

int sc_programs_start(struct sc_programs *programs, const struct sc_trigger *trigger,
		      const char *mode, int limit, int64_t now_ns, struct sc_error *err)
{
	struct environment environment;
	struct sc_program program;
	struct sc_child *child;
	int ret = sc_program_parse(&program, trigger->action.run, err);

	if (ret < 0 || !program.words[0])
		return ret;
	sc_programs_tend(programs, now_ns);
	if (programs->count >= sc_min(limit, SC_MAX_PROGRAMS))
		return sc_refuse(err, EAGAIN,
				 "shorten their timeout, or raise actions.max_programs",
				 "%s was not started: too many programs are still running",
				 program.words[0]);
	make_environment(&environment, trigger, mode);
	if (!environment.entries)
		return sc_fail_no_memory(err);
	child = &programs->children[programs->count];
	*child = (struct sc_child){ .deadline_ns =
					    now_ns + sc_nanoseconds(trigger->action.timeout_s) };
	sc_text_copy(child->action, sizeof(child->action), trigger->action.name);
	ret = spawn(&child->pid, program.words, environment.entries);
	free(environment.entries);
	if (ret)
		return sc_fail(err, ret, spawn_remedy(ret), "cannot run %s", program.words[0]);
	programs->count++;
	return 0;
}

/* Returns whether the child is gone. */
static bool collect(const struct sc_child *child)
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

static void end_child(struct sc_child *child, int64_t now_ns)
{
	kill(-child->pid, child->overdue ? SIGKILL : SIGTERM);
	child->overdue = true;
	child->deadline_ns = now_ns + GRACE_NS;
}

void sc_programs_tend(struct sc_programs *programs, int64_t now_ns)
{
	for (int i = programs->count - 1; i >= 0; i--) {
		struct sc_child *child = &programs->children[i];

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

void sc_programs_finish(struct sc_programs *programs)
{
	int64_t start_ns = sc_now_ns();

	for (int i = 0; i < programs->count; i++)
		end_child(&programs->children[i], start_ns);
	while (programs->count > 0 && sc_now_ns() - start_ns < 2 * GRACE_NS) {
		usleep(5000);
		sc_programs_tend(programs, sc_now_ns());
	}
}

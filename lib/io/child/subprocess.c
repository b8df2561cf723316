#include "io/child/subprocess.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

#define POLL_MS 2

bool sc_program_is_on_path(const char *name)
{
	const char *folders = getenv("PATH");

	for (folders = folders ? folders : "/usr/bin"; *folders;) {
		size_t length = strcspn(folders, ":");
		char path[SC_PATH_SIZE];

		snprintf(path, sizeof(path), "%.*s/%s", (int)length, folders, name);
		if (access(path, X_OK) == 0)
			return true;
		folders += length + (folders[length] == ':');
	}
	return false;
}

/*
 * With systemd's variables, a program could speak for the service. With libcamerify's preloaded
 * library, it would start libcamera and contend for the camera.
 */
static bool is_passed_on(const char *entry, char *const added[], size_t added_count)
{
	static const char *const withheld[] = { "NOTIFY_SOCKET=", "WATCHDOG_", "LISTEN_",
						"LD_PRELOAD=", "SACCADE_LIBCAMERIFIED=" };

	for (size_t i = 0; i < SC_COUNT(withheld); i++)
		if (strncmp(entry, withheld[i], strlen(withheld[i])) == 0)
			return false;
	for (size_t i = 0; i < added_count; i++)
		if (strncmp(entry, added[i], strcspn(added[i], "=") + 1) == 0)
			return false;
	return true;
}

static char **make_environment(char *const added[], size_t added_count)
{
	size_t count = 0, kept = 0;
	char **entries;

	while (environ[count])
		count++;
	entries = calloc(count + added_count + 1, sizeof(*entries));
	for (; entries && kept < added_count; kept++)
		entries[kept] = added[kept];
	for (size_t i = 0; entries && i < count; i++)
		if (is_passed_on(environ[i], added, added_count))
			entries[kept++] = environ[i];
	return entries;
}

/* By way of spare numbers, since one descriptor's place may be another's number. */
static int arrange_files(posix_spawn_file_actions_t *files, const int *fds, int count)
{
	int spare = count, errnum = 0;

	for (int i = 0; i < count; i++)
		spare = sc_max(spare, fds[i] + 1);
	for (int i = 0; i < count && !errnum; i++)
		errnum = fds[i] < 0 ? posix_spawn_file_actions_addopen(files, spare + i,
								       "/dev/null", O_RDWR, 0)
				    : posix_spawn_file_actions_adddup2(files, fds[i], spare + i);
	for (int i = 0; i < count && !errnum; i++)
		errnum = posix_spawn_file_actions_adddup2(files, spare + i, i);
	return errnum ? errnum : posix_spawn_file_actions_addclosefrom_np(files, count);
}

int sc_spawn(pid_t *pid, char *const argv[], char *const added[], size_t added_count,
	     const int *fds, int count)
{
	char **environment = make_environment(added, added_count);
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
	errnum = environment ? arrange_files(&files, fds, count) : ENOMEM;
	if (!errnum)
		errnum = posix_spawnp(pid, argv[0], &files, &attributes, argv, environment);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	free(environment);
	return errnum;
}

int sc_subprocess_start(struct sc_subprocess *process, char *const argv[], const int *fds,
			int count, struct sc_error *err)
{
	int all[SC_SUBPROCESS_MAX_FDS] = { -1, -1 }, errors[2], errnum;
	pid_t pid = 0;

	/* Its end does not block either: no amount of complaint may stop its frames. */
	if (pipe2(errors, O_CLOEXEC | O_NONBLOCK) < 0)
		return sc_fail(err, errno, "raise the limit on open files", "cannot run %s",
			       argv[0]);
	memcpy(all, fds, (size_t)count * sizeof(*fds));
	all[STDERR_FILENO] = errors[1];
	errnum = sc_spawn(&pid, argv, NULL, 0, all, sc_max(count, STDERR_FILENO + 1));
	close(errors[1]);
	if (errnum) {
		close(errors[0]);
		return sc_fail(err, errnum == EAGAIN ? ENOMEM : errnum,
			       errnum == EAGAIN || errnum == ENOMEM
				       ? "raise the limits on tasks and memory"
				       : "install it again",
			       "cannot run %s", argv[0]);
	}
	*process = (struct sc_subprocess){ .pid = pid, .errors_fd = errors[0] };
	return 0;
}

void sc_subprocess_read_errors(struct sc_subprocess *process)
{
	char *text = process->errors;
	size_t half = sizeof(process->errors) / 2;

	for (ssize_t got = process->pid; got > 0;) {
		size_t length = strlen(text);

		if (length >= half) {
			memmove(text, text + length - half + 1, half);
			length = half - 1;
		}
		got = read(process->errors_fd, text + length, half);
		text[length + (size_t)(got > 0 ? got : 0)] = '\0';
	}
}

/* It is left uncollected, so that nobody else can be given its group's number. */
static bool has_ended(pid_t pid)
{
	siginfo_t end = { 0 };

	return waitid(P_PID, (id_t)pid, &end, WEXITED | WNOHANG | WNOWAIT) < 0 || end.si_pid;
}

void sc_subprocess_stop(struct sc_subprocess *process, int signal_number, int grace_ms)
{
	if (!process->pid)
		return;
	kill(-process->pid, signal_number);
	for (int waited_ms = 0; waited_ms < grace_ms && !has_ended(process->pid);
	     waited_ms += POLL_MS)
		usleep(POLL_MS * 1000);
	kill(-process->pid, SIGKILL);
	while (waitpid(process->pid, &process->status, 0) < 0 && errno == EINTR)
		;
	sc_subprocess_read_errors(process);
	close(process->errors_fd);
	process->pid = 0;
}

void sc_subprocess_describe_end(const struct sc_subprocess *process, char *text, size_t size)
{
	char errors[sizeof(process->errors)], *all, *line;

	sc_text_copy(errors, sizeof(errors), process->errors);
	all = sc_text_trim(errors);
	line = strrchr(all, '\n');
	if (WIFSIGNALED(process->status))
		snprintf(text, size, "%s", strsignal(WTERMSIG(process->status)));
	else if (*all)
		sc_text_copy_printable(text, size, line ? line + 1 : all);
	else
		snprintf(text, size, "status %d", WEXITSTATUS(process->status));
}

#include "thread.h"

#include <assert.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "io/clock.h"

static void *enter(void *data)
{
	struct sc_thread *thread = data;

	pthread_setname_np(pthread_self(), thread->name);
	thread->run(thread->context);
	return NULL;
}

int sc_thread_start(struct sc_thread *thread, struct sc_watch *watch, const char *name,
		    void (*run)(void *context), void *context, struct sc_error *err)
{
	int errnum;

	*thread = (struct sc_thread){ .name = name, .run = run, .context = context };
	thread->progress_ns = sc_now_ns();
	thread->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	errnum = thread->wake_fd < 0 ? errno : pthread_create(&thread->id, NULL, enter, thread);
	if (errnum) {
		if (thread->wake_fd >= 0)
			close(thread->wake_fd);
		thread->run = NULL;
		return sc_fail(err, errnum, "raise the limits on tasks and open files",
			       "cannot start the %s thread", name);
	}
	thread->watch = watch;
	if (watch) {
		thread->next = watch->first;
		watch->first = thread;
	}
	return 0;
}

bool sc_thread_stop_within(struct sc_thread *thread, int seconds)
{
	struct timespec limit;

	if (!thread->run)
		return true;
	clock_gettime(CLOCK_REALTIME, &limit);
	limit.tv_sec += seconds;
	thread->stopping = true;
	sc_thread_wake(thread);
	if (seconds ? pthread_timedjoin_np(thread->id, NULL, &limit)
		    : pthread_join(thread->id, NULL)) {
		pthread_detach(thread->id);
		return false;
	}
	close(thread->wake_fd);
	for (struct sc_thread **at = thread->watch ? &thread->watch->first : NULL; at && *at;
	     at = &(*at)->next) {
		if (*at == thread) {
			*at = thread->next;
			break;
		}
	}
	thread->run = NULL;
	return true;
}

void sc_thread_stop(struct sc_thread *thread)
{
	sc_thread_stop_within(thread, 0);
}

void sc_thread_wake(struct sc_thread *thread)
{
	if (thread->run)
		eventfd_write(thread->wake_fd, 1);
}

bool sc_thread_wait(struct sc_thread *thread, struct pollfd *fds, int count, int64_t deadline_ns)
{
	struct pollfd all[SC_THREAD_MAX_FDS + 1] = { { .fd = thread->wake_fd, .events = POLLIN } };
	int64_t now_ns = sc_now_ns(), wait_ns = deadline_ns > now_ns ? deadline_ns - now_ns : 0;
	struct timespec timeout = { .tv_sec = 1 };
	eventfd_t wakes;

	assert(count <= SC_THREAD_MAX_FDS);
	if (wait_ns < SC_NS_PER_S)
		timeout = (struct timespec){ .tv_nsec = (long)wait_ns };
	for (int i = 0; i < count; i++)
		all[i + 1] = (struct pollfd){ .fd = fds[i].fd, .events = fds[i].events };
	thread->progress_ns = now_ns;
	if (!thread->stopping)
		ppoll(all, (nfds_t)count + 1, &timeout, NULL);
	for (int i = 0; i < count; i++)
		fds[i].revents = all[i + 1].revents;
	if (all[0].revents)
		eventfd_read(thread->wake_fd, &wakes);
	return !thread->stopping;
}

const char *sc_watch_find_stalled(const struct sc_watch *watch, int64_t since_ns)
{
	for (const struct sc_thread *thread = watch->first; thread; thread = thread->next)
		if (thread->progress_ns < since_ns)
			return thread->name;
	return NULL;
}

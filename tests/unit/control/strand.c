/* Which thread runs a strand's step, and that no work is lost between them. */
#include "strand.h"

#include <semaphore.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "io/clock.h"
#include "unit.h"

#define TRIES 1000 /* On a busy machine, any one run may be held up and look slow. */
#define SENDERS 3
#define JOBS 3000

static struct {
	struct sc_strand strand;
	sem_t ran, paused, resumed;
	pthread_t test_thread;
	atomic_int lent_runs, asked, inside;
	atomic_bool is_slow, must_pause, has_overlapped;
	_Atomic int64_t deadline_ns;
	atomic_int served;
} rig;

static int64_t step(void *context)
{
	if (rig.inside++)
		rig.has_overlapped = true;
	if (rig.is_slow)
		usleep(3000);
	rig.lent_runs += pthread_equal(pthread_self(), rig.test_thread) != 0;
	rig.served = rig.asked;
	if (atomic_exchange(&rig.must_pause, false)) {
		sem_post(&rig.paused);
		sem_wait(&rig.resumed);
	}
	if (rig.deadline_ns <= sc_now_ns())
		rig.deadline_ns = SC_FOREVER;
	rig.inside--;
	sem_post(&rig.ran);
	return rig.deadline_ns;
}

static int start(void **state)
{
	memset(&rig, 0, sizeof(rig));
	rig.test_thread = pthread_self();
	sem_init(&rig.ran, 0, 0);
	sem_init(&rig.paused, 0, 0);
	sem_init(&rig.resumed, 0, 0);
	sc_strand_dispatch(&rig.strand);
	assert_int_equal(sc_strand_start(&rig.strand, NULL, "test", step, NULL, NULL), 0);
	return sem_wait(&rig.ran);
}

static int stop(void **state)
{
	sc_strand_stop(&rig.strand);
	return sem_destroy(&rig.ran) | sem_destroy(&rig.paused) | sem_destroy(&rig.resumed);
}

/* Returns whether this thread made the run. */
static bool ask(void (*how)(struct sc_strand *strand))
{
	int lent_runs = rig.lent_runs, job = ++rig.asked;

	how(&rig.strand);
	while (rig.served < job)
		sem_wait(&rig.ran);
	return rig.lent_runs > lent_runs;
}

static void dispatch_until_lent(void)
{
	for (int i = 0; !ask(sc_strand_dispatch); i++) {
		assert_in_range(i, 0, TRIES);
		usleep(100);
	}
}

static void only_a_brief_step_runs_in_the_dispatching_thread(void **state)
{
	dispatch_until_lent();
	for (int i = 0; i < 10; i++)
		assert_false(ask(sc_strand_wake));
	rig.is_slow = true;
	/* The first may be served by a run that had begun. */
	for (int i = 0; i < 2; i++)
		ask(sc_strand_wake);
	for (int i = 0; i < 10; i++) {
		usleep(1000);
		assert_false(ask(sc_strand_dispatch));
	}
	rig.is_slow = false;
	dispatch_until_lent();
}

static void a_dispatch_during_a_run_wakes_the_thread_for_another(void **state)
{
	struct pollfd woken = { rig.strand.thread.wake_fd, POLLIN };
	eventfd_t wakes;
	int ready;

	rig.must_pause = true;
	sc_strand_wake(&rig.strand);
	sem_wait(&rig.paused);
	eventfd_read(woken.fd, &wakes);
	sc_strand_dispatch(&rig.strand);
	ready = poll(&woken, 1, 0);
	sem_post(&rig.resumed);
	assert_int_equal(ready, 1);
}

static int64_t known_deadline_ns(void)
{
	int64_t deadline_ns;

	pthread_mutex_lock(&rig.strand.running);
	deadline_ns = rig.strand.deadline_ns;
	pthread_mutex_unlock(&rig.strand.running);
	return deadline_ns;
}

/* Unwoken, its thread would run a second after it last did: by then the deadline has gone. */
static void its_thread_hears_of_a_deadline_that_another_set(void **state)
{
	int64_t deadline_ns;

	dispatch_until_lent();
	rig.deadline_ns = deadline_ns = sc_now_ns() + 900 * SC_NS_PER_MS;
	sc_strand_dispatch(&rig.strand);
	while (known_deadline_ns() != deadline_ns) {
		assert_true(rig.deadline_ns == deadline_ns);
		usleep(100);
	}
}

static void *send_jobs(void *context)
{
	for (int i = 0; i < JOBS; i++) {
		int job = ++rig.asked;

		(i % 4 ? sc_strand_dispatch : sc_strand_wake)(&rig.strand);
		while (rig.served < job)
			usleep(10);
	}
	return NULL;
}

static void runs_never_overlap(void **state)
{
	pthread_t senders[SENDERS];

	for (int i = 0; i < SENDERS; i++)
		assert_int_equal(pthread_create(&senders[i], NULL, send_jobs, NULL), 0);
	for (int i = 0; i < SENDERS; i++)
		pthread_join(senders[i], NULL);
	assert_false(rig.has_overlapped);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(only_a_brief_step_runs_in_the_dispatching_thread,
						start, stop),
		cmocka_unit_test_setup_teardown(
			a_dispatch_during_a_run_wakes_the_thread_for_another, start, stop),
		cmocka_unit_test_setup_teardown(its_thread_hears_of_a_deadline_that_another_set,
						start, stop),
		cmocka_unit_test_setup_teardown(runs_never_overlap, start, stop),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

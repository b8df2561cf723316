#include "capture/playback_clock.h"

#include "base/util.h"

/* A player that is later than this does not hurry to catch up: the clip slows down instead. */
#define MAX_LATE_NS (20 * SC_NS_PER_MS)

void sc_playback_clock_init(struct sc_playback_clock *clock)
{
	*clock = (struct sc_playback_clock){ 0 };
	pthread_mutex_init(&clock->lock, NULL);
}

void sc_playback_clock_finish(struct sc_playback_clock *clock)
{
	pthread_mutex_destroy(&clock->lock);
}

void sc_playback_clock_join(struct sc_playback_clock *clock, int eye)
{
	pthread_mutex_lock(&clock->lock);
	if (clock->eyes[!eye].playing && clock->eyes[!eye].next_ns)
		clock->eyes[!eye].must_restart = true;
	clock->eyes[eye].playing = true;
	clock->eyes[eye].must_restart = false;
	clock->eyes[eye].next_ns = 0;
	clock->zero_ns = 0;
	pthread_mutex_unlock(&clock->lock);
}

bool sc_playback_clock_leave(struct sc_playback_clock *clock, int eye)
{
	bool company;

	pthread_mutex_lock(&clock->lock);
	company = clock->eyes[eye].playing && clock->eyes[!eye].playing;
	clock->eyes[eye].playing = clock->eyes[eye].must_restart = false;
	pthread_mutex_unlock(&clock->lock);
	return company;
}

bool sc_playback_clock_must_restart(struct sc_playback_clock *clock, int eye)
{
	bool restart;

	pthread_mutex_lock(&clock->lock);
	restart = clock->eyes[eye].must_restart;
	pthread_mutex_unlock(&clock->lock);
	return restart;
}

static bool must_wait(const struct sc_playback_clock *clock, int eye)
{
	return clock->eyes[eye].must_restart || clock->eyes[!eye].must_restart ||
	       (clock->eyes[!eye].playing && clock->eyes[!eye].next_ns < clock->eyes[eye].next_ns);
}

int64_t sc_playback_clock_due_ns(struct sc_playback_clock *clock, int eye, int64_t now_ns)
{
	int64_t due_ns = INT64_MAX;

	pthread_mutex_lock(&clock->lock);
	if (!must_wait(clock, eye)) {
		if (now_ns - clock->zero_ns - clock->eyes[eye].next_ns > MAX_LATE_NS)
			clock->zero_ns = now_ns - clock->eyes[eye].next_ns;
		due_ns = clock->zero_ns + clock->eyes[eye].next_ns;
	}
	pthread_mutex_unlock(&clock->lock);
	return due_ns;
}

bool sc_playback_clock_advance(struct sc_playback_clock *clock, int eye, int64_t next_ns)
{
	bool company;

	pthread_mutex_lock(&clock->lock);
	clock->eyes[eye].next_ns = next_ns;
	company = clock->eyes[!eye].playing;
	pthread_mutex_unlock(&clock->lock);
	return company;
}

#include "capture/playback_clock.h"

#include "base/util.h"

/* A player that is later than this does not hurry to catch up: the clip slows down instead. */
#define MAX_LATE_NS (20 * SC_NS_PER_MS)

void sc_playback_clock_init(struct sc_playback_clock *pace)
{
	*pace = (struct sc_playback_clock){ 0 };
	pthread_mutex_init(&pace->lock, NULL);
}

void sc_playback_clock_finish(struct sc_playback_clock *pace)
{
	pthread_mutex_destroy(&pace->lock);
}

void sc_playback_clock_join(struct sc_playback_clock *pace, int eye)
{
	pthread_mutex_lock(&pace->lock);
	if (pace->eyes[!eye].playing && pace->eyes[!eye].next_ns)
		pace->eyes[!eye].must_restart = true;
	pace->eyes[eye].playing = true;
	pace->eyes[eye].must_restart = false;
	pace->eyes[eye].next_ns = 0;
	pace->zero_ns = 0;
	pthread_mutex_unlock(&pace->lock);
}

bool sc_playback_clock_leave(struct sc_playback_clock *pace, int eye)
{
	bool company;

	pthread_mutex_lock(&pace->lock);
	company = pace->eyes[eye].playing && pace->eyes[!eye].playing;
	pace->eyes[eye].playing = pace->eyes[eye].must_restart = false;
	pthread_mutex_unlock(&pace->lock);
	return company;
}

bool sc_playback_clock_must_restart(struct sc_playback_clock *pace, int eye)
{
	bool restart;

	pthread_mutex_lock(&pace->lock);
	restart = pace->eyes[eye].must_restart;
	pthread_mutex_unlock(&pace->lock);
	return restart;
}

static bool must_wait(const struct sc_playback_clock *pace, int eye)
{
	return pace->eyes[eye].must_restart || pace->eyes[!eye].must_restart ||
	       (pace->eyes[!eye].playing && pace->eyes[!eye].next_ns < pace->eyes[eye].next_ns);
}

int64_t sc_playback_clock_due_ns(struct sc_playback_clock *pace, int eye, int64_t now_ns)
{
	int64_t due_ns = INT64_MAX;

	pthread_mutex_lock(&pace->lock);
	if (!must_wait(pace, eye)) {
		if (now_ns - pace->zero_ns - pace->eyes[eye].next_ns > MAX_LATE_NS)
			pace->zero_ns = now_ns - pace->eyes[eye].next_ns;
		due_ns = pace->zero_ns + pace->eyes[eye].next_ns;
	}
	pthread_mutex_unlock(&pace->lock);
	return due_ns;
}

bool sc_playback_clock_advance(struct sc_playback_clock *pace, int eye, int64_t next_ns)
{
	bool company;

	pthread_mutex_lock(&pace->lock);
	pace->eyes[eye].next_ns = next_ns;
	company = pace->eyes[!eye].playing;
	pthread_mutex_unlock(&pace->lock);
	return company;
}

/*
 * The clock that files and the demo scene are played by. When both eyes use it they start together
 * and neither gets ahead, so their frames stay pairs. Any thread.
 */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#define SC_EYES 2

struct sc_playback_clock {
	pthread_mutex_t lock;
	int64_t zero_ns; /* When the clips' time 0 was, less any pauses and delays since. */
	struct {
		bool playing, must_restart;
		int64_t next_ns; /* The clip's time of its next frame. */
	} eyes[SC_EYES];
};

void sc_playback_clock_init(struct sc_playback_clock *clock);
void sc_playback_clock_finish(struct sc_playback_clock *clock);

/* The eye's clip is at its start. The other eye's must go back to its own, unless it is there. */
void sc_playback_clock_join(struct sc_playback_clock *clock, int eye);

/* Returns whether the other eye may have been waiting for this one. */
bool sc_playback_clock_leave(struct sc_playback_clock *clock, int eye);

/* Whether the eye has to reopen its source and join again. */
bool sc_playback_clock_must_restart(struct sc_playback_clock *clock, int eye);

/* When the eye's next frame is due; INT64_MAX while it has to wait for the other eye. */
int64_t sc_playback_clock_due_ns(struct sc_playback_clock *clock, int eye, int64_t now_ns);

/* The eye has played a frame. Returns whether the other eye is playing, and so may be waiting. */
bool sc_playback_clock_advance(struct sc_playback_clock *clock, int eye, int64_t next_ns);

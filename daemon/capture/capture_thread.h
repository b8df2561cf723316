/* A Capture thread: keeps one source open for as long as it is needed, and feeds the engine. */
#pragma once

#include "capture/playback_clock.h"
#include "io/source/source.h"
#include "service.h"
#include "thread.h"

/* What the two Capture threads and the control thread share. */
struct sc_capture {
	struct sc_engine *engine;
	struct sc_playback_clock clock;
	struct sc_thread threads[SC_EYES];
	int wake_fds[SC_EYES]; /* For one thread to wake the other, even as that starts or stops. */
	int exit_fd;	       /* Written to end the daemon, once exit_status is set. */
	atomic_int exit_status;
	atomic_bool has_virtual_mount;
	atomic_int unsettled; /* Frames of the first eye that are still to be dropped. */

	pthread_mutex_t lock;
	struct sc_camera_settings settings; /* Under the lock. second is a source, or empty. */
	char own_output[SC_PATH_SIZE];	    /* Under the lock: output.device. */
	atomic_uint revision;		    /* Rises after they change. */
};

struct sc_capture_thread;

/* Opens a file or a pipe at once, so that a mistake in its name is a failure. */
int sc_capture_thread_create(struct sc_capture_thread **out, struct sc_capture *capture, int eye,
			     struct sc_error *err);
void sc_capture_thread_destroy(struct sc_capture_thread *thread);

/* The thread's body; context is the sc_capture_thread. */
void sc_capture_thread_run(void *context);

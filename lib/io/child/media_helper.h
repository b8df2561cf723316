/*
 * Runs saccade-media, the one program that links FFmpeg. Its crashes and hangs stay its own, and a
 * daemon that needs no video codec loads none.
 */
#pragma once

#include "base/file.h"
#include "io/child/frame_channel.h"
#include "io/child/subprocess.h"

#define SC_MEDIA_PROGRAM "saccade-media"
#define SC_MEDIA_FIRST_FD 3 /* Of the channel, in the helper. */

enum sc_media_task {
	SC_MEDIA_PLAY_FILE,   /* Every frame of the file at the address. */
	SC_MEDIA_LOOP_FILE,   /* Likewise, over and over. */
	SC_MEDIA_PLAY_STREAM, /* Every frame from the address, until it ends. */
	SC_MEDIA_WATCH,	      /* The newest frames from the address, reconnecting for ever. */
	SC_MEDIA_RECORD,      /* Writes MP4 to the file on its standard input. */
};

/* The first message. It goes by the socket, since anyone can read a program's arguments. */
struct sc_media_request {
	int32_t task;
	int64_t answer_ns; /* How long the camera last took to answer; 0 if that is not known. */
	char address[3 * SC_PATH_SIZE];
};

struct sc_media_helper {
	struct sc_subprocess process;
	struct sc_channel channel;
	bool has_channel;
};

/* Finds the program, near the running one. */
int sc_media_helper_find(char path[SC_PATH_SIZE], struct sc_error *err);

/* file_fd, which may be -1, stays the caller's. After a failure too, the caller stops it. */
int sc_media_helper_start(struct sc_media_helper *helper, const struct sc_media_request *request,
			  int file_fd, struct sc_error *err);

/* Explains a failure of its channel, and ends it. */
int sc_media_helper_failed(struct sc_media_helper *helper, int code, struct sc_error *err);

/* Kills it, if closing its channel has not ended it within grace_ms. Zeroed, it is stopped. */
void sc_media_helper_stop(struct sc_media_helper *helper, int grace_ms);

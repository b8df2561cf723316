/* What saccade-media can be asked to do. Each returns 0, or a failure for the daemon to report. */
#pragma once

#include "io/child/media_helper.h"

/* Any of the tasks that decode. */
int sc_media_play(struct sc_channel *channel, const struct sc_media_request *request,
		  struct sc_error *err);

/* Encodes the frames that come, until they end, into the open file. */
int sc_media_record(struct sc_channel *channel, int fd, struct sc_error *err);

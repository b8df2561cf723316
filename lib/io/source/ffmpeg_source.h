/* What network cameras and video files share: frames that saccade-media decodes. */
#pragma once

#include "io/child/media_helper.h"
#include "io/source/source.h"

/* file_fd, which may be -1, becomes the source's, even on failure. */
int sc_decoded_open(struct sc_source **out, const struct sc_source_ops *ops, const char *label,
		    const struct sc_media_request *request, int file_fd, struct sc_error *err);
int sc_decoded_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err);
void sc_decoded_close(struct sc_source *source);

/* The camera's own frame for outputs, whatever the mode: whole, or framed around faces. */
#pragma once

#include "pipeline/mode.h"
#include "pipeline/output/framing.h"

/* Zeroed, it is ready. */
struct sc_camera_view {
	struct sc_framing framing;
	struct sc_buffer scratch[2];
};

void sc_camera_view_finish(struct sc_camera_view *view);

/* Paints XRGB of any size, turned and mirrored as the settings say and not as the mode does. */
void sc_camera_view_paint(struct sc_camera_view *view, const struct sc_stage_io *io, bool framed,
			  const struct sc_image *dst);

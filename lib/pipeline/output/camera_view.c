#include "pipeline/output/camera_view.h"

#include "vision/fit_to_picture.h"

void sc_camera_view_finish(struct sc_camera_view *view)
{
	sc_buffer_finish(&view->scratch[0]);
	sc_buffer_finish(&view->scratch[1]);
}

/* From the picture's pixels to the upright frame's, unmirrored. */
static struct sc_window locate(const struct sc_fitted_frame *fitted, struct sc_size upright,
			       struct sc_box box)
{
	struct sc_box content = fitted->content;
	double scale = (double)upright.width / sc_box_width(content);
	int left = fitted->mirrored ? content.x1 - box.x1 : box.x0 - content.x0;

	return (struct sc_window){ left * scale, (box.y0 - content.y0) * scale,
				   sc_box_width(box) * scale, sc_box_height(box) * scale };
}

void sc_camera_view_paint(struct sc_camera_view *view, const struct sc_stage_io *io, bool framed,
			  const struct sc_image *dst)
{
	const struct sc_view_settings *settings = &io->settings->vision.view;
	const struct sc_targets *found = &io->result->faces;
	const struct sc_image *native = &io->fitted->native;
	struct sc_window faces[SC_COUNT(found->items)];
	struct sc_framing_input input = {
		.time_ns = io->fitted->time_ns,
		.still = io->fitted->still,
		.frame = sc_upright_size(native, settings->quarter_turns),
		.output = { dst->width, dst->height },
		.faces = faces,
		.face_count = found->count,
	};

	for (int i = 0; i < found->count; i++)
		faces[i] = locate(io->fitted, input.frame, found->items[i].box);
	sc_fit_window(view->scratch, io->vision, dst, native,
		      framed ? sc_framing_step(&view->framing, &input)
			     : sc_framing_whole(input.frame, input.output),
		      settings->quarter_turns, settings->mirror);
}

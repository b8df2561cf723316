/* anaglyph: two cameras as one picture for red-cyan glasses. */
#include <stdlib.h>
#include <string.h>

#include "draw/canvas.h"
#include "scenes/modes.h"
#include "vision/filters.h"

/* Moves an XRGB picture in place, and blackens what it uncovers. */
static void shift(const struct sc_image *picture, int dx, int dy)
{
	int width = picture->width, height = picture->height;
	struct sc_box all = sc_canvas_box(picture);

	for (int i = abs(dy); i < height; i++) {
		int y = dy > 0 ? height - 1 - i + dy : i + dy;

		memmove(sc_image_pixels(picture, y) + sc_max(dx, 0),
			sc_image_pixels(picture, y - dy) + sc_max(-dx, 0),
			(size_t)(width - abs(dx)) * sizeof(uint32_t));
	}
	sc_draw_fill(picture, (struct sc_box){ 0, 0, dx - 1, all.y1 }, SC_BLACK);
	sc_draw_fill(picture, (struct sc_box){ width + dx, 0, all.x1, all.y1 }, SC_BLACK);
	sc_draw_fill(picture, (struct sc_box){ 0, 0, all.x1, dy - 1 }, SC_BLACK);
	sc_draw_fill(picture, (struct sc_box){ 0, height + dy, all.x1, all.y1 }, SC_BLACK);
}

static void paint(void *state, struct sc_stage_io *io)
{
	const struct sc_stereo_settings *stereo = &io->settings->scene.stereo;
	const struct sc_fitted_frame *second = io->second ? io->second : io->fitted;
	/* A mirror exchanges the eyes too; without that, near would look far. */
	bool mirrored = io->fitted->mirrored, swap = stereo->swap != mirrored;
	const struct sc_image *left = swap ? &second->picture : &io->fitted->picture;
	const struct sc_image *right = swap ? &io->fitted->picture : &second->picture;

	/* By way of XRGB, since a picture with halved chroma cannot start at an odd pixel. */
	if (stereo->shift_x || stereo->shift_y) {
		sc_paint_color(io->vision, &io->picture, right);
		shift(&io->picture, stereo->shift_x, mirrored ? -stereo->shift_y : stereo->shift_y);
		right = &io->picture;
	}
	sc_paint_anaglyph(io->vision, &io->picture, left, right);
}

static const struct sc_stage stage = {
	.name = "anaglyph", .run = paint, .input = SC_DATA_COLOR, .output = SC_DATA_PICTURE
};

const struct sc_mode sc_mode_anaglyph = {
	.name = "anaglyph",
	.summary = "Two cameras in 3D, for red-cyan glasses.",
	.flags = SC_MODE_CAMERA | SC_MODE_BOTH_EYES | SC_MODE_SECOND_EYE,
	.stages = { &stage },
	.settings = "stereo.swap stereo.shift",
	.knob = "stereo.shift_x",
};

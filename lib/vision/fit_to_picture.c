#include "vision/fit_to_picture.h"

#include <libyuv/planar_functions.h>
#include <libyuv/rotate.h>
#include <math.h>
#include <string.h>

#include "vision/filters.h"
#include "vision/scale.h"

static void map_to_native(struct sc_fitted_frame *fitted, int quarter_turns)
{
	float width = (float)sc_box_width(fitted->content);
	float height = (float)sc_box_height(fitted->content);
	/* Each coordinate as a share of the content, undoing one step after another. */
	float u[3] = { 1 / width, 0, -(float)fitted->content.x0 / width };
	float v[3] = { 0, 1 / height, -(float)fitted->content.y0 / height };

	for (int i = 0; i < 3; i++) {
		float one = i == 2;

		if (fitted->mirrored)
			u[i] = one - u[i];
		for (int turn = 0; turn < quarter_turns; turn++) {
			float across = u[i];

			u[i] = v[i];
			v[i] = one - across;
		}
		fitted->to_native[0][i] = u[i] * (float)fitted->native.width;
		fitted->to_native[1][i] = v[i] * (float)fitted->native.height;
	}
}

static void paint_bars(const struct sc_image *picture, struct sc_box content)
{
	for (int i = 0; i < 3; i++) {
		bool rgb = sc_format_is_rgb(picture->format);
		int black = rgb ? 0 : i > 0 ? 128 : picture->full_range ? 0 : 16;

		for (int y = 0; y < picture->height; y++) {
			uint8_t *row = sc_image_row(picture, i, y);

			if (y < content.y0 || y > content.y1) {
				memset(row, black, (size_t)picture->width);
			} else if (sc_box_width(content) < picture->width) {
				memset(row, black, (size_t)content.x0);
				memset(row + content.x1 + 1, black,
				       (size_t)(picture->width - 1 - content.x1));
			}
		}
	}
}

/* A mirror after some turns is a flip, which a negative height gives free, before others. */
static void turn(const struct sc_image *dst, const struct sc_image *src, int quarter_turns,
		 bool mirror)
{
	int turns = mirror ? (6 - quarter_turns) % 4 : quarter_turns;
	int height = mirror ? -src->height : src->height;

	for (int i = 0; i < 3; i++) {
		/* libyuv's own half turn allocates. */
		if (turns == 2)
			MirrorPlane(src->plane[i], src->stride[i], dst->plane[i], dst->stride[i],
				    src->width, -height);
		else
			RotatePlane(src->plane[i], src->stride[i], dst->plane[i], dst->stride[i],
				    src->width, height, (enum RotationMode)(turns * 90));
	}
}

void sc_fit(struct sc_fitter *fitter, const struct sc_vision *vision,
	    struct sc_fitted_frame *fitted, const struct sc_image *frame, int quarter_turns,
	    bool mirror)
{
	const struct sc_size room = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT };
	enum sc_format format = sc_scaled_format(frame);
	bool sideways = quarter_turns % 2, moved = quarter_turns || mirror;
	struct sc_size upright = sc_upright_size(frame, quarter_turns);
	struct sc_image content, scaled;

	fitted->native = fitted->picture = *frame;
	fitted->content = sc_box_fit(upright, room);
	fitted->mirrored = mirror;
	map_to_native(fitted, quarter_turns);
	if (!moved && frame->width == room.width && frame->height == room.height)
		return;

	fitted->picture = sc_image_wrap(format, room.width, room.height, fitter->picture);
	fitted->picture.matrix = frame->matrix;
	fitted->picture.full_range = frame->full_range;
	paint_bars(&fitted->picture, fitted->content);
	content = sc_image_crop(&fitted->picture, fitted->content);
	if (!moved) {
		sc_scale(vision, &content, frame);
		return;
	}
	scaled = sc_image_wrap(format, sideways ? content.height : content.width,
			       sideways ? content.width : content.height, fitter->scaled);
	sc_scale(vision, &scaled, frame);
	turn(&content, &scaled, quarter_turns, mirror);
}

/* Undoes the turns of a window of the upright frame. */
static struct sc_window unturn(struct sc_window window, const struct sc_image *frame,
			       int quarter_turns)
{
	for (int turns = quarter_turns; turns > 0; turns--)
		window = (struct sc_window){ window.y,
					     sc_upright_size(frame, turns).width - window.x -
						     window.width,
					     window.height, window.width };
	return window;
}

/* Whole rows are converted, so columns far from the window are cut first. */
static void scale_columns(const struct sc_vision *vision, const struct sc_image *dst,
			  const struct sc_image *frame, struct sc_window window)
{
	const int grid = 32; /* Halving then pairs the same pixels, wherever the window is. */
	int first = sc_max((int)window.x / grid - 1, 0) * grid;
	int end = sc_min(sc_round_up((int)(window.x + window.width) + grid, grid), frame->width);
	struct sc_image columns =
		sc_image_crop(frame, (struct sc_box){ first, 0, end - 1, frame->height - 1 });

	window.x -= first;
	sc_scale_window(vision, dst, &columns, window);
}

void sc_fit_window(struct sc_buffer scratch[2], const struct sc_vision *vision,
		   const struct sc_image *dst, const struct sc_image *frame,
		   struct sc_window window, int quarter_turns, bool mirror)
{
	struct sc_size upright = sc_upright_size(frame, quarter_turns), size;
	double zoom = dst->height / window.height;
	struct sc_window seen = { fmax(window.x, 0), fmax(window.y, 0),
				  fmin(window.width, upright.width),
				  fmin(window.height, upright.height) };
	int width = sc_clamp((int)lround(seen.width * zoom), 1, dst->width);
	int height = sc_clamp((int)lround(seen.height * zoom), 1, dst->height);
	int left = (dst->width - width) / 2, top = (dst->height - height) / 2;
	struct sc_image content = sc_image_crop(
		dst, (struct sc_box){ left, top, left + width - 1, top + height - 1 });
	enum sc_format format = sc_scaled_format(frame);
	bool moved = quarter_turns || mirror, ready;

	size = sc_upright_size(&content, quarter_turns);
	ready = sc_buffer_shape(&scratch[0], format, size.width, size.height, NULL) == 0 &&
		(!moved || sc_buffer_shape(&scratch[1], format, width, height, NULL) == 0);
	if (!ready || width < dst->width || height < dst->height)
		ARGBRect(dst->plane[0], dst->stride[0], 0, 0, dst->width, dst->height, 0);
	if (!ready)
		return;
	scale_columns(vision, &scratch[0].image, frame, unturn(seen, frame, quarter_turns));
	if (moved)
		turn(&scratch[1].image, &scratch[0].image, quarter_turns, mirror);
	scratch[moved].image.matrix = frame->matrix;
	scratch[moved].image.full_range = frame->full_range;
	sc_paint_color(vision, &content, &scratch[moved].image);
}

#include "scenes/wireframe/triangulate.h"

#include <math.h>

#include "dsp/row_reader.h"
#include "vision/blob.h"

#define MIN_COLOR_AREA 12

static int brightness(struct sc_planes planes, int x)
{
	return planes.row[0][x] + planes.row[1][x] + planes.row[2][x];
}

/* Most rows have nothing bright, and a loop this plain compiles to vector code. */
static int brightest(struct sc_planes planes)
{
	int16_t most = 0;

	for (int x = 0; x < SC_PICTURE_WIDTH; x++) {
		int16_t sum = (int16_t)brightness(planes, x);

		most = sum > most ? sum : most;
	}
	return most;
}

static struct sc_blob find_bright(const struct sc_stage_io *io,
				  const struct sc_fitted_frame *fitted)
{
	int level = io->settings->scene.stereo.brightness;
	struct sc_blob dot = { 0 };
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, io->vision->dsp, &fitted->picture, SC_SPACE_RGB);
	for (int y = 0; y < SC_PICTURE_HEIGHT; y++) {
		struct sc_planes planes = sc_row_reader_planes(&reader, y);

		if (brightest(planes) < level)
			continue;
		for (int x = 0; x < SC_PICTURE_WIDTH; x += 2) {
			if (brightness(planes, x) >= level && brightness(planes, x + 1) >= level) {
				dot.area += 2;
				dot.sum_x += 2 * x + 1;
				dot.sum_y += 2 * y;
			}
		}
	}
	return dot;
}

static void keep_largest(void *context, const struct sc_blob *blob)
{
	struct sc_blob *largest = context;

	if (blob->area > largest->area)
		*largest = *blob;
}

static struct sc_blob find_colored(const struct sc_stage_io *io,
				   const struct sc_fitted_frame *fitted)
{
	struct sc_blob dot = { 0 };
	struct sc_color_rule matcher;

	sc_color_rule_for_color(&matcher, &io->settings->vision.color);
	sc_mask_match(io->vision, io->mask, &fitted->picture, &matcher);
	sc_mask_morph(io->vision, io->mask, SC_MORPH_MAJORITY);
	sc_blob_search(io->mask, fitted->content, MIN_COLOR_AREA, keep_largest, &dot);
	return dot;
}

/* The dot's mean position as the camera saw it, before any mirroring. */
static bool find(const struct sc_stage_io *io, const struct sc_fitted_frame *fitted, double *x,
		 double *y)
{
	struct sc_blob dot = io->settings->scene.stereo.dot == SC_DOT_COLOR
				     ? find_colored(io, fitted)
				     : find_bright(io, fitted);

	if (dot.area == 0)
		return false;
	*x = (double)dot.sum_x / dot.area;
	*y = (double)dot.sum_y / dot.area;
	if (fitted->mirrored)
		*x = SC_PICTURE_WIDTH - 1 - *x;
	return true;
}

void sc_dot_locate(struct sc_stage_io *io)
{
	const struct sc_stereo_settings *stereo = &io->settings->scene.stereo;
	double xl, yl, xr, yr;

	io->result->has_dot = find(io, stereo->swap ? io->second : io->fitted, &xl, &yl) &&
			      find(io, stereo->swap ? io->fitted : io->second, &xr, &yr) &&
			      xl > xr + stereo->shift_x;
	if (!io->result->has_dot)
		return;
	xr += stereo->shift_x;
	yr += stereo->shift_y;

	double mm_per_px = stereo->baseline_mm / 2 / (xl - xr);
	double tangent = tan(io->settings->vision.view.fov_deg / 2 * M_PI / 180);

	/* The field of view spans the camera's own picture, not the black bars beside it. */
	io->result->dot = (struct sc_dot){
		.x = mm_per_px * (xl + xr - SC_PICTURE_WIDTH),
		.y = mm_per_px * (SC_PICTURE_HEIGHT - yl - yr),
		.d = mm_per_px * sc_box_width(io->fitted->content) / tangent,
	};
}

#include "nn/warp.h"

#include <libyuv.h>
#include <stdlib.h>

#include "base/util.h"
#include "dsp/row_reader.h"
#include "nn/kernels.h"

/* Bilinear sampling skips source pixels, and so keeps their noise, beyond about this step. */
#define MAX_STEP 1.5f
#define MAX_REACH 16384.0f
#define ONE SC_SAMPLE_ONE

/* Where the output's pixels lie in a source: its top left corner, and one step each way. */
struct grid {
	struct sc_point corner, across, down;
	int width, height;
};

float sc_fitted_frame_detail(const struct sc_fitted_frame *fitted)
{
	return hypotf(fitted->to_native[0][0], fitted->to_native[0][1]);
}

static struct sc_point to_native(const struct sc_fitted_frame *fitted, struct sc_point at)
{
	const float(*m)[3] = fitted->to_native;

	return (struct sc_point){ m[0][0] * at.x + m[0][1] * at.y + m[0][2],
				  m[1][0] * at.x + m[1][1] * at.y + m[1][2] };
}

static struct grid lay_grid(const struct sc_fitted_frame *fitted,
			    const struct sc_rotated_rect *region, int width, int height,
			    bool native)
{
	float top = -0.5f * (float)height / (float)width;
	struct sc_point at[3] = { sc_rotated_rect_place(region, -0.5f, top),
				  sc_rotated_rect_place(region, 0.5f, top),
				  sc_rotated_rect_place(region, -0.5f, -top) };

	for (int i = 0; native && i < 3; i++)
		at[i] = to_native(fitted, at[i]);
	return (struct grid){ at[0],
			      { (at[1].x - at[0].x) / width, (at[1].y - at[0].y) / width },
			      { (at[2].x - at[0].x) / height, (at[2].y - at[0].y) / height },
			      width,
			      height };
}

static struct sc_box bounds(const struct grid *grid)
{
	struct sc_point across = { grid->across.x * grid->width, grid->across.y * grid->width };
	struct sc_point down = { grid->down.x * grid->height, grid->down.y * grid->height };
	float x = grid->corner.x + fminf(across.x, 0) + fminf(down.x, 0);
	float y = grid->corner.y + fminf(across.y, 0) + fminf(down.y, 0);
	float width = fabsf(across.x) + fabsf(down.x), height = fabsf(across.y) + fabsf(down.y);

	/* Written so that a NaN, too, gives an empty box. */
	if (!(fabsf(x) < MAX_REACH && fabsf(y) < MAX_REACH && width < MAX_REACH &&
	      height < MAX_REACH))
		return (struct sc_box){ 0, 0, -1, -1 };
	return (struct sc_box){ (int)x - 2, (int)y - 2, (int)(x + width) + 2,
				(int)(y + height) + 2 };
}

static void halve_grid(struct grid *grid)
{
	*grid = (struct grid){ { grid->corner.x / 2, grid->corner.y / 2 },
			       { grid->across.x / 2, grid->across.y / 2 },
			       { grid->down.x / 2, grid->down.y / 2 },
			       grid->width,
			       grid->height };
}

/* Fills a point's pixel if it is outside: like the edge when near that, else black. */
static bool fill_outside(const struct sc_warp *warp, const struct sc_image *source,
			 struct sc_sample_line at, uint32_t *pixel)
{
	int x = sc_clamp(at.x, 0, (source->width - 1) * ONE - 1);
	int y = sc_clamp(at.y, 0, (source->height - 1) * ONE - 1);

	if (x == at.x && y == at.y)
		return false;
	*pixel = 0;
	if (abs(x - at.x) <= ONE && abs(y - at.y) <= ONE)
		warp->kernels->sample(pixel, sc_image_pixels(source, 0), source->stride[0] / 4,
				      (struct sc_sample_line){ x, y }, 1);
	return true;
}

static void resample(const struct sc_warp *warp, const struct sc_image *source,
		     const struct grid *grid, uint32_t *pixels)
{
	for (int row = 0; row < grid->height; row++, pixels += grid->width) {
		float v = (float)row + 0.5f;
		struct sc_sample_line line = {
			(int)((grid->corner.x + grid->across.x / 2 + grid->down.x * v - 0.5f) *
			      ONE),
			(int)((grid->corner.y + grid->across.y / 2 + grid->down.y * v - 0.5f) *
			      ONE),
			(int)(grid->across.x * ONE),
			(int)(grid->across.y * ONE),
		};
		int first = 0, end = grid->width;

		while (first < end &&
		       fill_outside(warp, source, sc_sample_line_skip(line, first), pixels + first))
			first++;
		while (first < end && fill_outside(warp, source, sc_sample_line_skip(line, end - 1),
						   pixels + end - 1))
			end--;
		warp->kernels->sample(pixels + first, sc_image_pixels(source, 0),
				      source->stride[0] / 4, sc_sample_line_skip(line, first),
				      end - first);
	}
}

static bool convert(struct sc_warp *warp, struct sc_image *image)
{
	struct sc_buffer *to = &warp->converted;
	struct sc_row_reader reader;

	if (image->format == SC_FORMAT_XRGB)
		return true;
	if (sc_buffer_shape(to, SC_FORMAT_XRGB, image->width, image->height, NULL) < 0)
		return false;
	sc_row_reader_init(&reader, warp->dsp, image, SC_SPACE_RGB);
	for (int y = 0; y < image->height; y++)
		sc_row_reader_xrgb(&reader, y, sc_image_pixels(&to->image, y));
	*image = to->image;
	return true;
}

/* Averages by halves, which libyuv does fastest, until bilinear sampling misses nothing. */
static bool reduce(struct sc_warp *warp, struct sc_image *image, struct grid *grid)
{
	struct sc_buffer *to = &warp->reduced;

	while (hypotf(grid->down.x, grid->down.y) > MAX_STEP &&
	       sc_min(image->width, image->height) >= 4) {
		int width = image->width / 2, height = image->height / 2;

		if (sc_buffer_shape(to, SC_FORMAT_XRGB, width, height, NULL) < 0)
			return false;
		ARGBScale(image->plane[0], image->stride[0], width * 2, height * 2,
			  to->image.plane[0], to->image.stride[0], width, height, kFilterBox);
		*image = to->image;
		halve_grid(grid);
		to = to == &warp->reduced ? &warp->converted : &warp->reduced;
	}
	return true;
}

bool sc_warp_rectangle(struct sc_warp *warp, const struct sc_fitted_frame *fitted,
		       const struct sc_rotated_rect *region, uint32_t *pixels, int width,
		       int height)
{
	bool native = sc_fitted_frame_detail(fitted) > 1.01f && region->size < (float)width * 1.2f;
	const struct sc_image *source = native ? &fitted->native : &fitted->picture;
	struct sc_box room = { 0, 0, source->width - 1, source->height - 1 };
	struct grid grid = lay_grid(fitted, region, width, height, native);
	struct sc_box box = bounds(&grid);

	/* Whole vectors: the rest of a row would be converted a pixel at a time. */
	box.x0 &= ~31;
	box.x1 |= 31;
	box = sc_box_intersect(box, native ? room : fitted->content);
	box.x0 &= ~1;
	box.y0 &= ~1;
	if (sc_box_width(box) < 2 || sc_box_height(box) < 2)
		return false;

	struct sc_image part = sc_image_crop(source, box);

	grid.corner.x -= (float)box.x0;
	grid.corner.y -= (float)box.y0;
	if (!convert(warp, &part) || !reduce(warp, &part, &grid))
		return false;
	resample(warp, &part, &grid, pixels);
	return true;
}

void sc_warp_finish(struct sc_warp *warp)
{
	sc_buffer_finish(&warp->converted);
	sc_buffer_finish(&warp->reduced);
}

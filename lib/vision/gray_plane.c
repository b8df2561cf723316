#include "vision/gray_plane.h"

#include <string.h>

#include "dsp/row_reader.h"
#include "vision/filters.h"

#define REACH (SC_CONVOLUTION_MAX_SIZE / 2)

/* Bands count rows from the top of the content, except in painting. */
struct job {
	const struct sc_vision *vision;
	struct sc_gray_plane *plane;
	const struct sc_image *image;
	const struct sc_mask *mask;
	const struct sc_convolution *kernel;
	enum sc_filter filter;
	int level;
	struct sc_box shown;
};

static uint8_t *row_at(struct sc_gray_plane *plane, int y)
{
	y = sc_min(sc_max(y, plane->content.y0), plane->content.y1);
	return plane->buffers[plane->current][y] + SC_GRAY_MARGIN;
}

static uint8_t *next_row_at(struct sc_gray_plane *plane, int y)
{
	return plane->buffers[!plane->current][y] + SC_GRAY_MARGIN;
}

static void replicate_ends(uint8_t *row, struct sc_box content)
{
	memset(row + content.x0 - REACH, row[content.x0], REACH);
	memset(row + content.x1 + 1, row[content.x1], REACH);
}

/* The band writes the next buffer, which then becomes the current one. */
static void transform(struct job *job, sc_band_fn *band)
{
	sc_pool_run(job->vision->pool, band, job, sc_box_height(job->plane->content));
	job->plane->current = !job->plane->current;
}

static void image_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_box content = job->plane->content;
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->image, SC_SPACE_NATIVE);
	for (int y = content.y0 + first; y < content.y0 + end; y++) {
		sc_row_reader_gray(&reader, y, next_row_at(job->plane, y));
		replicate_ends(next_row_at(job->plane, y), content);
	}
}

void sc_gray_from_image(const struct sc_vision *vision, struct sc_gray_plane *plane,
			const struct sc_image *src, struct sc_box content)
{
	plane->content = content;
	transform(&(struct job){ vision, plane, src }, image_band);
}

static void mask_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_box content = job->plane->content;

	for (int y = content.y0 + first; y < content.y0 + end; y++) {
		uint8_t *row = next_row_at(job->plane, y);

		job->vision->dsp->gray_from_bits(row, (const uint8_t *)sc_mask_row(job->mask, y),
						 SC_PICTURE_WIDTH);
		replicate_ends(row, content);
	}
}

void sc_gray_from_mask(const struct sc_vision *vision, struct sc_gray_plane *plane,
		       const struct sc_mask *mask, struct sc_box content)
{
	plane->content = content;
	transform(&(struct job){ vision, plane, .mask = mask }, mask_band);
}

static void filter_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_dsp *dsp = job->vision->dsp;
	struct sc_box content = job->plane->content;
	int width = sc_box_width(content);

	for (int y = content.y0 + first; y < content.y0 + end; y++) {
		const uint8_t *rows[SC_CONVOLUTION_MAX_SIZE];
		int size = job->kernel ? job->kernel->size : 3;
		uint8_t *dst = next_row_at(job->plane, y);

		for (int i = 0; i < size; i++)
			rows[i] = row_at(job->plane, y + i - size / 2) + content.x0;
		if (job->kernel)
			dsp->convolve(dst + content.x0, rows, width, job->kernel);
		else
			dsp->filter_gray(dst + content.x0, rows, width, job->filter);
		replicate_ends(dst, content);
	}
}

void sc_gray_filter(const struct sc_vision *vision, struct sc_gray_plane *plane,
		    enum sc_filter filter)
{
	transform(&(struct job){ vision, plane, .filter = filter }, filter_band);
}

void sc_gray_convolve(const struct sc_vision *vision, struct sc_gray_plane *plane,
		      const struct sc_convolution *kernel)
{
	transform(&(struct job){ vision, plane, .kernel = kernel }, filter_band);
}

static void threshold_band(void *context, int first, int end)
{
	const struct job *job = context;
	int top = job->plane->content.y0;

	for (int y = top + first; y < top + end; y++)
		job->vision->dsp->match_level((uint8_t *)sc_mask_row(job->mask, y),
					      row_at(job->plane, y), SC_PICTURE_WIDTH,
					      (uint8_t)job->level);
}

void sc_gray_threshold(const struct sc_vision *vision, struct sc_mask *mask,
		       struct sc_gray_plane *plane, int level)
{
	sc_pool_run(vision->pool, threshold_band,
		    &(struct job){ vision, plane, .mask = mask, .level = level },
		    sc_box_height(plane->content));
	sc_mask_keep(mask, plane->content);
}

static void paint_band(void *context, int first, int end)
{
	const struct job *job = context;

	for (int y = first; y < end; y++) {
		if (y >= job->shown.y0 && y <= job->shown.y1)
			job->vision->dsp->paint_gray(sc_image_pixels(job->image, y),
						     row_at(job->plane, y), SC_PICTURE_WIDTH);
		sc_blacken_outside(job->image, y, job->shown);
	}
}

void sc_paint_gray_plane(const struct sc_vision *vision, const struct sc_image *dst,
			 struct sc_gray_plane *plane, struct sc_box shown)
{
	sc_pool_run(vision->pool, paint_band, &(struct job){ vision, plane, dst, .shown = shown },
		    dst->height);
}

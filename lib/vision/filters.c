#include "vision/filters.h"

#include <stdatomic.h>
#include <string.h>

#include "dsp/row_reader.h"

/* Beyond what reading a row asks for by itself. */
#define ROWS_AHEAD 4

struct job {
	const struct sc_vision *vision;
	const struct sc_image *dst, *src;
	const struct sc_image *others;
	const struct sc_channel_settings *channels;
	const struct sc_temporal_settings *temporal;
	enum sc_filter filter;
	int level;
	struct sc_box content;
	atomic_int moved;
};

static void color_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->src, SC_SPACE_RGB);
	for (int y = first; y < end; y++)
		sc_row_reader_xrgb(&reader, y, sc_image_pixels(job->dst, y));
}

void sc_paint_color(const struct sc_vision *vision, const struct sc_image *dst,
		    const struct sc_image *src)
{
	sc_pool_run(vision->pool, color_band, &(struct job){ vision, dst, src }, src->height);
}

static void gray_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_dsp *dsp = job->vision->dsp;
	_Alignas(64) uint8_t gray[SC_IMAGE_MAX_SIDE];
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->src, SC_SPACE_NATIVE);
	for (int y = first; y < end; y++) {
		sc_row_reader_gray(&reader, y, gray);
		if (job->level != SC_NO_THRESHOLD)
			dsp->threshold(gray, gray, job->src->width, (uint8_t)job->level);
		dsp->paint_gray(sc_image_pixels(job->dst, y), gray, job->src->width);
	}
}

void sc_paint_threshold(const struct sc_vision *vision, const struct sc_image *dst,
			const struct sc_image *src, int level)
{
	sc_pool_run(vision->pool, gray_band, &(struct job){ vision, dst, src, .level = level },
		    src->height);
}

void sc_paint_gray(const struct sc_vision *vision, const struct sc_image *dst,
		   const struct sc_image *src)
{
	sc_paint_threshold(vision, dst, src, SC_NO_THRESHOLD);
}

static void channels_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_channel_settings *channels = job->channels;
	const bool shown[3] = { channels->red, channels->green, channels->blue };
	const struct sc_dsp *dsp = job->vision->dsp;
	bool rgb = channels->show == SC_CHANNELS_RGB;
	_Alignas(64) uint8_t black[SC_IMAGE_MAX_SIDE];
	struct sc_row_reader reader;

	memset(black, 0, (size_t)job->src->width);
	sc_row_reader_init(&reader, job->vision->dsp, job->src, rgb ? SC_SPACE_RGB : SC_SPACE_JPEG);
	for (int y = first; y < end; y++) {
		struct sc_planes planes = sc_row_reader_planes(&reader, y);
		uint32_t *dst = sc_image_pixels(job->dst, y);

		if (!rgb) {
			dsp->paint_gray(dst, planes.row[channels->show - SC_CHANNELS_Y],
					job->src->width);
			continue;
		}
		for (int i = 0; i < 3; i++)
			planes.row[i] = shown[i] ? planes.row[i] : black;
		dsp->paint_rgb(dst, planes, job->src->width);
	}
}

void sc_paint_channels(const struct sc_vision *vision, const struct sc_image *dst,
		       const struct sc_image *src, const struct sc_channel_settings *channels)
{
	sc_pool_run(vision->pool, channels_band,
		    &(struct job){ vision, dst, src, .channels = channels }, src->height);
}

void sc_blacken_outside(const struct sc_image *dst, int y, struct sc_box box)
{
	uint32_t *row = sc_image_pixels(dst, y);

	if (y < box.y0 || y > box.y1 || box.x0 > box.x1) {
		memset(row, 0, sizeof(*row) * (size_t)dst->width);
		return;
	}
	memset(row, 0, sizeof(*row) * (size_t)box.x0);
	memset(row + box.x1 + 1, 0, sizeof(*row) * (size_t)(dst->width - 1 - box.x1));
}

/* Gray rows pass through a ring of four, so each source row is read once. */
static void filter_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_box content = job->content;
	struct sc_box shown = sc_box_intersect(content, sc_filter_interior(job->src));
	int width = job->src->width, unread = 0;
	bool has_side_bars = sc_box_width(content) < width;
	_Alignas(64) uint8_t rows[SC_ROWS_SIZE(4)];
	uint8_t *ring[4];
	struct sc_row_reader reader;

	for (int i = 0; i < 4; i++) {
		ring[i] = sc_rows_at(rows, width, i);
		ring[i][-1] = ring[i][width] = 0;
	}
	sc_row_reader_init(&reader, job->vision->dsp, job->src, SC_SPACE_NATIVE);
	for (int y = first; y < end; y++) {
		uint32_t *dst = sc_image_pixels(job->dst, y);

		if (y < shown.y0 || y > shown.y1 || sc_box_is_empty(shown)) {
			sc_blacken_outside(job->dst, y, shown);
			continue;
		}
		for (unread = sc_max(unread, y - 1); unread <= y + 1; unread++) {
			uint8_t *row = ring[unread & 3];

			sc_row_reader_gray(&reader, sc_min(sc_max(unread, content.y0), content.y1),
					   row);
			if (has_side_bars) {
				row[content.x0 - 1] = row[content.x0];
				row[content.x1 + 1] = row[content.x1];
			}
		}

		const struct sc_filtering window = {
			ring[(y - 1) & 3], ring[y & 3], ring[(y + 1) & 3], job->level,
			sc_image_row(job->src, 0, sc_min(y + ROWS_AHEAD, content.y1))
		};

		job->vision->dsp->filter[job->filter](dst, &window, width);
		if (has_side_bars)
			sc_blacken_outside(job->dst, y, shown);
		for (int x = 0; x < SC_FILTER_BORDER; x++)
			dst[x] = dst[width - 1 - x] = 0;
	}
}

void sc_paint_filter(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src, struct sc_box content, enum sc_filter filter,
		     int level)
{
	struct job job = { vision, dst, src, .filter = filter, .level = level, .content = content };

	sc_pool_run(vision->pool, filter_band, &job, src->height);
}

static void temporal_band(void *context, int first, int end)
{
	struct job *job = context;
	const struct sc_dsp *dsp = job->vision->dsp;
	_Alignas(64) uint8_t out[SC_IMAGE_MAX_SIDE];
	int width = job->src->width, moved = 0;
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->src, SC_SPACE_NATIVE);
	for (int y = first; y < end; y++) {
		struct sc_planes frames;

		for (int i = 0; i < 3; i++)
			frames.row[i] = sc_image_row(&job->others[i], 0, y);
		sc_row_reader_gray(&reader, y, frames.row[0]);
		moved += dsp->motion(out, frames, width, (uint8_t)job->temporal->dead_zone);
		if (job->temporal->view == SC_TEMPORAL_HEAT) {
			dsp->paint_heat(sc_image_pixels(job->dst, y), out, width);
		} else {
			dsp->mean(out, frames, width);
			dsp->paint_gray(sc_image_pixels(job->dst, y), out, width);
		}
	}
	job->moved += moved;
}

float sc_paint_temporal(const struct sc_vision *vision, const struct sc_image *dst,
			const struct sc_image *src, const struct sc_image history[3],
			const struct sc_temporal_settings *temporal)
{
	struct job job = { vision, dst, src, history, .temporal = temporal };

	sc_pool_run(vision->pool, temporal_band, &job, src->height);
	return (float)job.moved / (float)(src->width * src->height);
}

static void anaglyph_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_row_reader left, right;

	sc_row_reader_init(&left, job->vision->dsp, job->src, SC_SPACE_RGB);
	sc_row_reader_init(&right, job->vision->dsp, job->others, SC_SPACE_RGB);
	for (int y = first; y < end; y++)
		job->vision->dsp->paint_anaglyph(sc_image_pixels(job->dst, y),
						 sc_row_reader_planes(&left, y),
						 sc_row_reader_planes(&right, y), job->src->width);
}

void sc_paint_anaglyph(const struct sc_vision *vision, const struct sc_image *dst,
		       const struct sc_image *left, const struct sc_image *right)
{
	sc_pool_run(vision->pool, anaglyph_band, &(struct job){ vision, dst, left, right },
		    left->height);
}

static void convert_gray_band(void *context, int first, int end)
{
	const struct job *job = context;
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->src, SC_SPACE_NATIVE);
	for (int y = first; y < end; y++)
		sc_row_reader_gray(&reader, y, sc_image_row(job->dst, 0, y));
}

void sc_convert_gray(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src)
{
	sc_pool_run(vision->pool, convert_gray_band, &(struct job){ vision, dst, src },
		    src->height);
}

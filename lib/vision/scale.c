#include "vision/scale.h"

#include <math.h>
#include <string.h>

#include "dsp/row_reader.h"

#define MAX_HALVINGS 13

struct job {
	const struct sc_vision *vision;
	const struct sc_image *dst, *src;
	struct span {
		int64_t start, length; /* In 1/256 of a source pixel. */
	} across, down;
	int halvings;
	uint16_t base[SC_IMAGE_MAX_SIDE / SC_TAP_GROUP];
	uint8_t offset[SC_IMAGE_MAX_SIDE], weight[SC_IMAGE_MAX_SIDE];
};

/* The source, and its ever smaller copies, of which only the last two rows are kept. */
struct pyramid {
	struct level {
		int width, height;
		int held[2]; /* Row y is in slot y & 1. */
		struct sc_planes rows[2];
	} levels[MAX_HALVINGS + 1];
	struct sc_row_reader readers[2];
	_Alignas(64) uint8_t memory[6 * (SC_IMAGE_MAX_SIDE + MAX_HALVINGS * 2 * SC_ROW_MARGIN)];
};

/* Where pixel i of count lies among the halved source pixels, in 1/256. */
static int locate(int i, int count, struct span span, int source_count, int halvings)
{
	int64_t centre = (span.start + (2 * i + 1) * span.length / 2 / count) >> halvings;

	return sc_clamp((int)centre - 128, 0, (sc_max(source_count >> halvings, 1) - 1) * 256);
}

static void pyramid_init(struct pyramid *pyramid, const struct job *job)
{
	uint8_t *next = pyramid->memory;

	for (int slot = 0; slot < 2; slot++)
		sc_row_reader_init(&pyramid->readers[slot], job->vision->dsp, job->src,
				   SC_SPACE_NATIVE);
	for (int k = 0; k <= job->halvings; k++) {
		struct level *level = &pyramid->levels[k];

		*level = (struct level){ job->src->width >> k,
					 sc_max(job->src->height >> k, 1),
					 { -1, -1 } };
		for (int i = 0; k > 0 && i < 6; i++, next += SC_ROW_PITCH(level->width))
			level->rows[i / 3].row[i % 3] = next;
	}
}

static struct sc_planes fetch(struct pyramid *pyramid, int k, int y)
{
	struct level *level = &pyramid->levels[k];

	y = sc_min(y, level->height - 1);
	if (level->held[y & 1] == y)
		return level->rows[y & 1];
	level->held[y & 1] = y;
	if (k == 0)
		return level->rows[y & 1] = sc_row_reader_planes(&pyramid->readers[y & 1], y);

	struct sc_planes above = fetch(pyramid, k - 1, 2 * y);
	struct sc_planes below = fetch(pyramid, k - 1, 2 * y + 1);

	for (int i = 0; i < 3; i++)
		pyramid->readers[0].dsp->halve(level->rows[y & 1].row[i], above.row[i],
					       below.row[i], level->width);
	return level->rows[y & 1];
}

static void scale_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_dsp *dsp = job->vision->dsp;
	struct sc_taps taps = { job->base, job->offset, job->weight };
	int width = job->src->width >> job->halvings;
	bool same_width = job->dst->width << job->halvings == job->src->width &&
			  job->across.length == 256 * job->src->width && !job->across.start;
	_Alignas(64) uint8_t line[SC_ROW_PITCH(SC_IMAGE_MAX_SIDE)];
	struct pyramid pyramid;

	memset(line + width, 0, SC_ROW_MARGIN);
	pyramid_init(&pyramid, job);
	for (int y = first; y < end; y++) {
		int place = locate(y, job->dst->height, job->down, job->src->height, job->halvings);
		uint8_t weight = place & 255;
		struct sc_planes above = fetch(&pyramid, job->halvings, place >> 8);
		struct sc_planes below = fetch(&pyramid, job->halvings, (place + 255) >> 8);

		for (int i = 0; i < 3; i++) {
			uint8_t *dst = sc_image_row(job->dst, i, y), *out = same_width ? dst : line;

			if (weight)
				dsp->blend(out, above.row[i], below.row[i], width, weight);
			else
				memcpy(out, above.row[i], (size_t)width);
			if (!same_width)
				dsp->resample(dst, line, job->dst->width, taps);
		}
	}
}

void sc_scale_window(const struct sc_vision *vision, const struct sc_image *dst,
		     const struct sc_image *src, struct sc_window window)
{
	struct job job;

	job.vision = vision;
	job.dst = dst;
	job.src = src;
	job.across = (struct span){ llround(window.x * 256), llround(window.width * 256) };
	job.down = (struct span){ llround(window.y * 256), llround(window.height * 256) };
	for (job.halvings = 0; job.across.length / 256 >> (job.halvings + 1) >= dst->width;)
		job.halvings++;
	for (int x = 0; x < dst->width; x++) {
		int place = locate(x, dst->width, job.across, src->width, job.halvings);

		if (x % SC_TAP_GROUP == 0)
			job.base[x / SC_TAP_GROUP] = (uint16_t)(place >> 8);
		job.offset[x] = (uint8_t)((place >> 8) - job.base[x / SC_TAP_GROUP]);
		job.weight[x] = place & 255;
	}
	sc_pool_run(vision->pool, scale_band, &job, dst->height);
}

void sc_scale(const struct sc_vision *vision, const struct sc_image *dst,
	      const struct sc_image *src)
{
	sc_scale_window(vision, dst, src, (struct sc_window){ 0, 0, src->width, src->height });
}

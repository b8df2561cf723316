#include "vision/mask.h"

#include <stdlib.h>
#include <string.h>

#include "dsp/row_reader.h"
#include "vision/filters.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "rows are read as bytes and as words");

struct job {
	const struct sc_vision *vision;
	const struct sc_mask *mask;
	const struct sc_image *image;
	const struct sc_color_rule *rule;
	enum sc_morph morph;
};

int sc_mask_init(struct sc_mask *mask, int width, int height, struct sc_error *err)
{
	ptrdiff_t stride = (width + 63) / 64 + 1, size = (height + 2) * stride + 2;
	uint64_t *memory = calloc(2 * (size_t)size, sizeof(*memory));

	if (!memory)
		return sc_fail_no_memory(err);
	*mask = (struct sc_mask){ .width = width, .height = height, .stride = stride };
	mask->memory = memory;
	mask->words = memory + stride + 1;
	mask->spare = mask->words + size;
	return 0;
}

void sc_mask_finish(struct sc_mask *mask)
{
	free(mask->memory);
	*mask = (struct sc_mask){ 0 };
}

static void match_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_color_rule *rule = job->rule;
	const struct sc_dsp *dsp = job->vision->dsp;
	bool rgb = rule->kind == SC_RULE_CLASSIC_SKIN || rule->kind == SC_RULE_HAMMING;
	int width = job->mask->width;
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, job->vision->dsp, job->image,
			   rgb ? SC_SPACE_RGB : SC_SPACE_VIDEO);
	if (rule->kind == SC_RULE_OCTAGONS && job->image->format == SC_FORMAT_YUYV &&
	    !reader.converts) {
		for (int y = first; y < end; y++)
			dsp->yuyv_match_octagons((uint8_t *)sc_mask_row(job->mask, y),
						 sc_image_row(job->image, 0, y), width,
						 &rule->octagons);
		return;
	}
	for (int y = first; y < end; y++) {
		uint8_t *bits = (uint8_t *)sc_mask_row(job->mask, y);
		struct sc_planes src = sc_row_reader_planes(&reader, y);

		switch (rule->kind) {
		case SC_RULE_CLASSIC_SKIN:
			dsp->match_classic_skin(bits, src, width, rule->luma_min, rule->luma_max);
			break;
		case SC_RULE_HAMMING:
			dsp->match_hamming(bits, src, width, rule->rgb, rule->tolerance);
			break;
		case SC_RULE_OCTAGONS:
			dsp->match_octagons(bits, src, width, &rule->octagons);
			break;
		case SC_RULE_CONE:
			dsp->match_cone(bits, src, width, &rule->cone);
			break;
		}
	}
}

void sc_mask_match(const struct sc_vision *vision, struct sc_mask *mask, const struct sc_image *src,
		   const struct sc_color_rule *rule)
{
	sc_pool_run(vision->pool, match_band, &(struct job){ vision, mask, src, rule },
		    mask->height);
}

/* A band is one long row to the kernel; what that spills between rows is cleared after. */
static void morph_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_mask *mask = job->mask;
	uint64_t last_bits = UINT64_MAX >> (-mask->width & 63);

	job->vision->dsp->morph[job->morph](mask->spare + first * mask->stride,
					    sc_mask_row(mask, first), mask->stride,
					    (int)((end - first) * mask->stride));
	for (int y = first; y < end; y++) {
		uint64_t *next_row = mask->spare + (y + 1) * mask->stride;

		next_row[-2] &= last_bits;
		next_row[-1] = 0;
	}
}

void sc_mask_morph(const struct sc_vision *vision, struct sc_mask *mask, enum sc_morph morph)
{
	uint64_t *result = mask->spare;

	sc_pool_run(vision->pool, morph_band, &(struct job){ vision, mask, .morph = morph },
		    mask->height);
	mask->spare = mask->words;
	mask->words = result;
}

void sc_mask_keep(struct sc_mask *mask, struct sc_box box)
{
	size_t row_size = sizeof(uint64_t) * (size_t)mask->stride;

	box = sc_box_intersect(box, sc_mask_bounds(mask));
	if (sc_box_is_empty(box)) {
		memset(mask->words, 0, row_size * (size_t)mask->height);
		return;
	}
	memset(mask->words, 0, row_size * (size_t)box.y0);
	memset(sc_mask_row(mask, box.y1 + 1), 0, row_size * (size_t)(mask->height - 1 - box.y1));
	for (int i = 0; i < mask->stride - 1; i++) {
		uint64_t kept = i < box.x0 / 64 || i > box.x1 / 64 ? 0 : UINT64_MAX;

		if (i == box.x0 / 64)
			kept &= UINT64_MAX << box.x0 % 64;
		if (i == box.x1 / 64)
			kept &= UINT64_MAX >> (63 - box.x1 % 64);
		for (int y = box.y0; kept != UINT64_MAX && y <= box.y1; y++)
			sc_mask_row(mask, y)[i] &= kept;
	}
}

void sc_mask_clean(const struct sc_vision *vision, struct sc_mask *mask, enum sc_morph last)
{
	for (enum sc_morph morph = SC_MORPH_MAJORITY; morph <= last; morph++)
		sc_mask_morph(vision, mask, morph);
	sc_mask_keep(mask, sc_box_pad(sc_mask_bounds(mask), -SC_FILTER_BORDER, -SC_FILTER_BORDER));
}

static void paint_band(void *context, int first, int end)
{
	const struct job *job = context;

	for (int y = first; y < end; y++)
		job->vision->dsp->paint_bits(sc_image_pixels(job->image, y),
					     (const uint8_t *)sc_mask_row(job->mask, y),
					     job->mask->width);
}

void sc_paint_mask(const struct sc_vision *vision, const struct sc_image *dst,
		   const struct sc_mask *mask)
{
	sc_pool_run(vision->pool, paint_band, &(struct job){ vision, mask, dst }, mask->height);
}

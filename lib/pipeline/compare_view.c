#include "pipeline/compare_view.h"

#include <math.h>
#include <string.h>

#include "dsp/row_reader.h"

struct span {
	int start, end;
};

/* The part of row y whose pixel centres lie in the circle. */
static struct span chord(const struct sc_image *image, int y, int radius)
{
	double down = y + 0.5 - image->height / 2.0;
	int reach = (int)lround(sqrt(fmax((double)radius * radius - down * down, 0)));

	return (struct span){ sc_max(image->width / 2 - reach, 0),
			      sc_min(image->width / 2 + reach, image->width) };
}

static void copy_span(uint32_t *dst, const uint32_t *src, int start, int end)
{
	memcpy(dst + start, src + start, sizeof(*dst) * (size_t)(end - start));
}

static void advance_ripple(struct sc_view *view, const struct sc_pipeline_settings *settings)
{
	if (view->started && view->overriding != settings->override) {
		view->rippling = true;
		view->radius = 0;
	}
	view->started = true;
	view->overriding = settings->override;
	if (view->rippling) {
		view->radius += settings->ripple_step;
		view->rippling = view->radius < settings->ripple_reach;
	}
}

void sc_view_step(struct sc_view *view, const struct sc_pipeline_settings *settings,
		  const struct sc_vision *vision, const struct sc_image *result,
		  const struct sc_image *plain)
{
	bool gray_override = settings->override_view == SC_OVERRIDE_GRAY, overrides;
	int width = plain->width;
	uint8_t gray[SC_IMAGE_MAX_SIDE];
	uint32_t row[SC_IMAGE_MAX_SIDE];
	struct sc_row_reader reader;

	advance_ripple(view, settings);
	overrides = view->overriding || view->rippling;
	if (!overrides && !settings->compare)
		return;
	sc_row_reader_init(&reader, vision->dsp, plain, SC_SPACE_RGB);
	for (int y = 0; y < plain->height; y++) {
		uint32_t *dst = sc_image_pixels(result, y);
		struct span circle = { 0, width };

		if (settings->compare || gray_override)
			sc_row_reader_gray(&reader, y, gray);
		if (settings->compare)
			vision->dsp->paint_gray(dst + width / 2, gray + width / 2,
						width - width / 2);
		if (!overrides)
			continue;
		if (gray_override)
			vision->dsp->paint_gray(row, gray, width);
		else
			sc_row_reader_xrgb(&reader, y, row);
		if (view->rippling)
			circle = chord(plain, y, view->radius);
		if (view->overriding) {
			copy_span(dst, row, circle.start, circle.end);
		} else {
			copy_span(dst, row, 0, circle.start);
			copy_span(dst, row, circle.end, width);
		}
	}
}

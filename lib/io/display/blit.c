#include "io/display/blit.h"

#include <libyuv.h>
#include <string.h>

#include "io/clock.h"

/* Scaling a band, libyuv fetches rows below the last one that it needs. */
#define SPARE_ROWS 3

struct job {
	const struct sc_blit *blit;
	struct sc_image dst; /* Just the place. */
};

struct sc_size sc_blit_turned_size(int quarter_turns)
{
	return quarter_turns % 2 ? (struct sc_size){ SC_PICTURE_HEIGHT, SC_PICTURE_WIDTH }
				 : (struct sc_size){ SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT };
}

static int make_picture(struct sc_image *picture, struct sc_buffer *memory, struct sc_size size,
			struct sc_error *err)
{
	int ret =
		sc_buffer_shape(memory, SC_FORMAT_XRGB, size.width, size.height + SPARE_ROWS, err);

	if (ret < 0)
		return ret;
	memset(memory->memory, 0, memory->capacity);
	*picture = sc_image_wrap(SC_FORMAT_XRGB, size.width, size.height, memory->memory);
	return 0;
}

int sc_blit_init(struct sc_blit *blit, const struct sc_image *dst, int quarter_turns, int threads,
		 struct sc_error *err)
{
	struct sc_size size = sc_blit_turned_size(quarter_turns);
	struct sc_box place = sc_box_fit(size, (struct sc_size){ dst->width, dst->height });
	int ret;

	*blit = (struct sc_blit){ .quarter_turns = quarter_turns, .place = place };
	ret = make_picture(&blit->canvas, &blit->memory[0], sc_blit_turned_size(0), err);
	blit->turned = blit->canvas;
	if (ret == 0 && quarter_turns)
		ret = make_picture(&blit->turned, &blit->memory[1], size, err);
	if (ret < 0 || (sc_box_width(place) == size.width && sc_box_height(place) == size.height))
		return ret;
	if (dst->format != SC_FORMAT_XRGB)
		ret = sc_buffer_shape(&blit->scaled, SC_FORMAT_XRGB, sc_box_width(place),
				      sc_box_height(place), err);
	return ret < 0 ? ret : sc_pool_create(&blit->pool, threads, sc_now_ns, err);
}

void sc_blit_finish(struct sc_blit *blit)
{
	sc_pool_destroy(blit->pool);
	sc_buffer_finish(&blit->memory[0]);
	sc_buffer_finish(&blit->memory[1]);
	sc_buffer_finish(&blit->scaled);
	*blit = (struct sc_blit){ 0 };
}

static void pack_rows(const struct sc_image *dst, const struct sc_image *src, int first, int end)
{
	(dst->format == SC_FORMAT_XRGB ? ARGBCopy : ARGBToRGB565)(
		sc_image_row(src, 0, first), src->stride[0], sc_image_row(dst, 0, first),
		dst->stride[0], dst->width, end - first);
}

static void scale_band(void *context, int first, int end)
{
	const struct job *job = context;
	const struct sc_image *src = &job->blit->turned;
	const struct sc_image *scaled =
		job->dst.format == SC_FORMAT_XRGB ? &job->dst : &job->blit->scaled.image;

	ARGBScaleClip(src->plane[0], src->stride[0], src->width, src->height, scaled->plane[0],
		      scaled->stride[0], scaled->width, scaled->height, 0, first, scaled->width,
		      end - first, kFilterBilinear);
	if (scaled != &job->dst)
		pack_rows(&job->dst, scaled, first, end);
}

void sc_blit_run(const struct sc_blit *blit, const struct sc_image *dst)
{
	const struct sc_image *canvas = &blit->canvas, *turned = &blit->turned;
	struct job job = { blit, sc_image_crop(dst, blit->place) };

	if (blit->quarter_turns)
		ARGBRotate(canvas->plane[0], canvas->stride[0], turned->plane[0], turned->stride[0],
			   canvas->width, canvas->height,
			   (enum RotationMode)(90 * blit->quarter_turns));
	if (blit->pool)
		sc_pool_run(blit->pool, scale_band, &job, job.dst.height);
	else
		pack_rows(&job.dst, turned, 0, job.dst.height);
}

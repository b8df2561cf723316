/*
 * Usage: stages CLIP. Times the stages that take any size: on one thread, on two and on auto at
 * 1920x1080, and on one thread as the pixels grow tenfold.
 */
#include <math.h>

#include "base/rng.h"
#include "clip.h"
#include "io/clock.h"
#include "io/display/blit.h"
#include "vision/blob.h"
#include "vision/filters.h"
#include "vision/scale.h"

#define RUNS 40
#define SOURCES 4

struct scene {
	struct sc_buffer sources[SOURCES], picture, small;
	struct sc_mask mask, noise;
	struct sc_color_rule skin;
	struct sc_blit blit;
};

typedef void work_fn(const struct sc_vision *vision, struct scene *scene,
		     const struct sc_image *src);

static void sobel(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	sc_paint_filter(vision, &scene->picture.image, src,
			(struct sc_box){ 0, 0, src->width - 1, src->height - 1 }, SC_FILTER_SOBEL,
			SC_NO_THRESHOLD);
}

static void color(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	sc_paint_color(vision, &scene->picture.image, src);
}

static void skin(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	sc_mask_match(vision, &scene->mask, src, &scene->skin);
	sc_mask_clean(vision, &scene->mask, SC_MORPH_DILATE);
	sc_paint_mask(vision, &scene->picture.image, &scene->mask);
}

static void shrink(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	sc_scale(vision, &scene->small.image, src);
}

static void enlarge(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	struct sc_blit blit = scene->blit;

	blit.pool = vision->pool ? vision->pool : blit.pool;
	sc_blit_run(&blit, &scene->picture.image);
}

static void ignore_blob(void *context, const struct sc_blob *blob)
{
}

static void label(const struct sc_vision *vision, struct scene *scene, const struct sc_image *src)
{
	sc_blob_search(&scene->noise, sc_mask_bounds(&scene->noise), 300, ignore_blob, NULL);
}

static void tile(const struct sc_image *dst, const uint8_t *frame)
{
	for (int y = 0; y < dst->height; y++)
		for (int x = 0; x < 2 * dst->width; x++)
			sc_image_row(dst, 0, y)[x] =
				frame[y % HEIGHT * 2 * WIDTH + x % (2 * WIDTH)];
}

static int set_scene(struct scene *scene, int width, int height, const uint8_t *clip, long frames,
		     struct sc_error *err)
{
	struct sc_vision_settings settings;
	struct sc_rng rng = { 1 };

	for (long i = 0; i < SOURCES; i++) {
		if (sc_buffer_shape(&scene->sources[i], SC_FORMAT_YUYV, width, height, err) < 0)
			return -1;
		tile(&scene->sources[i].image, clip + i * frames / SOURCES * FRAME_BYTES);
	}
	if (sc_buffer_shape(&scene->picture, SC_FORMAT_XRGB, width, height, err) < 0 ||
	    sc_buffer_shape(&scene->small, SC_FORMAT_YUV444, width / 3, height / 3, err) < 0 ||
	    sc_blit_init(&scene->blit, &scene->picture.image, 0, 1, err) < 0 ||
	    sc_mask_init(&scene->mask, width, height, err) < 0 ||
	    sc_mask_init(&scene->noise, width, height, err) < 0)
		return -1;
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			sc_mask_row(&scene->noise, y)[x / 64] |= (uint64_t)sc_rng_int(&rng, 0, 1)
								 << x % 64;
	sc_setting_group_defaults(&sc_vision_group, &settings);
	sc_color_rule_for_skin(&scene->skin, &settings.skin);
	return 0;
}

static void measure(const char *name, work_fn *work, struct scene *scenes, struct sc_pool **pools)
{
	const struct {
		struct scene *scene;
		struct sc_pool *pool;
	} trials[] = {
		{ &scenes[0] }, { &scenes[0], pools[0] }, { &scenes[0], pools[1] }, { &scenes[1] }
	};
	double us[] = { INFINITY, INFINITY, INFINITY, INFINITY };

	for (int run = 0; run < RUNS; run++) {
		for (size_t i = 0; i < SC_COUNT(trials); i++) {
			struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()), trials[i].pool };
			int64_t start_ns = 0;

			/* The first pass is not timed: it clears the caches of the trial before. */
			for (int pass = 0; pass < 2; pass++) {
				start_ns = sc_now_ns();
				for (int n = 0; n < SOURCES; n++)
					work(&vision, trials[i].scene,
					     &trials[i].scene->sources[n].image);
			}
			us[i] = fmin(us[i], (double)(sc_now_ns() - start_ns) / 1e3 / SOURCES);
		}
	}
	printf("| %s | %.0f | %.2f | %.2f | %.1f |\n", name, us[0], us[0] / us[1], us[0] / us[2],
	       us[0] / us[3]);
}

int main(int argc, char **argv)
{
	static struct scene scenes[2];
	static struct sc_pool *pools[2];
	struct sc_error err;
	long frames;
	const uint8_t *clip = argc == 2 ? map_clip(argv[1], &frames) : NULL;

	if (!clip)
		return 2;
	if (set_scene(&scenes[0], 1920, 1080, clip, frames, &err) < 0 ||
	    set_scene(&scenes[1], 576, 360, clip, frames, &err) < 0 ||
	    sc_pool_create(&pools[0], 2, sc_now_ns, &err) < 0 ||
	    sc_pool_create(&pools[1], SC_POOL_AUTO, sc_now_ns, &err) < 0) {
		fprintf(stderr, "%s\n", err.message);
		return 1;
	}
	puts("| Work at 1920x1080 | One thread, us | Gain from two | Gain from auto | "
	     "Times 576x360 |\n|---|---|---|---|---|");
	measure("Colour", color, scenes, pools);
	measure("Sobel", sobel, scenes, pools);
	measure("Skin, opened and painted", skin, scenes, pools);
	measure("Scaling to a third", shrink, scenes, pools);
	measure("Scaling the picture up to a screen", enlarge, scenes, pools);
	measure("Components of pure noise (never split)", label, scenes, pools);
	return 0;
}

/* Any size, format and turn fits the picture, with the same bytes however it is computed. */
#include <math.h>
#include <stdlib.h>

#include "base/rng.h"
#include "io/clock.h"
#include "unit.h"
#include "vision/color_rule.h"
#include "vision/fit_to_picture.h"

#define PICTURE_BYTES (3 * SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT)

static struct sc_fitter fitters[2];

static void vectors_and_threads_change_nothing(void **state)
{
	const struct sc_size sizes[] = { { 1, 1 },	 { 8192, 1 },  { 1, 8192 },   { 3, 2000 },
					 { 2559, 37 },	 { 641, 481 }, { 1279, 959 }, { 320, 240 },
					 { 1920, 1080 }, { 640, 360 }, { 1280, 720 }, { 17, 999 } };
	struct sc_vision visions[2] = { { &sc_dsp_reference }, { sc_dsp_select(sc_cpu_flags()) } };
	struct sc_rng rng = { 1 };

	assert_int_equal(sc_pool_create(&visions[1].pool, 7, sc_now_ns, NULL), 0);
	for (size_t i = 0; i < 2 * SC_COUNT(sizes); i++) {
		struct sc_size size = sizes[i / 2];
		struct sc_buffer frame = { 0 };
		struct sc_fitted_frame fitted;

		assert_int_equal(
			sc_buffer_shape(&frame, i % SC_FORMAT_COUNT, size.width, size.height, NULL),
			0);
		sc_rng_fill(&rng, frame.memory, frame.capacity);
		for (int way = 0; way < 2; way++) {
			memset(fitters[way].picture, way, PICTURE_BYTES);
			sc_fit(&fitters[way], &visions[way], &fitted, &frame.image,
			       i % 2 ? i / 2 % 4 : 0, i % 3 == 0);
		}
		if (memcmp(fitters[0].picture, fitters[1].picture, PICTURE_BYTES) != 0)
			fail_msg("%dx%d", size.width, size.height);
		sc_buffer_finish(&frame);
	}
	sc_pool_destroy(visions[1].pool);
}

/* In a frame whose red is x and whose green is y, a pixel's colour says where it came from. */
static void to_native_undoes_every_turn(void **state)
{
	struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()) };
	struct sc_buffer frame = { 0 };
	struct sc_fitted_frame fitted;

	assert_int_equal(sc_buffer_shape(&frame, SC_FORMAT_XRGB, 250, 140, NULL), 0);
	for (int i = 0; i < 250 * 140; i++)
		sc_image_pixels(&frame.image, i / 250)[i % 250] = i % 250 << 16 | i / 250 << 8;
	for (int way = 0; way < 8; way++) {
		const float point[3] = { 250.5f, 150.5f, 1 };
		uint32_t rgb;

		sc_fit(&fitters[0], &vision, &fitted, &frame.image, way % 4, way / 4);
		rgb = sc_sample_color(&vision, &fitted.picture, 250, 150, 0);
		for (int axis = 0; axis < 2; axis++) {
			float native = -0.5f;

			for (int i = 0; i < 3; i++)
				native += fitted.to_native[axis][i] * point[i];
			assert_true(fabsf(native - (float)(rgb >> (16 - 8 * axis) & 255)) < 1);
		}
	}
	sc_buffer_finish(&frame);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(vectors_and_threads_change_nothing),
		cmocka_unit_test(to_native_undoes_every_turn),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

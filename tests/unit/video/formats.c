#include "io/source/settings.h"
#include "io/source/v4l2/format.h"
#include "io/source/v4l2/negotiate.h"
#include "unit.h"

#define YUYV V4L2_PIX_FMT_YUYV
#define MJPEG V4L2_PIX_FMT_MJPEG

static const struct sc_size vga = { 640, 480 };

static void test_the_cheapest_format_that_gives_the_rate_wins(void **state)
{
	/* The better of each pair comes first. */
	static const struct sc_camera_format pairs[][2] = {
		{ { YUYV, { 640, 480 }, 29.97 }, { MJPEG, { 640, 480 }, 120 } },
		{ { MJPEG, { 640, 480 }, 30 }, { YUYV, { 640, 480 }, 15 } },
		{ { MJPEG, { 640, 480 }, 25 }, { YUYV, { 640, 480 }, 10 } },
		{ { MJPEG, { 640, 480 }, 30 }, { YUYV, { 320, 240 }, 30 } },
		{ { YUYV, { 800, 600 }, 30 }, { YUYV, { 512, 384 }, 30 } },
		{ { YUYV, { 640, 480 }, 0 }, { V4L2_PIX_FMT_RGB24, { 640, 480 }, 0 } },
		{ { MJPEG, { 640, 480 }, 15 }, { V4L2_PIX_FMT_H264, { 640, 480 }, 30 } },
		{ { V4L2_PIX_FMT_SBGGR8, { 320, 240 }, 5 },
		  { V4L2_PIX_FMT_GREY, { 640, 480 }, 30 } },
	};

	for (size_t i = 0; i < 2 * SC_COUNT(pairs); i++) {
		struct sc_camera_formats offers = { { pairs[i / 2][i % 2], pairs[i / 2][!(i % 2)] },
						    2 };

		sc_camera_formats_rank(&offers, vga, 30);
		assert_int_equal(offers.list[0].fourcc, pairs[i / 2][0].fourcc);
		assert_int_equal(offers.list[0].size.width, pairs[i / 2][0].size.width);
	}
}

static struct sc_layout layout_of(struct v4l2_pix_format pix)
{
	struct v4l2_format format = { V4L2_BUF_TYPE_VIDEO_CAPTURE, .fmt.pix = pix };
	struct sc_layout layout;

	assert_int_equal(sc_layout_read(&layout, &format, NULL), 0);
	return layout;
}

static void test_planes_follow_the_padded_luma(void **state)
{
	struct sc_layout layout = layout_of(
		(struct v4l2_pix_format){ 6, 4, V4L2_PIX_FMT_YVU420, .bytesperline = 16 });
	uint8_t bytes[64 + 16 + 8 + 3];
	struct sc_image image;

	assert_true(sc_layout_view(&layout, &(struct sc_part){ bytes, sizeof(bytes) }, &image));
	assert_ptr_equal(image.plane[2], bytes + 64);
	assert_ptr_equal(image.plane[1], bytes + 80);
	assert_int_equal(image.stride[1], 8);
	assert_false(
		sc_layout_view(&layout, &(struct sc_part){ bytes, sizeof(bytes) - 1 }, &image));
}

static void test_range_and_matrix_default_by_colour_space(void **state)
{
	static const struct {
		uint32_t colorspace, encoding, quantization;
		enum sc_matrix matrix;
		bool full_range;
	} cases[] = {
		{ V4L2_COLORSPACE_SRGB, 0, 0, SC_MATRIX_BT601, false },
		{ V4L2_COLORSPACE_JPEG, 0, 0, SC_MATRIX_BT601, true },
		{ V4L2_COLORSPACE_REC709, 0, 0, SC_MATRIX_BT709, false },
		{ V4L2_COLORSPACE_REC709, V4L2_YCBCR_ENC_601, V4L2_QUANTIZATION_FULL_RANGE,
		  SC_MATRIX_BT601, true },
		{ V4L2_COLORSPACE_JPEG, V4L2_YCBCR_ENC_709, V4L2_QUANTIZATION_LIM_RANGE,
		  SC_MATRIX_BT709, false },
	};

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		struct sc_layout layout = layout_of((struct v4l2_pix_format){
			640, 480, YUYV, .colorspace = cases[i].colorspace,
			.ycbcr_enc = cases[i].encoding, .quantization = cases[i].quantization });

		assert_int_equal(layout.matrix, cases[i].matrix);
		assert_int_equal(layout.full_range, cases[i].full_range);
	}
}

static void test_impossible_frames_are_refused(void **state)
{
	static const struct v4l2_format formats[] = {
		{ V4L2_BUF_TYPE_VIDEO_CAPTURE, .fmt.pix = { 0, 480, YUYV } },
		{ V4L2_BUF_TYPE_VIDEO_CAPTURE, .fmt.pix = { 640, UINT32_MAX, YUYV } },
		{ V4L2_BUF_TYPE_VIDEO_CAPTURE, .fmt.pix = { 640, 480, YUYV, 1, UINT32_MAX } },
		{ V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE, .fmt.pix_mp = { 640, 480, .num_planes = 8 } },
	};
	struct sc_layout layout;

	for (size_t i = 0; i < SC_COUNT(formats); i++)
		assert_true(sc_layout_read(&layout, &formats[i], NULL) < 0);
}

static void test_controls_are_read_as_people_type_them(void **state)
{
	static const char *const mistakes[] = { "gain",
						"gain=",
						"=3",
						"gain=1.5",
						"gain=high",
						"gain=99999999999",
						"gain=0000000000000001x" };
	const char *text = " brightness = 140,hue=-5; focus_absolute=080 ,";
	static const struct sc_camera_control wanted[] = { { "brightness", 140 },
							   { "hue", -5 },
							   { "focus_absolute", 80 } };
	struct sc_camera_control control;

	for (size_t i = 0; i < SC_COUNT(wanted); i++) {
		assert_int_equal(sc_camera_control_next(&text, &control, NULL), 1);
		assert_string_equal(control.name, wanted[i].name);
		assert_int_equal(control.value, wanted[i].value);
	}
	assert_int_equal(sc_camera_control_next(&text, &control, NULL), 0);
	for (size_t i = 0; i < SC_COUNT(mistakes); i++) {
		text = mistakes[i];
		assert_int_equal(sc_camera_control_next(&text, &control, NULL), -EINVAL);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_cheapest_format_that_gives_the_rate_wins),
		cmocka_unit_test(test_planes_follow_the_padded_luma),
		cmocka_unit_test(test_range_and_matrix_default_by_colour_space),
		cmocka_unit_test(test_impossible_frames_are_refused),
		cmocka_unit_test(test_controls_are_read_as_people_type_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

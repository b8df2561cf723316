#include <math.h>

#include "base/util.h"
#include "io/source/picam/modes.h"
#include "unit.h"

static const char listing[] =
	"Available cameras\n"
	"-----------------\n"
	"0 : ov5647 [2592x1944 10-bit GBRG] (/base/soc/i2c0mux/i2c@1/ov5647@36)\n"
	"    Modes: 'SGBRG10_CSI2P' : 640x480 [58.92 fps - (16, 0)/2560x1920 crop]\n"
	"                             1296x972 [46.34 fps - (0, 0)/2592x1944 crop]\n"
	"                             1920x1080 [32.81 fps - (348, 434)/1928x1080 crop]\n"
	"                             2592x1944 [15.63 fps - (0, 0)/2592x1944 crop]\n"
	"\n"
	"1 : imx708_wide_noir [4608x2592 10-bit RGGB] "
	"(/base/axi/pcie@120000/rp1/i2c@80000/imx708@1a)\n"
	"    Modes: 'SRGGB10_CSI2P' : 1536x864 [120.13 fps - (768, 432)/3072x1728 crop]\n"
	"                             2304x1296 [56.03 fps - (0, 0)/4608x2592 crop]\n"
	"\n"
	"2 : imx477 [4056x3040 12-bit RGGB] (/base/soc/i2c0mux/i2c@1/imx477@1a)\n"
	"    Modes: 'SRGGB10_CSI2P' : 1332x990 [120.05 fps - (696, 528)/2664x1980 crop]\n"
	"           'SRGGB12_CSI2P' : 2028x1080 [50.03 fps - (0, 440)/4056x2160 crop]\n"
	"                             2028x1520 [40.01 fps - (0, 0)/4056x3040 crop]\n"
	"3 : imx999\n";

static void the_widest_view_is_taken_at_the_rate_if_it_can_be(void **state)
{
	static const struct {
		int number;
		struct sc_size wanted;
		int rate_hz, mode_height;
		double fov_deg;
	} cases[] = {
		{ 0, { 640, 480 }, 30, 972, 53.5 },   { 0, { 640, 480 }, 60, 480, 52.9 },
		{ 0, { 1920, 1080 }, 30, 972, 53.5 }, { 0, { 1920, 1080 }, 15, 1944, 53.5 },
		{ 1, { 1280, 720 }, 30, 1296, 102 },  { 1, { 640, 480 }, 120, 1296, 85.6 },
		{ 2, { 640, 480 }, 30, 1520, 0 },     { 3, { 640, 480 }, 30, 0, 0 },
	};
	struct sc_picam_module module;

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		struct sc_picam_plan plan;

		assert_true(sc_picam_find_module(&module, listing, cases[i].number));
		plan = sc_picam_plan(&module, cases[i].wanted, cases[i].rate_hz);
		assert_int_equal(plan.mode.height, cases[i].mode_height);
		assert_true(fabs(plan.fov_deg - cases[i].fov_deg) < 0.1);
	}
	assert_false(sc_picam_find_module(&module, listing, 4));
	assert_false(sc_picam_find_module(&module, "No cameras available!\n", 0));
}

static void any_size_keeps_its_shape_and_needs_no_padding(void **state)
{
	struct sc_picam_module module = { 0 };

	for (int width = 16; width <= 4096; width += 4) {
		struct sc_size size =
			sc_picam_plan(&module, (struct sc_size){ width, width * 3 / 4 }, 30).size;

		assert_true(size.width >= width && size.width < width + 128);
		assert_int_equal(size.width % 128, 0);
		assert_int_equal(size.height, size.width * 3 / 4);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_widest_view_is_taken_at_the_rate_if_it_can_be),
		cmocka_unit_test(any_size_keeps_its_shape_and_needs_no_padding),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

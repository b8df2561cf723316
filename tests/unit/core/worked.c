/* The references against examples worked out on paper. */
#include "dsp/dsp.h"
#include "unit.h"

static const struct sc_dsp *const dsp = &sc_dsp_reference;

static int filtered(enum sc_filter filter, const uint8_t window[9])
{
	uint32_t out;

	dsp->filter[filter](
		&out, &(struct sc_filtering){ window + 1, window + 4, window + 7, SC_NO_THRESHOLD },
		1);
	return (int)(out & 255);
}

static void filters(void **state)
{
	const uint8_t slope[9] = { 10, 20, 30, 15, 50, 35, 20, 40, 45 };
	const uint8_t flat[9] = { 200, 200, 200, 200, 200, 200, 200, 200, 200 };
	const uint8_t cliff[9] = { 0, 0, 255, 0, 0, 255, 0, 0, 255 };

	assert_int_equal(filtered(SC_FILTER_MEDIAN, slope), 30);
	/* 2 * 105 + 8 * 110 + 32 * 50 = 2690 */
	assert_int_equal(filtered(SC_FILTER_GAUSSIAN, slope), 37);
	assert_int_equal(filtered(SC_FILTER_GAUSSIAN_CLASSIC, slope), 42);
	assert_int_equal(filtered(SC_FILTER_GAUSSIAN, flat), 200);
	assert_int_equal(filtered(SC_FILTER_GAUSSIAN_CLASSIC, flat), 225);
	/* Gx = 145 - 60, Gy = 145 - 80 */
	assert_int_equal(filtered(SC_FILTER_SOBEL, slope), 150);
	assert_int_equal(filtered(SC_FILTER_SOBEL, cliff), 255);
	assert_int_equal(filtered(SC_FILTER_SHARPEN, slope), 250 - 110);
	assert_int_equal(filtered(SC_FILTER_SHARPEN, cliff), 0);
	/* -20 - 20 - 15 + 50 + 35 + 40 + 90 = 160, and 128 more is clipped. */
	assert_int_equal(filtered(SC_FILTER_EMBOSS, slope), 255);
	assert_int_equal(filtered(SC_FILTER_EMBOSS, (uint8_t[]){ 40, 30, 9, 20, 10, 5, 9, 3, 1 }),
			 18);
}

static void grays(void **state)
{
	uint8_t r[] = { 255, 0, 0, 255 }, g[] = { 0, 255, 0, 255 }, b[] = { 0, 0, 255, 255 },
		out[5];

	dsp->gray_from_rgb(out, (struct sc_planes){ { r, g, b } }, 4);
	assert_memory_equal(out, ((uint8_t[]){ 76, 149, 28, 255 }), 4);
	dsp->gray_from_limited(out, (uint8_t[]){ 3, 16, 126, 235, 250 }, 5);
	assert_memory_equal(out, ((uint8_t[]){ 0, 0, 128, 255, 255 }), 5);
}

static void short_channels(void **state)
{
	uint8_t out[3];
	struct sc_planes planes = { { out, out + 1, out + 2 } };

	dsp->unpack_rgb565(planes, (uint8_t[]){ 0x01, 0xfc }, 1);
	assert_memory_equal(out, ((uint8_t[]){ 255, 130, 8 }), 3);
	dsp->unpack_rgb444(planes, (uint8_t[]){ 0x23, 0xf1 }, 1);
	assert_memory_equal(out, ((uint8_t[]){ 0x11, 0x22, 0x33 }), 3);
}

static void classic_skin(void **state)
{
	/* In eighths: 6 4 3 is skin; 6 6 3 has no red; 4 3 3 too little; 7 2 1 too much; 5 3 4 is
	 * blue. */
	uint8_t r[] = { 200, 200, 140, 250, 170 }, g[] = { 140, 200, 100, 70, 100 };
	uint8_t b[] = { 110, 110, 100, 40, 140 }, bits;

	dsp->match_classic_skin(&bits, (struct sc_planes){ { r, g, b } }, 5, 1, 6);
	assert_int_equal(bits, 0x01);
	dsp->match_classic_skin(&bits, (struct sc_planes){ { r, g, b } }, 5, 1, 3);
	assert_int_equal(bits, 0);
}

static void hamming(void **state)
{
	/* 0, 3 and 4 of the top bits differ from red. */
	uint8_t r[] = { 0xf3, 0xe0, 0x70 }, g[] = { 0x0f, 0x10, 0x30 }, b[] = { 0, 0x80, 0x10 },
		bits;

	dsp->match_hamming(&bits, (struct sc_planes){ { r, g, b } }, 3, 0xff0000, 3);
	assert_int_equal(bits, 0x03);
}

static void motion_and_heat(void **state)
{
	uint8_t now[] = { 116, 117, 0 }, before[] = { 100, 100, 200 }, first[] = { 90, 130, 0 };
	uint8_t out[3];
	uint32_t heat[5];

	assert_int_equal(dsp->motion(out, (struct sc_planes){ { now, before, first } }, 3, 16), 2);
	assert_memory_equal(out, ((uint8_t[]){ 0, 47, 255 }), 3);
	dsp->paint_heat(heat, (uint8_t[]){ 0, 96, 144, 192, 255 }, 5);
	assert_memory_equal(heat, ((uint32_t[]){ 0x60, 0x00ffff, 0x00ff00, 0xffff00, 0xff0000 }),
			    sizeof(heat));
}

/* All 512 neighbourhoods, astride the edge between two words. */
static void morphology(void **state)
{
	for (unsigned cells = 0; cells < 512; cells++) {
		uint64_t rows[3][4] = { { 0 } }, out[2];
		int count = __builtin_popcount(cells);
		const bool expected[SC_MORPH_COUNT] = { count >= 5, count == 9, count > 0 };

		for (int y = 0; y < 3; y++) {
			rows[y][1] = (uint64_t)(cells >> 3 * y & 3) << 62;
			rows[y][2] = cells >> (3 * y + 2) & 1;
		}
		for (int morph = 0; morph < SC_MORPH_COUNT; morph++) {
			dsp->morph[morph](out, (uint64_t *)rows + 5, 4, 2);
			assert_int_equal(out[0] >> 63, expected[morph]);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(filters),	  cmocka_unit_test(grays),
		cmocka_unit_test(short_channels), cmocka_unit_test(classic_skin),
		cmocka_unit_test(hamming),	  cmocka_unit_test(motion_and_heat),
		cmocka_unit_test(morphology),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

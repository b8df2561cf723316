#include "frames.h"

static int set_up(void **state)
{
	return sc_jpeg_decoder_create((struct sc_jpeg_decoder **)state, NULL);
}

static int tear_down(void **state)
{
	sc_jpeg_decoder_destroy(*state);
	return 0;
}

static void assert_same_pixels(struct sc_jpeg_decoder *decoder, const struct bytes *a,
			       const struct bytes *b)
{
	struct sc_buffer first = { 0 }, second = { 0 };
	struct sc_image image;

	assert_int_equal(sc_jpeg_decode(decoder, &image, a->data, a->size, NULL), 0);
	assert_int_equal(sc_buffer_copy(&first, &image, NULL), 0);
	assert_int_equal(sc_jpeg_decode(decoder, &image, b->data, b->size, NULL), 0);
	assert_int_equal(sc_buffer_copy(&second, &image, NULL), 0);
	assert_memory_equal(first.memory, second.memory, first.capacity);
	sc_buffer_finish(&first);
	sc_buffer_finish(&second);
}

static void odd_sizes_decode_to_full_range_planes(void **state)
{
	for (int width = 1; width <= 35; width += 2) {
		struct bytes frame = { 0 };
		struct sc_image image;
		int height = 36 - width;

		append_jpeg(&frame, width, height, 240);
		assert_int_equal(sc_jpeg_decode(*state, &image, frame.data, frame.size, NULL), 0);
		assert_int_equal(image.format, SC_FORMAT_YUV420);
		assert_true(image.full_range && image.width == width && image.height == height);
		assert_in_range(sc_image_row(&image, 0, height - 1)[width - 1], 226, 254);
		assert_int_equal(sc_image_row(&image, 2, (height - 1) / 2)[(width - 1) / 2], 128);
	}
}

static void huffman_tables_may_be_missing(void **state)
{
	struct bytes whole = { 0 }, bare = { 0 };
	size_t at = 2;

	append_jpeg(&whole, 48, 32, 100);
	append(&bare, whole.data, at);
	for (size_t size; whole.data[at + 1] != 0xda; at += size) {
		size = 2 + (size_t)(whole.data[at + 2] << 8 | whole.data[at + 3]);
		if (whole.data[at + 1] != 0xc4)
			append(&bare, whole.data + at, size);
	}
	append(&bare, whole.data + at, whole.size - at);
	assert_true(bare.size + 400 < whole.size);
	assert_same_pixels(*state, &whole, &bare);
}

static void the_end_marker_may_be_missing_or_padded(void **state)
{
	struct bytes whole = { 0 }, other = { 0 };

	append_jpeg(&whole, 48, 32, 100);
	append(&other, whole.data, whole.size - 2);
	assert_same_pixels(*state, &whole, &other);
	other.size += 500;
	assert_same_pixels(*state, &whole, &other);
	other = whole;
	other.size += 500;
	assert_same_pixels(*state, &whole, &other);
}

static void a_torn_frame_is_bad_even_when_padded(void **state)
{
	struct bytes whole = { 0 };
	struct sc_image image;

	append_jpeg(&whole, 48, 32, 100);
	for (size_t cut = 0; cut + 12 < whole.size; cut++) {
		struct bytes torn = { 0 };

		append(&torn, whole.data, cut);
		assert_int_equal(sc_jpeg_decode(*state, &image, torn.data, cut, NULL), -EBADMSG);
		assert_true(sc_jpeg_decode(*state, &image, torn.data, 4096, NULL) < 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(odd_sizes_decode_to_full_range_planes),
		cmocka_unit_test(huffman_tables_may_be_missing),
		cmocka_unit_test(the_end_marker_may_be_missing_or_padded),
		cmocka_unit_test(a_torn_frame_is_bad_even_when_padded),
	};

	return cmocka_run_group_tests(tests, set_up, tear_down);
}

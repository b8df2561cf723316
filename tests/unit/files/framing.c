#include "codec/mjpeg.h"
#include "codec/y4m.h"
#include "frames.h"

static void a_frame_is_found_at_its_last_byte(void **state)
{
	struct sc_mjpeg_scanner scanner = { 0 };
	struct bytes frame = { 0 };
	struct sc_span span;

	append_jpeg(&frame, 48, 32, 100);
	for (size_t size = 0; size < frame.size; size++)
		assert_int_equal(sc_mjpeg_scan(&scanner, frame.data, size, false).kind,
				 SC_SPAN_MORE);
	span = sc_mjpeg_scan(&scanner, frame.data, frame.size, false);
	assert_true(span.kind == SC_SPAN_FRAME && span.size == frame.size);
}

static void a_thumbnail_is_not_a_frame(void **state)
{
	struct bytes plain = { 0 }, frame = { 0 };
	size_t length = append_jpeg(&plain, 16, 16, 100) + 2;
	struct sc_span span;

	append(&frame, (uint8_t[]){ 0xff, 0xd8, 0xff, 0xe1, length >> 8, length & 0xff }, 6);
	append(&frame, plain.data, plain.size);
	append(&frame, plain.data + 2, plain.size - 2);
	span = sc_mjpeg_scan(&(struct sc_mjpeg_scanner){ 0 }, frame.data, frame.size, false);
	assert_true(span.kind == SC_SPAN_FRAME && span.size == frame.size);
}

static void a_tear_anywhere_spares_the_next_frame(void **state)
{
	struct bytes whole = { 0 };
	size_t lost = 0;

	append_jpeg(&whole, 48, 32, 100);
	for (size_t cut = 1; cut < whole.size; cut++) {
		struct sc_mjpeg_scanner scanner = { 0 };
		struct bytes stream = { 0 };
		size_t at = 0;

		append(&stream, whole.data, cut);
		append(&stream, whole.data, whole.size);
		while (at < cut)
			at += sc_mjpeg_scan(&scanner, stream.data + at, stream.size - at, true)
				      .size;
		lost += at != cut;
	}
	/* The exception: a segment so torn that its length ends on a marker of the next frame. */
	assert_in_range(lost, 0, whole.size / 100);
}

static void times_do_not_drift(void **state)
{
	struct sc_rate ntsc = { 30000, 1001 };

	assert_int_equal(sc_rate_time_ns(SC_DEFAULT_RATE, 12), 400 * SC_NS_PER_MS);
	assert_int_equal(sc_rate_time_ns(ntsc, UINT64_C(3000000000)), 100100000 * SC_NS_PER_S);
}

static void a_written_header_keeps_the_rate(void **state)
{
	static const struct sc_rate rates[] = { { 30, 1 }, { 30000, 1001 }, { 15, 2 }, { 1, 60 } };

	for (size_t i = 0; i < SC_COUNT(rates); i++) {
		char header[SC_Y4M_MAX_LINE];
		size_t size = sc_y4m_write_header(header, (struct sc_size){ 640, 480 },
						  sc_rate_time_ns(rates[i], 1));
		struct sc_y4m y4m;

		assert_int_equal(sc_y4m_read_header(&y4m, (uint8_t *)header, size, NULL), size);
		assert_memory_equal(&y4m.rate, &rates[i], sizeof(y4m.rate));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_frame_is_found_at_its_last_byte),
		cmocka_unit_test(a_thumbnail_is_not_a_frame),
		cmocka_unit_test(a_tear_anywhere_spares_the_next_frame),
		cmocka_unit_test(times_do_not_drift),
		cmocka_unit_test(a_written_header_keeps_the_rate),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

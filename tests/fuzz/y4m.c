#include <assert.h>

#include "codec/y4m.h"
#include "touch.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct sc_buffer scratch = { 0 };
	struct sc_image image;
	struct sc_y4m y4m;
	int header = sc_y4m_read_header(&y4m, bytes, size, NULL);

	if (header <= 0)
		return 0;
	assert(sc_rate_time_ns(y4m.rate, 1) > 0);
	for (size_t at = (size_t)header;;) {
		struct sc_span span = sc_y4m_scan(&y4m, bytes + at, size - at);

		assert(span.size > 0 && (span.size > size - at) == (span.kind == SC_SPAN_MORE));
		if (span.kind == SC_SPAN_MORE)
			break;
		if (span.kind == SC_SPAN_HEADER &&
		    sc_y4m_read_header(&y4m, bytes + at, span.size, NULL) != (int)span.size)
			break;
		if (span.kind == SC_SPAN_FRAME &&
		    sc_y4m_unpack(&y4m, &image, bytes + at, span.size, &scratch, NULL) == 0)
			touch_image(&image);
		at += span.size;
	}
	sc_buffer_finish(&scratch);
	return 0;
}

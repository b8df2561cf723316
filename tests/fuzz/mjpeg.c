#include <assert.h>

#include "codec/mjpeg.h"

/* Sums up where the frames are, when the bytes arrive so many at a time. */
static uint64_t find_frames(const uint8_t *bytes, size_t size, size_t step)
{
	struct sc_mjpeg_scanner scanner = { 0 };
	uint64_t digest = 0;

	for (size_t at = 0, arrived = 0; at < size;) {
		struct sc_span span =
			sc_mjpeg_scan(&scanner, bytes + at, arrived - at, arrived == size);

		assert(span.size > 0 && (span.size > arrived - at) == (span.kind == SC_SPAN_MORE));
		if (span.kind == SC_SPAN_FRAME)
			digest = (digest * 65599 + at) * 65599 + span.size;
		if (span.kind == SC_SPAN_MORE)
			arrived = size - arrived > step ? arrived + step : size;
		else
			at += span.size;
	}
	return digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	assert(find_frames(bytes, size, 1) == find_frames(bytes, size, size));
	return 0;
}
